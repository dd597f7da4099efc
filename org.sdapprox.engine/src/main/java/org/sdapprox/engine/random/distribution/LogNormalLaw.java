package org.sdapprox.engine.random.distribution;

import org.apache.commons.statistics.distribution.LogNormalDistribution;

/** The distribution of {@code exp(mu + sigma Z)} for a standard normal Z. */
public final class LogNormalLaw extends LibraryLaw {
    private final double mu;
    private final double sigma;

    LogNormalLaw(double mu, double sigma) {
        super(() -> LogNormalDistribution.of(mu, sigma), Math.exp(mu - sigma * sigma));
        this.mu = mu;
        this.sigma = sigma;
    }

    /** Returns the mean of the logarithm. */
    public double mu() {
        return mu;
    }

    /** Returns the standard deviation of the logarithm. */
    public double sigma() {
        return sigma;
    }

    @Override
    public double atScore(double score) {
        return Math.exp(mu + sigma * score);
    }

    @Override
    double innerTailMoment(double value) {
        double standard = (Math.log(value) - mu) / sigma;
        return mean() * Laws.STANDARD_NORMAL.mass(standard - sigma, standard);
    }

    @Override
    public boolean isConvexImage() {
        return true;
    }
}
