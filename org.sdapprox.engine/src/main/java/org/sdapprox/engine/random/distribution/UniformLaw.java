package org.sdapprox.engine.random.distribution;

import org.apache.commons.statistics.distribution.UniformContinuousDistribution;

/** The constant density on a bounded interval. */
public final class UniformLaw extends LibraryLaw {
    UniformLaw(double lower, double upper) {
        super(() -> UniformContinuousDistribution.of(lower, upper), (lower + upper) / 2);
    }

    @Override
    double innerTailMoment(double value) {
        return (value - lower()) * (upper() - value) / (2 * (upper() - lower()));
    }

    @Override
    public boolean isLogConcave() {
        return true;
    }
}
