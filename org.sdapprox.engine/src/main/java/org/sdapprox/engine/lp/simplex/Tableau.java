package org.sdapprox.engine.lp.simplex;

import java.util.Arrays;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.SparseVector;
import org.sdapprox.engine.lp.factor.Factors;

/**
 * The state of the simplex method on the scaled form {@code A x + s = shift}, in which the slacks s follow the columns
 * and have bounds like them. The dual and the primal phase both work on it.
 */
final class Tableau {
    /** The {@link #move} of a nonbasic variable without bounds, which rests at zero. */
    static final byte EITHER_WAY = 2;

    final int rows;
    final int columns;
    final SparseMatrix matrix;
    final SparseMatrix byRows;
    final double[] lower;
    final double[] upper;
    final double[] cost;
    final double[] shift;

    /** The size of the terms that each shift was computed from, which bounds its rounding. */
    final double[] shiftSize;

    /** The basic variable of each row, and the row of each variable or -1. */
    final int[] head;

    final int[] rowOf;

    /** The values of nonbasic variables; zero for basic ones. */
    final double[] resting;

    /** The sign of the step that a nonbasic variable may take; zero for basic and fixed ones. */
    final byte[] move;

    final double[] basic;
    final double[] basicLower;
    final double[] basicUpper;
    final double[] reduced;

    /** For each basic variable, the squared norm of its row of the inverse: the steepest-edge weight. */
    final double[] weight;

    /** The leaving row of the inverse, the leaving row of the tableau, and the entering column of the tableau. */
    final SparseVector inverseRow;

    final SparseVector pivotRow;
    final SparseVector pivotColumn;
    final Factors factors;
    double primalTolerance;
    double dualTolerance;

    /** What the basic costs may have left in any reduced cost. */
    double costRounding;

    long pivots;

    /**
     * The largest number that has gone into the basic values since they were computed, and so bounds their rounding.
     */
    double largestValue;

    /** Likewise for the updates of the reduced costs. */
    double largestCostStep;

    /** Runs at every factorisation, and may end the solve by throwing. */
    Runnable checkpoint = () -> {};

    private final SparseVector work;
    private final int[] listed;

    /** One for each nonbasic variable. The pivot row's values for the others are junk. */
    final int[] nonbasic;

    private final RowProduct rowProduct;

    Tableau(SparseMatrix matrix) {
        this.matrix = matrix;
        byRows = matrix.transpose();
        rows = matrix.rows();
        columns = matrix.columns();
        int variables = rows + columns;
        lower = new double[variables];
        upper = new double[variables];
        cost = new double[variables];
        shift = new double[rows];
        shiftSize = new double[rows];
        head = new int[rows];
        rowOf = new int[variables];
        resting = new double[variables];
        move = new byte[variables];
        basic = new double[rows];
        basicLower = new double[rows];
        basicUpper = new double[rows];
        reduced = new double[variables];
        weight = new double[variables];
        inverseRow = new SparseVector(rows);
        pivotRow = new SparseVector(variables);
        pivotColumn = new SparseVector(rows);
        work = new SparseVector(rows);
        listed = new int[variables + 1];
        factors = Factors.of(matrix, byRows);
        nonbasic = new int[variables];
        rowProduct = new RowProduct(byRows, nonbasic);
    }

    /** Makes a variable nonbasic at the bound asked for or, failing that, at one it has. */
    void rest(int variable, boolean atUpper) {
        boolean hasLower = Double.isFinite(lower[variable]);
        if (rowOf[variable] >= 0) {
            rowOf[variable] = -1;
            pivotRow.value[variable] = 0;
            nonbasic[variable] = 1;
        }
        if (Double.isFinite(upper[variable]) && (atUpper || !hasLower)) {
            resting[variable] = upper[variable];
            move[variable] = -1;
        } else {
            resting[variable] = hasLower ? lower[variable] : 0;
            move[variable] = hasLower ? 1 : EITHER_WAY;
        }
        if (lower[variable] == upper[variable]) {
            move[variable] = 0;
        }
    }

