package org.sdapprox.engine.random.distribution;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Another distribution, conditioned on an interval of positive probability. */
final class TruncatedLaw implements Law {

    /** Panels of half as many nodes integrate the smooth tail moment to rounding. */
    private static final int NODES = 32;

    private final Law whole;
    private final double lower;
    private final double upper;
    private final double mass;
    private final double mean;
    /** Zero until it is asked for, which a distribution that serves one draw never is. Threads find the same. */
    private volatile double variance;

    /** The whole distribution's probabilities below and above the interval. */
    private final double below;

    private final double above;

    TruncatedLaw(Law whole, double lower, double upper) {
        this.whole = whole;
        this.lower = lower;
        this.upper = upper;
        mass = whole.mass(lower, upper);
        mean = whole.meanBetween(lower, upper);
        below = whole.cumulative(lower);
        above = whole.survival(upper);
    }

    /** The variance is the integral of the tail moment, which has no poles. */
    private double integratedVariance() {
        double from = Math.max(lower, quantile(1e-15));
        double width = (Math.min(upper, upperQuantile(1e-15)) - from) / NODES;
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(NODES / 2, 0, 1);
        double sum = 0;
        for (int panel = 0; panel < NODES; panel++) {
            double start = from + panel * width;
            sum += width * rule.integrate(share -> tailMoment(start + share * width));
        }
        return sum;
    }

    @Override
    public double lower() {
        return lower;
    }

    @Override
    public double upper() {
        return upper;
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double variance() {
        if (variance == 0) {
            variance = integratedVariance();
        }
        return variance;
    }

    @Override
    public double mode() {
        return clamp(whole.mode());
    }

    @Override
    public double density(double value) {
        return value >= lower && value <= upper ? whole.density(value) / mass : 0;
    }

    @Override
    public double cumulative(double value) {
        return whole.mass(lower, clamp(value)) / mass;
    }

    @Override
    public double survival(double value) {
        return whole.mass(clamp(value), upper) / mass;
    }

    @Override
    public double tailMoment(double value) {
        double moment = (whole.tailMoment(clamp(value)) - whole.tailMoment(upper)) / mass;
        return value <= lower ? 0 : Math.max(0, moment + (whole.mean() - mean) * survival(value));
    }

    @Override
    public double quantile(double probability) {
        return split(probability, 1 - probability);
    }

    @Override
    public double upperQuantile(double probability) {
        return split(1 - probability, probability);
    }

    @Override
    public boolean hasSingularEnd() {
        return whole.hasSingularEnd();
    }

    @Override
    public boolean isSmooth() {
        return whole.isSmooth();
    }

    private double split(double left, double right) {
        double under = below + left * mass;
        double over = above + right * mass;
        return clamp(under <= over ? whole.quantile(under) : whole.upperQuantile(over));
    }

    private double clamp(double value) {
        return Math.max(lower, Math.min(upper, value));
    }

    @Override
    public boolean isLogConcave() {
        return whole.isLogConcave();
    }
}
