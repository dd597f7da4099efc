package org.sdapprox.engine.lp.factor;

import java.util.Arrays;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.SparseVector;

/** Factors for few rows, whose solves sweep over all entries. The columns of U are scaled to a unit diagonal. */
public final class SweptFactors implements Factors {

    /** After so many updates, their rounding and their length cost more than new factors. */
    private static final int MOST_UPDATES = 100;

    /** A factorisation costs about as much as sweeping over its entries so many times in each solve of a pivot. */
    private static final long WEAR = 20;

    private final Singletons singletons;
    private final Nucleus nucleus;

    /** L and then R. */
    private final Eliminations lower = new Eliminations();

    private final Eliminations upper = new Eliminations();
    private final double[] inverseDiagonal;
    private final SparseVector spike;
    private final SparseVector eliminated;
    private final double[] solution;
    private int updates;
    private int freshEntries;
    /** Over all updates, the entries that fresh factors would have spared a sweep. */
    private long swept;

    SweptFactors(SparseMatrix matrix, SparseMatrix byRows) {
        int size = matrix.rows();
        singletons = new Singletons(matrix, byRows);
        nucleus = new Nucleus(matrix, singletons);
        inverseDiagonal = new double[size];
        spike = new SparseVector(size);
        eliminated = new SparseVector(size);
        solution = new double[size];
    }

    @Override
    public boolean factor(int[] head) {
        boolean regular = singletons.peel(head, lower, upper, inverseDiagonal) == 0
                || nucleus.factor(head, lower, upper, inverseDiagonal);
        System.arraycopy(singletons.pivots, 0, head, 0, head.length);
        renew();
        return regular;
    }

    /** Returns a way back to these factors, which are fresh. */
    public Runnable keep() {
        Eliminations keptLower = new Eliminations();
        Eliminations keptUpper = new Eliminations();
        keptLower.copyFrom(lower);
        keptUpper.copyFrom(upper);
        double[] keptDiagonal = inverseDiagonal.clone();
        return () -> {
            lower.copyFrom(keptLower);
            upper.copyFrom(keptUpper);
            System.arraycopy(keptDiagonal, 0, inverseDiagonal, 0, keptDiagonal.length);
            renew();
        };
    }

    private void renew() {
        updates = 0;
        freshEntries = lower.count() + upper.count();
        swept = 0;
    }

    @Override
    public boolean isFresh() {
        return updates == 0;
    }

    @Override
    public boolean isWorn() {
        return updates >= Math.min(MOST_UPDATES, 16 + solution.length / 2)
                || swept > WEAR * (freshEntries + solution.length);
    }

    @Override
    public void solve(SparseVector vector, double drop) {
        lower.forward(vector.value, false);
        solveUpper(vector.value);
        vector.gather(drop + NEGLIGIBLE);
    }

    @Override
    public void solveEntering(SparseVector vector) {
        lower.forward(vector.value, false);
        System.arraycopy(vector.value, 0, spike.value, 0, solution.length);
        solveUpper(vector.value);
        vector.gather(Tolerances.ZERO);
    }

    @Override
    public void solveTransposed(SparseVector vector) {
        scale(vector.value);
        upper.forward(vector.value, true);
        lower.backward(vector.value, true);
        vector.gather(NEGLIGIBLE);
    }

    @Override
    public void solveLeaving(int row, SparseVector vector) {
        Arrays.fill(vector.value, 0);
        vector.value[row] = inverseDiagonal[row];
        upper.forward(vector.value, true);
        System.arraycopy(vector.value, 0, eliminated.value, 0, solution.length);
        lower.backward(vector.value, true);
        vector.gather(Tolerances.ZERO);
    }

    @Override
    public double[] solution(SparseVector vector) {
        System.arraycopy(vector.value, 0, solution, 0, solution.length);
        lower.forward(solution, false);
        solveUpper(solution);
        return solution;
    }

    @Override
    public void update(int row, double pivot) {
        double diagonal = 1 / inverseDiagonal[row];
        inverseDiagonal[row] = 1 / (diagonal * pivot);
        upper.remove(row);
        spike.value[row] = 0;
        spike.gather(Tolerances.ZERO);
        for (int at = 0; at < spike.count; at++) {
            upper.add(row, spike.index[at], spike.value[spike.index[at]] * inverseDiagonal[row]);
        }
        eliminated.value[row] = 0;
        eliminated.gather(Tolerances.ZERO);
        for (int at = 0; at < eliminated.count; at++) {
            lower.add(eliminated.index[at], row, -eliminated.value[eliminated.index[at]] * diagonal);
        }
        updates++;
        swept += lower.count() + upper.count() - freshEntries;
    }

    private void solveUpper(double[] vector) {
        upper.backward(vector, false);
        scale(vector);
    }

    private void scale(double[] vector) {
        for (int row = 0; row < inverseDiagonal.length; row++) {
            vector[row] *= inverseDiagonal[row];
        }
    }
}
