package org.sdapprox.engine.random.distribution;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** The normal distribution with a positive standard deviation. */
public final class NormalLaw extends LibraryLaw {
    NormalLaw(double mean, double deviation) {
        super(() -> NormalDistribution.of(mean, deviation), mean);
    }

    @Override
    public double atScore(double score) {
        return mean() + deviation() * score;
    }

    @Override
    double innerTailMoment(double value) {
        return variance() * density(value);
    }

    @Override
    public boolean isLogConcave() {
        return true;
    }
}
