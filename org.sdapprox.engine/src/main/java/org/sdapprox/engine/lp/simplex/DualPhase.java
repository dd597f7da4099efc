package org.sdapprox.engine.lp.simplex;

import java.util.Arrays;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.SparseVector;

/**
 * The dual simplex method, which makes the basis primal feasible or proves that none is.
 *
 * <p>It steers by its own copy of the reduced costs. In that copy wrong signs are repaired, which replaces a first
 * phase, and ties are broken by small pseudo-random amounts, which prevents cycling. The true reduced costs are carried
 * along, and where they end with a wrong sign the primal phase takes over.
 */
final class DualPhase {
    /** Of the dual tolerance. */
    private static final double PERTURBATION = 1e3;

    /** The sign of the infeasible row's violation, and the largest signed product of that row with a feasible shift. */
    double raySign;

    double rayLimit;

    final double[] steering;

    /** How many perturbations were drawn since the last restart. */
    long draws;

    private final Tableau tableau;
    private final DualRatioTest ratioTest;
    private final SparseVector flipColumn;

    /** For each variable, its perturbation at a restart, in dual tolerances. */
    private final double[] margins;

    DualPhase(Tableau tableau) {
        this.tableau = tableau;
        ratioTest = new DualRatioTest(tableau);
        steering = new double[tableau.move.length];
        flipColumn = new SparseVector(tableau.rows);
        margins = new double[steering.length];
        Arrays.setAll(margins, variable -> PERTURBATION * (1 + Seeds.unit(variable)));
    }

    /** Derives the steering costs from the true ones, and moves boxed variables to the bound that those ask for. */
    void restart() {
        draws = 0;
        for (int variable = 0; variable < steering.length; variable++) {
            double reduced = tableau.reduced[variable];
            if (tableau.dualViolation(variable, reduced) > tableau.dualTolerance
                    && Double.isFinite(tableau.upper[variable] - tableau.lower[variable])) {
                tableau.rest(variable, reduced < 0);
            }
            int move = tableau.move[variable] == Tableau.EITHER_WAY ? 0 : tableau.move[variable];
            steering[variable] = move * (Math.abs(reduced) + margins[variable] * tableau.dualTolerance);
        }
    }

    /** Returns OPTIMAL for a feasible basis, whatever its true reduced costs are. */
    Simplex.Status run(long pivotLimit) {
        for (long round = tableau.pivots; round < pivotLimit; round++) {
            int row = mostViolated();
            if (row < 0) {
                return Simplex.Status.OPTIMAL;
            }
            if (isRounding(row)) {
                continue;
            }
            boolean above = tableau.basic[row] > tableau.basicUpper[row];
            double bound = above ? tableau.basicUpper[row] : tableau.basicLower[row];
            if (!exchange(row, above, Math.abs(tableau.basic[row] - bound))) {
                if (isInfeasible(above ? 1 : -1, bound)) {
                    return Simplex.Status.INFEASIBLE;
                }
                tableau.basic[row] = bound;
            }
        }
        return Simplex.Status.FAILED;
    }

    /**
     * The primal tolerance suits the program's small numbers. So a violation that its large ones could have left is
     * computed again from the row's own terms, and dismissed if it is within their rounding.
     */
    private boolean isRounding(int row) {
        if (Math.abs(tableau.basic[row] - tableau.withinBounds(row))
                > 10 * Tolerances.ROUNDING * tableau.largestValue) {
            return false;
        }
        tableau.computePivotRow(row);
        double value = 0;
        double size = 0;
        for (int at = 0; at < tableau.inverseRow.count; at++) {
            int other = tableau.inverseRow.index[at];
            double term = tableau.inverseRow.value[other] * tableau.shift[other];
            value += term;
            size += Math.abs(term);
        }
        for (int at = 0; at < tableau.pivotRow.count; at++) {
            int variable = tableau.pivotRow.index[at];
            double term = tableau.pivotRow.value[variable] * tableau.resting[variable];
            value -= term;
            size += Math.abs(term);
        }
        tableau.basic[row] = value;
        double allowed = tableau.withinBounds(row);
        if (Math.abs(value - allowed) > tableau.primalTolerance + Tolerances.ROUNDING * size) {
            return false;
        }
        tableau.basic[row] = allowed;
        return true;
    }

