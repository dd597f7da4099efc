package org.sdapprox.engine.multistage.program;

import java.util.Arrays;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.multistage.stage.StageProgram;

/**
 * The matrices by which the stages' programs are scaled. A cut or a point of a hull may have an entry that is next to
 * zero, as in a tail where the cost to go is flat. Scaling by that would make the stage's own entries look like zeros.
 */
final class Typical {
    /** Of the stage's largest cost: the least slope that the scaling reckons with. */
    private static final double FLATTEST = 1e-3;

    private Typical() {}

    /** Returns the matrix in which each entry of the rows from one on is the largest of its column in those rows. */
    static SparseMatrix ofCuts(LinearProgram program, StageProgram stage, int firstRow) {
        SparseMatrix matrix = program.matrix();
        double cost = Vectors.largest(stage.program().cost());
        double[] values = matrix.value.clone();
        for (int column : stage.stateColumns()) {
            int end = matrix.start(column + 1);
            int first = matrix.start(column);
            while (first < end && matrix.row(first) < firstRow) {
                first++;
            }
            double steepest = Vectors.largest(Arrays.copyOfRange(values, first, end));
            Arrays.fill(values, first, end, Math.max(steepest, FLATTEST * (cost > 0 ? cost : 1)));
        }
        return matrix.withValues(values);
    }

    /**
     * Returns the matrix in which each entry of the columns beyond the stage's own is the largest of its row in those.
     */
    static SparseMatrix ofHull(LinearProgram program, StageProgram stage) {
        SparseMatrix matrix = program.matrix();
        double[] values = matrix.value.clone();
        double[] largest = new double[program.rows()];
        int first = matrix.start(stage.program().columns());
        for (int entry = first; entry < matrix.entries(); entry++) {
            largest[matrix.row(entry)] = Math.max(largest[matrix.row(entry)], Math.abs(values[entry]));
        }
        for (int entry = first; entry < matrix.entries(); entry++) {
            values[entry] = largest[matrix.row(entry)];
        }
        return matrix.withValues(values);
    }
}
