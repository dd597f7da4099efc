package org.sdapprox.engine.multistage.stage;

import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.distribution.Law;

/**
 * How a stage's values move with a continuous factor.
 *
 * @param law the factor's distribution, which may have lost a tail
 * @param direction the change of the values for each unit of the factor
 */
public record Line(ContinuousFactor factor, Law law, double[] direction) {
    /**
     * In spreads. A program that is feasible so far out is seldom infeasible beyond, and its numbers are still sound.
     */
    private static final double REACH = 1e3;

    /** Returns an end of the support, or else the point beyond which exact integration leaves the tail out. */
    public double end(boolean upper) {
        return upper ? law.farAbove(Tolerances.TAIL) : law.farBelow(Tolerances.TAIL);
    }

    /** Returns that end, or a nearer point if it is too far from a start for a program to be solved there. */
    public double towardsEnd(boolean upper, double start) {
        double reach = REACH * law.spread();
        return Math.max(start - reach, Math.min(start + reach, end(upper)));
    }
}
