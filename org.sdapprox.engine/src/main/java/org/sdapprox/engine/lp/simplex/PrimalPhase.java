package org.sdapprox.engine.lp.simplex;

import java.util.Arrays;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.SparseVector;

/**
 * The primal simplex method, which takes a feasible basis to an optimal one. It prices by Devex weights and uses
 * Harris's ratio test. After a long run of steps of length zero it chooses at random, which ends any cycle.
 */
final class PrimalPhase {

    /** Degenerate programs often take a few dozen steps of length zero without cycling. */
    private static final int STALL = 50;

    /** The variable that can move without end, and in which direction. */
    int unboundedVariable;

    double unboundedSign;

    /** Whether the last run found nothing but rounding to repair. */
    boolean idle;

    private final Tableau tableau;
    private final double[] devex;
    private int stalled;

    PrimalPhase(Tableau tableau) {
        this.tableau = tableau;
        devex = new double[tableau.move.length];
    }

    boolean isOptimal() {
        for (int variable = 0; variable < devex.length; variable++) {
            if (tableau.dualViolation(variable, tableau.reduced[variable]) > tableau.dualTolerance) {
                return false;
            }
        }
        return true;
    }

    Simplex.Status run(long pivotLimit) {
        Arrays.fill(devex, 1);
        stalled = 0;
        idle = true;
        for (long round = tableau.pivots; round < pivotLimit; round++) {
            int entering = price();
            if (entering < 0) {
                return Simplex.Status.OPTIMAL;
            }
            if (isRounding(entering)) {
                continue;
            }
            idle = false;
            if (!step(entering, -Math.signum(tableau.reduced[entering]))) {
                return Simplex.Status.UNBOUNDED;
            }
        }
        return Simplex.Status.FAILED;
    }

    /** Computes a reduced cost that may be rounding again from its own terms, and dismisses it if it is. */
    private boolean isRounding(int variable) {
        if (Math.abs(tableau.reduced[variable]) > tableau.costRounding) {
            return false;
        }
        tableau.computePivotColumn(variable);
        double reduced = tableau.cost[variable];
        double size = Math.abs(reduced);
        for (int at = 0; at < tableau.pivotColumn.count; at++) {
            int row = tableau.pivotColumn.index[at];
            double term = tableau.cost[tableau.head[row]] * tableau.pivotColumn.value[row];
            reduced -= term;
            size += Math.abs(term);
        }
        double violation = tableau.dualViolation(variable, reduced);
        boolean rounding = violation <= tableau.dualTolerance + Tolerances.ROUNDING * size;
        tableau.reduced[variable] = rounding && violation > 0 ? 0 : reduced;
        return rounding;
    }

    private int price() {
        int best = -1;
        double bestScore = 0;
        for (int variable = 0; variable < devex.length; variable++) {
            double violation = tableau.dualViolation(variable, tableau.reduced[variable]);
            if (violation > tableau.dualTolerance) {
                double score = stalled > STALL ? draw(variable) : violation * violation / devex[variable];
                if (best < 0 || score > bestScore) {
                    bestScore = score;
                    best = variable;
                }
            }
        }
        return best;
    }

    private double draw(int index) {
        return Seeds.unit(((long) stalled << Integer.SIZE) + index);
    }

    /** Moves a variable as far as it can go, and returns false if that is without end. */
    private boolean step(int entering, double sign) {
        tableau.computePivotColumn(entering);
        double range = tableau.upper[entering] - tableau.lower[entering];
        int row = blockingRow(sign, range);
        if (row < 0 && Double.isFinite(range)) {
            tableau.stepBasics(sign * range, tableau.pivotColumn);
            tableau.rest(entering, sign > 0);
            return true;
        }
        if (row >= 0) {
            tableau.computePivotRow(row);
        }
        if ((row < 0 || !tableau.isPivotAccurate(row, entering)) && !tableau.factors.isFresh()) {
            tableau.refresh();
            return true;
        }
        if (row < 0) {
            unboundedVariable = entering;
            unboundedSign = sign;
            return false;
        }
        double entry = sign * tableau.pivotColumn.value[row];
        double room = room(row, entry);
        stalled = room > tableau.primalTolerance ? 0 : stalled + 1;
        if (room < 0) {
            // Stepping back to the bound could push others out of theirs.
            tableau.basic[row] = entry < 0 ? tableau.basicUpper[row] : tableau.basicLower[row];
        }
        updateDevex(tableau.head[row], entering);
        tableau.pivot(row, entering, entry < 0);
        if (tableau.factors.isWorn()) {
            tableau.refresh();
        }
        return true;
    }

    private double room(int row, double entry) {
        return entry > 0 ? tableau.basic[row] - tableau.basicLower[row] : tableau.basicUpper[row] - tableau.basic[row];
    }

    /** Returns the row that stops the step, or -1 if none does within the range. */
    private int blockingRow(double sign, double range) {
        SparseVector column = tableau.pivotColumn;
        double limit = Double.POSITIVE_INFINITY;
        for (int at = 0; at < column.count; at++) {
            int row = column.index[at];
            double entry = sign * column.value[row];
            if (Math.abs(entry) > Tolerances.PIVOT) {
                limit = Math.min(limit, (Math.max(0, room(row, entry)) + tableau.primalTolerance) / Math.abs(entry));
            }
        }
        if (range <= limit) {
            return -1;
        }
        int best = -1;
        double bestScore = 0;
        for (int at = 0; at < column.count; at++) {
            int row = column.index[at];
            double size = Math.abs(column.value[row]);
            if (size > Tolerances.PIVOT && room(row, sign * column.value[row]) / size <= limit) {
                double score = stalled > STALL ? size * draw(~row) : size;
                if (score > bestScore) {
                    bestScore = score;
                    best = row;
                }
            }
        }
        return best;
    }

    private void updateDevex(int leaving, int entering) {
        SparseVector row = tableau.pivotRow;
        double reference = devex[entering] / (row.value[entering] * row.value[entering]);
        if (!(reference < 1e12)) {
            Arrays.fill(devex, 1);
            return;
        }
        for (int at = 0; at < row.count; at++) {
            int variable = row.index[at];
            devex[variable] = Math.max(devex[variable], reference * row.value[variable] * row.value[variable]);
        }
        devex[leaving] = Math.max(1, reference);
    }
}
