package org.sdapprox.engine.lp.factor;

import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.SparseVector;

/** Factors for many rows, whose solves visit only the entries that the right-hand side reaches. */
final class SparseFactors implements Factors {

    /** After so many updates, their rounding and their length cost more than new factors. */
    private static final int MOST_UPDATES = 100;

    private final SparseMatrix matrix;
    private final Markowitz markowitz;
    private final Triangle lower;
    private final Triangle upper;
    private final SparseLines transformations = new SparseLines(MOST_UPDATES);
    private final int[] transformedRow = new int[MOST_UPDATES];
    private final SparseVector spike;
    private final SparseVector eliminated;
    private final SparseVector solution;
    private int updates;

    SparseFactors(SparseMatrix matrix) {
        this.matrix = matrix;
        int size = matrix.rows();
        markowitz = new Markowitz(size);
        lower = new Triangle(size, 0);
        upper = new Triangle(size, MOST_UPDATES);
        spike = new SparseVector(size);
        eliminated = new SparseVector(size);
        solution = new SparseVector(size);
    }

    @Override
    public boolean factor(int[] head) {
        updates = 0;
        return markowitz.factor(matrix, head, lower, upper);
    }

    @Override
    public boolean isFresh() {
        return updates == 0;
    }

    @Override
    public boolean isWorn() {
        return updates >= MOST_UPDATES;
    }

    @Override
    public void solve(SparseVector vector, double drop) {
        solveLower(vector, drop);
        upper.backward(upper.columns, vector, drop);
    }

    @Override
    public void solveEntering(SparseVector vector) {
        solveLower(vector, Tolerances.ZERO);
        spike.copyFrom(vector);
        upper.backward(upper.columns, vector, Tolerances.ZERO);
    }

    @Override
    public void solveTransposed(SparseVector vector) {
        upper.forward(upper.rows, vector, 0);
        solveLowerTransposed(vector, 0);
    }

    @Override
    public void solveLeaving(int row, SparseVector vector) {
        vector.clear();
        vector.add(row, 1);
        upper.forward(upper.rows, vector, Tolerances.ZERO);
        eliminated.copyFrom(vector);
        solveLowerTransposed(vector, Tolerances.ZERO);
    }

    @Override
    public double[] solution(SparseVector vector) {
        solution.copyFrom(vector);
        solve(solution, Tolerances.ZERO);
        return solution.value;
    }

    @Override
    public void update(int row, double pivot) {
        double diagonal = 1 / upper.inverseDiagonal[row];
        for (int at = 0; at < upper.columns.length[row]; at++) {
            upper.rows.remove(upper.columns.index[row][at], row);
        }
        for (int at = 0; at < upper.rows.length[row]; at++) {
            upper.columns.remove(upper.rows.index[row][at], row);
        }
        upper.columns.length[row] = 0;
        upper.rows.length[row] = 0;
        for (int entry = 0; entry < spike.count; entry++) {
            int other = spike.index[entry];
            if (other != row && Math.abs(spike.value[other]) > Tolerances.ZERO) {
                upper.columns.add(row, other, spike.value[other]);
                upper.rows.add(other, row, spike.value[other]);
            }
        }
        transformations.length[updates] = 0;
        for (int entry = 0; entry < eliminated.count; entry++) {
            int other = eliminated.index[entry];
            if (other != row) {
                transformations.add(updates, other, eliminated.value[other] * diagonal);
            }
        }
        transformedRow[updates++] = row;
        upper.inverseDiagonal[row] = 1 / (diagonal * pivot);
        upper.append(row);
    }

    private void solveLower(SparseVector vector, double drop) {
        lower.forward(lower.columns, vector, drop);
        double[] work = vector.value;
        for (int update = 0; update < updates; update++) {
            int[] places = transformations.index[update];
            double[] values = transformations.value[update];
            double sum = 0;
            for (int at = 0; at < transformations.length[update]; at++) {
                sum += values[at] * work[places[at]];
            }
            if (sum != 0) {
                vector.add(transformedRow[update], sum);
            }
        }
    }

    private void solveLowerTransposed(SparseVector vector, double drop) {
        for (int update = updates - 1; update >= 0; update--) {
            double factor = vector.value[transformedRow[update]];
            if (Math.abs(factor) > drop) {
                int[] places = transformations.index[update];
                double[] values = transformations.value[update];
                for (int at = 0; at < transformations.length[update]; at++) {
                    vector.add(places[at], factor * values[at]);
                }
            }
        }
        lower.backward(lower.rows, vector, drop);
    }
}