    /** Makes a variable the basic one of a row. */
    void seat(int variable, int row) {
        head[row] = variable;
        rowOf[variable] = row;
        nonbasic[variable] = 0;
        resting[variable] = 0;
        move[variable] = 0;
        basicLower[row] = lower[variable];
        basicUpper[row] = upper[variable];
    }

    /** Returns by how much a reduced cost has the wrong sign for a variable's place; not positive if it is right. */
    double dualViolation(int variable, double reducedCost) {
        return move[variable] == EITHER_WAY ? Math.abs(reducedCost) : -move[variable] * reducedCost;
    }

    /** Returns the value of a row's basic variable, or the bound that it has strayed beyond. */
    double withinBounds(int row) {
        double value = basic[row];
        return value < basicLower[row] ? basicLower[row] : value > basicUpper[row] ? basicUpper[row] : value;
    }

    /** Factors the basis afresh. Where it is singular, slacks take the place of dependent columns. */
    void refactor() {
        checkpoint.run();
        System.arraycopy(head, 0, listed, 0, rows);
        if (!factors.factor(head)) {
            for (int row = 0; row < rows; row++) {
                rest(listed[row], false);
            }
            seatAll();
            refactor();
        }
        seatAll();
    }

    private void seatAll() {
        for (int row = 0; row < rows; row++) {
            seat(head[row], row);
        }
    }

    /** Rids the factors, the basic values and the reduced costs of the rounding that updates gather. */
    void refresh() {
        refactor();
        computeReducedCosts();
        computeBasics();
    }

    void computeBasics() {
        largestValue = computeBasics(shift, basic);
    }

    /** Writes the basic values under some shifts, and returns the largest number that they are made of. */
    double computeBasics(double[] shifts, double[] values) {
        // A basic slack takes up its row's shift alone. Kept out of the solve, a huge one cannot drown the others.
        for (int row = 0; row < rows; row++) {
            work.value[row] = rowOf[columns + row] < 0 ? shifts[row] - resting[columns + row] : 0;
        }
        for (int column = 0; column < columns; column++) {
            if (resting[column] != 0) {
                matrix.addColumn(column, -resting[column], work.value);
            }
        }
        work.gather(0);
        factors.solve(work, 0);
        double largest = 0;
        for (int row = 0; row < rows; row++) {
            values[row] = work.value[row] + (head[row] < columns ? 0 : shifts[head[row] - columns]);
            double size = Math.abs(work.value[row]) + Math.abs(shifts[row]);
            largest = size > largest ? size : largest;
        }
        return largest;
    }

    void computeReducedCosts() {
        largestCostStep = 0;
        for (int row = 0; row < rows; row++) {
            work.value[row] = cost[head[row]];
        }
        work.gather(0);
        factors.solveTransposed(work);
        System.arraycopy(cost, 0, reduced, 0, cost.length);
        for (int at = 0; at < work.count; at++) {
            int row = work.index[at];
            byRows.addColumn(row, -work.value[row], reduced);
            reduced[columns + row] = -work.value[row];
        }
        for (int variable : head) {
            reduced[variable] = 0;
        }
    }

    void addColumn(int variable, double factor, SparseVector target) {
        if (variable >= columns) {
            target.add(variable - columns, factor);
            return;
        }
        for (int entry = matrix.start[variable]; entry < matrix.start[variable + 1]; entry++) {
            target.add(matrix.row[entry], factor * matrix.value[entry]);
        }
    }

    /** Computes a row of the inverse and, for the nonbasic variables, of the tableau. */
    void computePivotRow(int row) {
        factors.solveLeaving(row, inverseRow);
        rowProduct.multiply(inverseRow, pivotRow);
    }

    void computePivotColumn(int variable) {
        pivotColumn.clear();
        addColumn(variable, 1, pivotColumn);
        factors.solveEntering(pivotColumn);
    }

    /** Returns whether the pivot row and column agree on their common entry, as they do while the factors are good. */
    boolean isPivotAccurate(int row, int entering) {
        return Math.abs(pivotColumn.value[row] - pivotRow.value[entering]) <= 1e-8 * Math.abs(pivotColumn.value[row]);
    }

