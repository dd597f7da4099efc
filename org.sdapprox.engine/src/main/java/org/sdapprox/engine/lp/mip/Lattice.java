package org.sdapprox.engine.lp.mip;

import java.math.BigInteger;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;

/** What follows from integer values alone: a sum of whole multiples of them moves in steps. */
final class Lattice {
    /** Of a step: a bound this close to a multiple is on it. */
    private static final double ROUNDING = 1e-9;

    private Lattice() {}

    /** Returns the program with the bounds of integer columns, and of rows that move in steps, rounded inwards. */
    static LinearProgram tightened(LinearProgram program, boolean[] integer) {
        double[] lower = program.lower().clone();
        double[] upper = program.upper().clone();
        double[] rowLower = program.rowLower().clone();
        double[] rowUpper = program.rowUpper().clone();
        long[] steps = new long[program.rows()];
        SparseMatrix matrix = program.matrix();
        for (int column = 0; column < lower.length; column++) {
            if (integer[column]) {
                lower[column] = above(lower[column], 1, ROUNDING);
                upper[column] = -above(-upper[column], 1, ROUNDING);
            }
            for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                steps[matrix.row(entry)] = joined(steps[matrix.row(entry)], matrix.value(entry), integer[column]);
            }
        }
        for (int row = 0; row < steps.length; row++) {
            if (steps[row] > 0) {
                rowLower[row] = above(rowLower[row], steps[row], ROUNDING / steps[row]);
                rowUpper[row] = -above(-rowUpper[row], steps[row], ROUNDING / steps[row]);
            }
        }
        return new LinearProgram(matrix, program.cost(), lower, upper, rowLower, rowUpper);
    }

    /** Returns the step in which the objective moves; not positive if it has none. */
    static long step(double[] cost, boolean[] integer) {
        long step = 0;
        for (int column = 0; column < cost.length; column++) {
            step = joined(step, cost[column], integer[column]);
        }
        return step;
    }

    /** Returns the least multiple of a step that a value does not exceed by more than a share of the step. */
    static double above(double value, long step, double share) {
        double steps = value / step;
        return Double.isFinite(value)
                ? step * Math.ceil(steps - Math.min(0.5, share + 1e-14 * Math.abs(steps)))
                : value;
    }

    private static long joined(long step, double coefficient, boolean integer) {
        if (step < 0 || coefficient == 0) {
            return step;
        }
        boolean whole = integer && coefficient == Math.rint(coefficient) && Math.abs(coefficient) < 1e15;
        return whole
                ? BigInteger.valueOf(step)
                        .gcd(BigInteger.valueOf((long) coefficient))
                        .longValue()
                : -1;
    }
}