    /**
     * Pivots a row's variable out at one of its bounds, or refactors where the numbers are in doubt.
     *
     * @return false if fresh factors show that no variable can enter
     */
    boolean exchange(int row, boolean above, double violation) {
        tableau.computePivotRow(row);
        int entering = ratioTest.choose(above ? 1 : -1, violation, steering);
        if (entering >= 0) {
            tableau.computePivotColumn(entering);
        }
        if (entering < 0 || !tableau.isPivotAccurate(row, entering)) {
            if (!tableau.factors.isFresh()) {
                tableau.refresh();
                return true;
            }
            if (entering < 0 || tableau.pivotColumn.value[row] * tableau.pivotRow.value[entering] <= 0) {
                return false;
            }
        }
        flip();
        if (tableau.dualViolation(entering, steering[entering]) >= 0 && tableau.move[entering] != Tableau.EITHER_WAY) {
            // A step of zero or backwards could start a cycle.
            steering[entering] = tableau.move[entering] * tableau.dualTolerance * (1 + Seeds.unit(~draws++));
        }
        tableau.stepReducedCosts(steering, tableau.head[row], entering);
        tableau.pivot(row, entering, above);
        if (tableau.factors.isWorn()) {
            tableau.refresh();
        }
        return true;
    }

    private int mostViolated() {
        int best = -1;
        double bestScore = 0;
        double tolerance = tableau.primalTolerance;
        for (int row = 0; row < tableau.rows; row++) {
            double below = tableau.basicLower[row] - tableau.basic[row];
            double above = tableau.basic[row] - tableau.basicUpper[row];
            if (below > tolerance || above > tolerance) {
                double violation = below > tolerance ? below : above;
                double weight = tableau.weight[tableau.head[row]];
                if (violation * violation > bestScore * weight) {
                    bestScore = violation * violation / weight;
                    best = row;
                }
            }
        }
        return best;
    }

    private void flip() {
        if (ratioTest.flips == 0) {
            return;
        }
        flipColumn.clear();
        for (int at = 0; at < ratioTest.flips; at++) {
            int variable = ratioTest.flipped[at];
            double before = tableau.resting[variable];
            tableau.rest(variable, tableau.move[variable] > 0);
            tableau.addColumn(variable, tableau.resting[variable] - before, flipColumn);
        }
        tableau.factors.solve(flipColumn, 0);
        tableau.stepBasics(1, flipColumn);
    }

    /** Sets the ray of the computed pivot row, and returns whether the shift breaks it by more than rounding. */
    boolean isInfeasible(double sign, double bound) {
        raySign = sign;
        rayLimit = sign * bound;
        double size = Math.abs(bound);
        for (int at = 0; at < tableau.pivotRow.count; at++) {
            int variable = tableau.pivotRow.index[at];
            double entry = sign * tableau.pivotRow.value[variable];
            double most = entry > 0 ? tableau.upper[variable] : tableau.lower[variable];
            boolean reachable = Double.isFinite(most) && Math.abs(entry) > Tolerances.PIVOT;
            double term = entry * (reachable ? most : tableau.resting[variable]);
            rayLimit += term;
            size += Math.abs(term);
        }
        double product = 0;
        for (int at = 0; at < tableau.inverseRow.count; at++) {
            int row = tableau.inverseRow.index[at];
            double term = sign * tableau.inverseRow.value[row] * tableau.shift[row];
            product += term;
            size += Math.abs(term) + Math.abs(tableau.inverseRow.value[row]) * tableau.shiftSize[row];
        }
        return product - rayLimit > Tolerances.INFEASIBLE * size + 10 * tableau.primalTolerance;
    }
}
