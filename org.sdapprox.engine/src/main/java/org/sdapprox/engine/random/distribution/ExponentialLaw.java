package org.sdapprox.engine.random.distribution;

import org.apache.commons.statistics.distribution.ExponentialDistribution;

/** The density {@code exp(-x / mean) / mean} on the positive numbers. */
public final class ExponentialLaw extends LibraryLaw {
    ExponentialLaw(double mean) {
        super(() -> ExponentialDistribution.of(mean), 0);
    }

    @Override
    double innerTailMoment(double value) {
        return value * survival(value);
    }

    @Override
    public boolean isLogConcave() {
        return true;
    }
}
