package org.sdapprox.engine.lp.simplex;

import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.SparseVector;
import org.sdapprox.engine.lp.Vectors;

/**
 * Picks the entering variable of a dual simplex step. Harris's two passes trade a violation within the tolerance for
 * the largest pivot, and boxed variables are passed, by a flip to their other bound, for as long as the step gains.
 */
final class DualRatioTest {
    /** Looking a sign up is quicker than converting it. */
    private static final double[] SIGNS = {-1, 0, 1};

    /** The variables passed by the last step; the first {@link #flips} count. */
    final int[] flipped;

    int flips;

    /** What is left of the leaving variable's violation when all candidates are passed. */
    double remaining;

    private final Tableau tableau;
    private final int[] variables;
    private final double[] entries;
    private final double[] slacks;

    DualRatioTest(Tableau tableau) {
        this.tableau = tableau;
        flipped = new int[tableau.move.length];
        variables = new int[flipped.length + 1];
        entries = new double[variables.length];
        slacks = new double[variables.length];
    }

    /**
     * Returns the entering variable for the computed pivot row, or -1 if nothing can repair that row.
     *
     * @param sign 1 where the leaving variable is too large, -1 where it is too small
     * @param violation by how much; zero rules flips out
     */
    int choose(double sign, double violation, double[] reducedCosts) {
        int count = collect(sign, reducedCosts);
        flips = 0;
        remaining = violation;
        while (count > 0) {
            double limit = Double.POSITIVE_INFINITY;
            for (int at = 0; at < count; at++) {
                if (slacks[at] + tableau.dualTolerance < limit * entries[at]) {
                    limit = (slacks[at] + tableau.dualTolerance) / entries[at];
                }
            }
            int best = -1;
            double bestEntry = 0;
            int passed = flips;
            int kept = 0;
            for (int at = 0; at < count; at++) {
                int variable = variables[at];
                // Negated, so that rounding or a NaN cannot leave a round without a candidate.
                if (!(slacks[at] > limit * entries[at] * (1 + 1e-14))) {
                    remaining -= entries[at] * (tableau.upper[variable] - tableau.lower[variable]);
                    flipped[passed++] = variable;
                    if (entries[at] > bestEntry) {
                        best = variable;
                        bestEntry = entries[at];
                    }
                } else {
                    variables[kept] = variable;
                    entries[kept] = entries[at];
                    slacks[kept++] = slacks[at];
                }
            }
            if (!(remaining > tableau.primalTolerance)) {
                return best;
            }
            flips = passed;
            count = kept;
        }
        return -1;
    }

    private int collect(double sign, double[] reducedCosts) {
        SparseVector row = tableau.pivotRow;
        int count = 0;
        byte[] moves = tableau.move;
        for (int at = 0; at < row.count; at++) {
            int variable = row.index[at];
            double entry = sign * row.value[variable];
            variables[count] = variable;
            count += Vectors.signBit(Tolerances.PIVOT
                    - (moves[variable] == Tableau.EITHER_WAY ? Math.abs(entry) : entry * SIGNS[moves[variable] + 1]));
        }
        for (int at = 0; at < count; at++) {
            double entry = sign * row.value[variables[at]];
            double slack = reducedCosts[variables[at]] * Math.copySign(1, entry);
            entries[at] = Math.abs(entry);
            slacks[at] = (slack + Math.abs(slack)) / 2;
        }
        return count;
    }
}
