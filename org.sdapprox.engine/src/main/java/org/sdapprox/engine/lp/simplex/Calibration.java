package org.sdapprox.engine.lp.simplex;

import org.sdapprox.engine.core.Tolerances;

/** Sets a tableau's tolerances by its own numbers, so that neither units nor a few huge ones decide what is zero. */
final class Calibration {
    /** Updates by numbers so many times larger than those that remain leave a rounding near the tolerance. */
    private static final double DRIFT = 1e5;

    /** Larger numbers are often bounds that were meant as "no limit", and make no noise of the small ones. */
    private static final double LARGEST_ORDINARY = 1e3;

    private final Tableau tableau;
    private final double[] magnitudes;
    private int count;
    private double smallestCost = Double.NaN;

    Calibration(Tableau tableau) {
        this.tableau = tableau;
        magnitudes = new double[2 * tableau.move.length];
    }

    /** Sets the primal tolerance, and returns whether there was any number to go by. */
    boolean primal() {
        count = 0;
        for (int row = 0; row < tableau.rows; row++) {
            double moved = tableau.shiftSize[row] > 0 ? tableau.shiftSize[row] : Math.abs(tableau.shift[row]);
            note(moved + Math.abs(tableau.lower[tableau.columns + row]));
            note(moved + Math.abs(tableau.upper[tableau.columns + row]));
        }
        boolean rowsSuffice = count > 0;
        for (int column = 0; column < tableau.columns && !rowsSuffice; column++) {
            note(tableau.lower[column]);
            note(tableau.upper[column]);
        }
        tableau.primalTolerance = Tolerances.SIMPLEX * smallest();
        return count > 0;
    }

    void dual() {
        if (Double.isNaN(smallestCost)) {
            smallestCost = Double.POSITIVE_INFINITY;
            for (double cost : tableau.cost) {
                smallestCost = cost == 0 ? smallestCost : Math.min(smallestCost, Math.abs(cost));
            }
        }
        // The rounding in reduced costs comes from the basic costs, but a huge one must not hide the small ones.
        tableau.costRounding = 1e-14 * largestBasicCost();
        tableau.dualTolerance = Double.isFinite(smallestCost)
                ? Math.max(
                        Tolerances.SIMPLEX * smallestCost,
                        Math.min(tableau.costRounding, 100 * Tolerances.SIMPLEX * smallestCost))
                : Tolerances.SIMPLEX;
    }

    /** Returns whether the pivots have passed through values so large that the basic ones must be computed afresh. */
    boolean valuesHaveDrifted() {
        return Tolerances.SIMPLEX * tableau.largestValue > DRIFT * tableau.primalTolerance;
    }

    /** Likewise for the reduced costs, as when a penalty has left the basis. */
    boolean costsHaveDrifted() {
        return tableau.largestCostStep > DRIFT * smallestCost && tableau.largestCostStep > DRIFT * largestBasicCost();
    }

    private double largestBasicCost() {
        double largest = 0;
        for (int variable : tableau.head) {
            if (Math.abs(tableau.cost[variable]) > largest) {
                largest = Math.abs(tableau.cost[variable]);
            }
        }
        return largest;
    }

    void forgetCosts() {
        smallestCost = Double.NaN;
    }

    private void note(double value) {
        if (value != 0 && !Double.isInfinite(value)) {
            magnitudes[count++] = Math.abs(value);
        }
    }

    /** Returns the least of the numbers noted that is no noise, or 0 if there are none. */
    private double smallest() {
        double largest = 0;
        for (int at = 0; at < count; at++) {
            largest = magnitudes[at] > largest ? magnitudes[at] : largest;
        }
        double noise = Tolerances.ROUNDING * Math.min(largest, LARGEST_ORDINARY);
        double smallest = largest;
        for (int at = 0; at < count; at++) {
            smallest = magnitudes[at] >= noise && magnitudes[at] < smallest ? magnitudes[at] : smallest;
        }
        return smallest;
    }
}