    /** Subtracts a multiple of a tableau column from the basic values. */
    void stepBasics(double step, SparseVector column) {
        largestValue = Math.max(largestValue, Math.abs(step));
        for (int at = 0; at < column.count; at++) {
            basic[column.index[at]] -= step * column.value[column.index[at]];
        }
    }

    /** Exchanges a row's basic variable for another, whose pivot row and column have been computed. */
    void pivot(int row, int entering, boolean leavesAtUpper) {
        int leaving = head[row];
        double entry = pivotColumn.value[row];
        double enteringValue = resting[entering];
        updateWeights(row, entering);
        stepReducedCosts(reduced, leaving, entering);
        largestCostStep = Math.max(largestCostStep, Math.abs(reduced[leaving]));
        rest(leaving, leavesAtUpper);
        double step = (basic[row] - resting[leaving]) / entry;
        stepBasics(step, pivotColumn);
        seat(entering, row);
        basic[row] = enteringValue + step;
        factors.update(row, entry);
        pivots++;
    }

    /** Carries a vector of reduced costs over the exchange of two variables. */
    void stepReducedCosts(double[] costs, int leaving, int entering) {
        double step = costs[entering] / pivotRow.value[entering];
        if (step != 0) {
            for (int at = 0; at < pivotRow.count; at++) {
                costs[pivotRow.index[at]] -= step * pivotRow.value[pivotRow.index[at]];
            }
        }
        costs[entering] = 0;
        costs[leaving] = -step;
    }

    /** Starts from the slacks alone. */
    void loadSlacks() {
        Arrays.fill(weight, 1);
        for (int column = 0; column < columns; column++) {
            rest(column, false);
        }
        for (int row = 0; row < rows; row++) {
            seat(columns + row, row);
        }
    }

    /** Starts from a recorded basis. Basic variables too many are left out, and slacks make up for too few. */
    void load(Basis basis) {
        Arrays.fill(weight, 1);
        for (int variable : head) {
            rest(variable, false);
        }
        for (int variable = 0; variable < move.length; variable++) {
            if (move[variable] < 0) {
                rest(variable, false);
            }
        }
        for (int variable : basis.atUpper) {
            rest(variable, true);
        }
        int row = 0;
        for (; row < Math.min(rows, basis.basic.length); row++) {
            seat(basis.basic[row], row);
            weight[head[row]] = row < basis.weights.length ? basis.weights[row] : 1;
        }
        for (int slack = columns; row < rows; slack++) {
            if (rowOf[slack] < 0) {
                seat(slack, row++);
            }
        }
    }

    Basis snapshot() {
        int count = 0;
        for (int variable = 0; variable < move.length; variable++) {
            listed[count] = variable;
            count += ~rowOf[variable] >>> 31;
        }
        int[] basics = Arrays.copyOf(listed, count);
        float[] weights = new float[count];
        for (int at = 0; at < count; at++) {
            weights[at] = (float) weight[basics[at]];
        }
        count = 0;
        for (int variable = 0; variable < move.length; variable++) {
            listed[count] = variable;
            count += move[variable] >>> 31;
        }
        return new Basis(move.length, basics, Arrays.copyOf(listed, count), weights);
    }

    /** Forrest and Goldfarb's recurrence, from the leaving row's exact weight so that errors do not build up. */
    private void updateWeights(int row, int entering) {
        double entry = pivotColumn.value[row];
        double leavingWeight = inverseRow.squaredNorm();
        double[] products = factors.solution(inverseRow);
        for (int at = 0; at < pivotColumn.count; at++) {
            int other = pivotColumn.index[at];
            double ratio = pivotColumn.value[other] / entry;
            double updated = weight[head[other]] + ratio * (ratio * leavingWeight - 2 * products[other]);
            weight[head[other]] = updated > 1e-4 ? Math.min(updated, 1e30) : 1e-4;
        }
        weight[entering] = leavingWeight / (entry * entry);
    }
}
