package org.sdapprox.engine.multistage.stage;

import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.distribution.Law;

/**
 * How a stage's values move with a continuous factor.
 *
 * @param factor with its distribution on the line, before any tail was cut off
 * @param law that distribution without such tails
 * @param direction the change of the values for each unit of the factor
 * @param first with the last, the ends of the support, or the points beyond which exact integration leaves tails out
 */
public record Line(ContinuousFactor factor, Law law, double[] direction, double first, double last) {
    /**
     * In spreads. A program that is feasible so far out is seldom infeasible beyond, and its numbers are still sound.
     */
    private static final double REACH = 1e3;

    static Line of(ContinuousFactor factor, Law law) {
        return new Line(factor, law, new double[0], law.farBelow(Tolerances.TAIL), law.farAbove(Tolerances.TAIL));
    }

    Line along(double[] other) {
        return new Line(factor, law, other, first, last);
    }

    /** Returns an end, or a nearer point if that is too far from a start for a program to be solved there. */
    public double towardsEnd(boolean upper, double start) {
        double reach = REACH * law.spread();
        return upper ? Math.min(start + reach, last) : Math.max(start - reach, first);
    }
}
