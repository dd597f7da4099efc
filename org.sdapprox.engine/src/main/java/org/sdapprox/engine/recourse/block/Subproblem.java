package org.sdapprox.engine.recourse.block;

import java.io.Serializable;
import java.util.Arrays;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.random.FiniteFactor;

/**
 * A block at one first-stage decision, where the rows' shifts are {@code offset + map point}. Threads share it.
 *
 * @param sizes of the terms that make up each shift at an ordinary point
 * @param start the basis from which every solver starts
 * @param implied the bounds under which a search over integer decisions sums its scenarios
 */
public record Subproblem(
        Block block, double[] offset, SparseMatrix map, double[] sizes, Basis start, ImpliedBounds implied)
        implements Serializable {
    /** Returns a solver for one thread, whose answers depend on nothing that other solvers do. */
    public PointSolver open() {
        return new PointSolver(this);
    }

    /** Writes the shifts at a point. */
    public void shifts(double[] point, double[] shifts) {
        System.arraycopy(offset, 0, shifts, 0, offset.length);
        for (int coordinate = 0; coordinate < point.length; coordinate++) {
            map.addColumn(coordinate, point[coordinate], shifts);
        }
    }

    /** Returns the derivative of {@code weights' shift} by the coordinates, with cancellations made exact. */
    public double[] slope(double[] weights) {
        double[] slope = new double[map.columns()];
        for (int coordinate = 0; coordinate < slope.length; coordinate++) {
            slope[coordinate] = cleanDot(map, coordinate, weights);
        }
        return slope;
    }

    /** Returns the product of a column with a vector, or zero where that is nothing but rounding. */
    public static double cleanDot(SparseMatrix matrix, int column, double[] weights) {
        double sum = 0;
        double size = 0;
        for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
            double term = matrix.value(entry) * weights[matrix.row(entry)];
            sum += term;
            size += Math.abs(term);
        }
        return Math.abs(sum) > 1e-13 * size ? sum : 0;
    }

    /** Returns the linear program at a point. */
    public LinearProgram program(double[] point) {
        LinearProgram fixed = block.program();
        double[] shifts = new double[block.rows()];
        shifts(point, shifts);
        double[] cost = fixed.cost().clone();
        double[] values = fixed.matrix().value.clone();
        BlockData.forEachDatum(block.data.randomCosts(), point, (entry, value) -> cost[entry.column()] = value);
        BlockData.forEachDatum(
                block.data.randomCoefficients(),
                point,
                (entry, value) -> values[fixed.matrix().find(entry.row(), entry.column())] = value);
        return new LinearProgram(
                fixed.matrix().withValues(values),
                cost,
                fixed.lower(),
                fixed.upper(),
                shifted(fixed.rowLower(), shifts),
                shifted(fixed.rowUpper(), shifts));
    }

    private static double[] shifted(double[] sides, double[] shifts) {
        double[] moved = new double[sides.length];
        Arrays.setAll(moved, row -> FiniteFactor.limit(sides[row] + shifts[row]));
        return moved;
    }
}
