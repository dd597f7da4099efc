package org.sdapprox.engine.random.distribution;

import java.util.List;
import org.apache.commons.statistics.distribution.BetaDistribution;

/** The density proportional to {@code x^(alpha - 1) (1 - x)^(beta - 1)} between 0 and 1. */
public final class BetaLaw extends TabulatedLaw {
    private final double alpha;
    private final double beta;

    BetaLaw(double alpha, double beta) {
        super(() -> BetaDistribution.of(alpha, beta), mode(alpha, beta));
        this.alpha = alpha;
        this.beta = beta;
    }

    private static double mode(double alpha, double beta) {
        if (alpha > 1 && beta > 1) {
            return (alpha - 1) / (alpha + beta - 2);
        }
        return alpha < 1 && beta < 1 ? Double.NaN : alpha < beta ? 0 : 1;
    }

    /** Returns the shape at 0. */
    public double alpha() {
        return alpha;
    }

    /** Returns the shape at 1. */
    public double beta() {
        return beta;
    }

    @Override
    Object form() {
        return List.of(BetaLaw.class, alpha, beta);
    }

    @Override
    double innerTailMoment(double value) {
        return value * (1 - value) * density(value) / (alpha + beta);
    }

    @Override
    public boolean hasSingularEnd() {
        return alpha != Math.rint(alpha) || beta != Math.rint(beta);
    }

    @Override
    public boolean isLogConcave() {
        return alpha >= 1 && beta >= 1;
    }
}
