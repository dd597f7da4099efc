package org.sdapprox.engine.lp.mip;

import java.util.function.Consumer;

/**
 * Where the minimum of a mixed-integer program lies. Both ends are infinite if there is no integer point, and both are
 * minus infinity if the relaxation is unbounded.
 *
 * @param upper the objective of the best point; infinite if none was found
 */
public record IntegerOptimum(double lower, double upper) {
    /** Runs a search until its relative gap is closed, or until it is at its limits. */
    public static IntegerOptimum of(IntegerSearch search, double gap) {
        return of(search, gap, point -> {});
    }

    /** Does the same, and hands over each point that is better than those before it. */
    public static IntegerOptimum of(IntegerSearch search, double gap, Consumer<double[]> improved) {
        double upper = Double.POSITIVE_INFINITY;
        while (true) {
            IntegerSearch.Status status = search.next(Double.isFinite(upper) ? upper - gap * Math.abs(upper) : upper);
            if (status == IntegerSearch.Status.UNBOUNDED) {
                return new IntegerOptimum(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
            }
            if (status != IntegerSearch.Status.FOUND) {
                return new IntegerOptimum(Math.min(upper, search.bound()), upper);
            }
            double objective = search.program().objective(search.point());
            if (objective < upper) {
                upper = objective;
                improved.accept(search.point());
            }
            search.close();
        }
    }
}
