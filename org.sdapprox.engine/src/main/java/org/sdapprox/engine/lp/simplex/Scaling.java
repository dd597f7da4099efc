package org.sdapprox.engine.lp.simplex;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sdapprox.engine.lp.SparseMatrix;

/**
 * Powers of two for the rows and columns of a matrix that bring its entries near 1. Being powers of two, they add no
 * rounding.
 */
final class Scaling {

    /** Geometric scaling changes little after the first few passes. */
    private static final int PASSES = 4;

    /** An entry this far below the largest of its line is too likely to be rounding to steer the scaling. */
    private static final double WIDEST_RANGE = 1e-10;

    /** How far above the median a column's scaling may lift its cost. */
    private static final double WIDEST_COSTS = 1e4;

    final double[] row;
    final double[] column;

    Scaling(SparseMatrix matrix, double[] cost) {
        row = new double[matrix.rows()];
        column = new double[matrix.columns()];
        Arrays.fill(column, 1);
        SparseMatrix transposed = matrix.transpose();
        for (int pass = 0; pass < PASSES; pass++) {
            balance(transposed, column, row, true);
            balance(matrix, row, column, true);
        }
        balance(transposed, column, row, false);
        balance(matrix, row, column, false);
        restrain(cost);
    }

    /** Keeps a column whose entries are all negligible beside its cost from being blown up until they look like 1. */
    private void restrain(double[] cost) {
        double[] costs = IntStream.range(0, cost.length)
                .mapToDouble(line -> Math.abs(cost[line]) * column[line])
                .filter(scaled -> scaled > 0)
                .sorted()
                .toArray();
        if (costs.length > 0 && costs[costs.length - 1] > WIDEST_COSTS * costs[0]) {
            double usual = Arrays.stream(column).sorted().toArray()[(column.length - 1) / 2];
            for (int line = 0; line < column.length; line++) {
                double most = WIDEST_COSTS * costs[(costs.length - 1) / 2] / Math.abs(cost[line]);
                column[line] = Math.min(column[line], Math.max(usual, Math.scalb(1.0, Math.getExponent(most))));
            }
        }
    }

    SparseMatrix apply(SparseMatrix matrix) {
        double[] values = new double[matrix.entries()];
        for (int line = 0; line < matrix.columns(); line++) {
            for (int entry = matrix.start[line]; entry < matrix.start[line + 1]; entry++) {
                values[entry] = matrix.value[entry] * row[matrix.row[entry]] * column[line];
            }
        }
        return matrix.withValues(values);
    }

    /** Scales each line so that its largest entry is 1, or else the geometric mean of its extreme ones. */
    private static void balance(SparseMatrix lines, double[] across, double[] scale, boolean geometric) {
        for (int line = 0; line < scale.length; line++) {
            double largest = 0;
            double smallest = Double.POSITIVE_INFINITY;
            for (int entry = lines.start[line]; entry < lines.start[line + 1]; entry++) {
                double magnitude = Math.abs(lines.value[entry]) * across[lines.row[entry]];
                largest = magnitude > largest ? magnitude : largest;
                smallest = magnitude > 0 && magnitude < smallest ? magnitude : smallest;
            }
            double size = geometric ? Math.sqrt(largest * Math.max(smallest, WIDEST_RANGE * largest)) : largest;
            scale[line] = largest > 0 ? Math.scalb(1.0, -Math.getExponent(size * Math.sqrt(2))) : 1;
        }
    }
}
