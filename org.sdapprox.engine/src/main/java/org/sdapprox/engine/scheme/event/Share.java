package org.sdapprox.engine.scheme.event;

import java.util.List;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.scheme.Tangent;

/**
 * The probability that some sides all hold, with its derivatives.
 *
 * @param rates for each side, how fast the probability falls as its excess rises
 * @param gradient by the event's decisions
 * @param doubt the absolute error of the arithmetic, but not that of a sample
 */
record Share(double probability, double[] rates, double[] gradient, double doubt, Scatter scatter) {
    Share(double probability, double[] rates, double[] gradient, double doubt) {
        this(probability, rates, gradient, doubt, Scatter.NONE);
    }

    /** Takes what each part of a sample adds to the probability of a failure. */
    static Share ofFailures(List<Tangent> parts, double[] rates) {
        Tangent failure = Tangent.sum(parts);
        return new Share(
                1 - failure.value(),
                rates,
                Vectors.times(-1, failure.gradient()),
                Tolerances.ROUNDING,
                Scatter.ofTerms(parts).times(-1));
    }
}
