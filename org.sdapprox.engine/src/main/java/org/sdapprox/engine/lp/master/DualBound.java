package org.sdapprox.engine.lp.master;

import java.util.Arrays;
import java.util.List;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;

/**
 * The lower bound on an {@link Envelope}'s minimum that follows from multipliers by weak duality. It holds for any
 * multipliers, however they were found: each term is at least a mean of its planes, and the rows are priced out.
 */
final class DualBound {
    private final LinearProgram region;
    private final double[] reduced;
    private final double[] sizes;
    private double constant;

    /** Takes positive multipliers of the planes, and duals of the rows. */
    DualBound(LinearProgram region, List<TermPlanes> terms, double[] multipliers, double[] duals) {
        this.region = region;
        reduced = region.cost().clone();
        sizes = Arrays.stream(reduced).map(Math::abs).toArray();
        for (TermPlanes term : terms) {
            double share = 1 / term.sum(multipliers);
            term.addSlopes(share, multipliers, reduced);
            for (int plane = 0; plane < term.count; plane++) {
                constant += share * multipliers[term.first + plane] * term.heights[plane];
            }
        }
        for (int row = 0; row < duals.length; row++) {
            constant += least(duals[row], region.rowLower()[row], region.rowUpper()[row]);
        }
        for (int column = 0; column < reduced.length; column++) {
            sizes[column] += Math.abs(reduced[column]);
            reduced[column] -= region.matrix().dot(column, duals);
        }
    }

    /** Adds half the quadratic form of a positive semidefinite matrix, which is at least its tangent at a point. */
    void addTangent(SparseMatrix hessian, double[] point) {
        double[] slope = hessian.times(point);
        Vectors.add(1, slope, reduced);
        constant -= Vectors.dot(slope, point) / 2;
    }

    /**
     * Returns the bound where the columns have the bounds of a program that is otherwise the region. As in the simplex
     * method, a reduced cost within the tolerance does not count beyond the region.
     */
    double within(LinearProgram wider) {
        double bound = constant;
        for (int column = 0; column < reduced.length; column++) {
            LinearProgram box = Math.abs(reduced[column]) > Tolerances.SIMPLEX * sizes[column] ? wider : region;
            bound += least(reduced[column], box.lower()[column], box.upper()[column]);
        }
        return bound;
    }

    private static double least(double rate, double lower, double upper) {
        return rate == 0 ? 0 : rate * (rate > 0 ? lower : upper);
    }
}
