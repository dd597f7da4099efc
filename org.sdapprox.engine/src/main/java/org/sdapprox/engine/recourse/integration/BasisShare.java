package org.sdapprox.engine.recourse.integration;

import java.util.Optional;
import org.sdapprox.engine.recourse.block.Region;

/**
 * The part of a distribution on which one basis is optimal.
 *
 * @param region as found at the first point of the part
 * @param mean the conditional mean of the block's point
 * @param value the conditional mean of the optimal value
 * @param duals the conditional mean of the duals, which vary only under random costs or coefficients
 * @param interval proven bounds on the probability, where that is an estimate which has them
 */
public record BasisShare(
        Region region, double probability, double[] mean, double value, double[] duals, Optional<Interval> interval) {
    /** Bounds on a probability. */
    public record Interval(double lower, double upper) {}
}
