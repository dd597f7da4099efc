package org.sdapprox.engine.lp.factor;

import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.SparseVector;

/**
 * A basis as {@code B = L R^-1 U}, where the row transformations R come from Forrest-Tomlin updates. A basic variable
 * is known by its pivot row, which an update keeps.
 */
public interface Factors {
    /** Below this, a value is rounding left over from a cancellation. */
    double NEGLIGIBLE = 1e-40;

    /** Up to so many rows, visiting every entry of the factors is quicker than finding those that matter. */
    int FEW_ROWS = 1000;

    /** Returns the kind of factors that suits the bases of a matrix, which is also given by rows. */
    static Factors of(SparseMatrix matrix, SparseMatrix byRows) {
        return matrix.rows() <= FEW_ROWS ? new SweptFactors(matrix, byRows) : new SparseFactors(matrix);
    }

    /** Factors a basis as {@link Markowitz#factor} does, and returns false if that had to repair it instead. */
    boolean factor(int[] head);

    boolean isFresh();

    boolean isWorn();

    /** Solves {@code B z = vector} in place, dropping values up to a size. */
    void solve(SparseVector vector, double drop);

    /** Solves {@code B z = vector} in place for the column that the next update brings in. */
    void solveEntering(SparseVector vector);

    /** Solves {@code B' z = vector} in place. */
    void solveTransposed(SparseVector vector);

    /** Computes a row of the inverse, for the row that the next update replaces. */
    void solveLeaving(int row, SparseVector vector);

    /** Returns the solution of {@code B z = vector}, in an array that the next call overwrites. */
    double[] solution(SparseVector vector);

    /** Exchanges the last leaving row's column for the last entering one; the pivot is their tableau entry. */
    void update(int row, double pivot);
}
