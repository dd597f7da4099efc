package org.sdapprox.engine.recourse.block;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;

/**
 * The numbers of a block, in its own rows, columns, decisions and coordinates. Bounds are fixed, and all else that
 * moves a row is its shift {@code (H - sum of x_j T_j) point - T x}.
 *
 * @param program with costs and coefficients at the mean
 * @param randomShifts H, rows by coordinates
 * @param technology the fixed part of T, rows by decisions
 * @param decisionCosts at the mean
 * @param randomTechnology the T_j; a column here is a decision
 * @param randomCosts entries of row 0, and of coordinate -1 for the constant part
 * @param randomCoefficients of the recourse matrix, likewise with their constant parts, grouped by place
 */
public record BlockData(
        LinearProgram program,
        SparseMatrix randomShifts,
        SparseMatrix technology,
        double[] decisionCosts,
        List<Entry> randomTechnology,
        List<Entry> randomCosts,
        List<Entry> randomCoefficients) {
    /** A term {@code coefficient * point[coordinate]} of the datum at a place. */
    public record Entry(int row, int column, int coordinate, double coefficient) {}

    /** Hands over each random cost or coefficient at a point, with its last entry. */
    static void forEachDatum(List<Entry> entries, double[] point, ObjDoubleConsumer<Entry> action) {
        double sum = 0;
        for (int index = 0; index < entries.size(); index++) {
            Entry entry = entries.get(index);
            if (entry.coordinate >= 0) {
                sum += entry.coefficient * point[entry.coordinate];
            } else {
                action.accept(entry, sum + entry.coefficient);
                sum = 0;
            }
        }
    }
}
