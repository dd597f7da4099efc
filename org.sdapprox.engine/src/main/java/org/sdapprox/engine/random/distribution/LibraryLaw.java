package org.sdapprox.engine.random.distribution;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import org.apache.commons.statistics.distribution.ContinuousDistribution;

/** A distribution whose distribution functions are those of Commons Statistics. */
abstract class LibraryLaw implements Law {
    private static final long serialVersionUID = 1L;

    private final Maker maker;
    private transient ContinuousDistribution distribution;
    private final double mean;
    private final double variance;
    private final double mode;
    private final double tailIndex;

    /** The library's distributions cannot be serialised, so they are made again on arrival. */
    interface Maker extends Serializable {
        ContinuousDistribution make();
    }

    LibraryLaw(Maker maker, double mode) {
        this(maker, mode, Double.POSITIVE_INFINITY);
    }

    LibraryLaw(Maker maker, double mode, double tailIndex) {
        this.tailIndex = tailIndex;
        this.maker = maker;
        distribution = maker.make();
        this.mode = mode;
        mean = distribution.getMean();
        variance = distribution.getVariance();
        if (!(Double.isFinite(mean) && (Double.isFinite(variance) || tailIndex <= 2) && variance > 0)) {
            throw new BeyondPrecisionException(
                    "the distribution's variance is too large or too small to compute with; change the units");
        }
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        distribution = maker.make();
    }

    /** Returns {@link #tailMoment} strictly inside the support. */
    abstract double innerTailMoment(double value);

    @Override
    public final double tailMoment(double value) {
        return value > lower() && value < upper() ? innerTailMoment(value) : 0;
    }

    @Override
    public final double lower() {
        return distribution.getSupportLowerBound();
    }

    @Override
    public final double upper() {
        return distribution.getSupportUpperBound();
    }

    @Override
    public final double mean() {
        return mean;
    }

    @Override
    public final double variance() {
        return variance;
    }

    @Override
    public final double tailIndex() {
        return tailIndex;
    }

    @Override
    public final double mode() {
        return mode;
    }

    @Override
    public final double density(double value) {
        return distribution.density(value);
    }

    @Override
    public final double cumulative(double value) {
        return value <= lower() ? 0 : value >= upper() ? 1 : distribution.cumulativeProbability(value);
    }

    @Override
    public final double survival(double value) {
        return value <= lower() ? 1 : value >= upper() ? 0 : distribution.survivalProbability(value);
    }

    @Override
    public final double quantile(double probability) {
        return distribution.inverseCumulativeProbability(probability);
    }

    @Override
    public final double upperQuantile(double probability) {
        return distribution.inverseSurvivalProbability(probability);
    }
}
