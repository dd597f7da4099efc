package org.sdapprox.engine.random.distribution;

import java.io.Serializable;

/** A distribution on the real line that has a density and a finite mean. {@link Laws} creates them. */
public interface Law extends Serializable {
    /** Returns the lower end of the support, which may be infinite. */
    double lower();

    /** Returns the upper end of the support, which may be infinite. */
    double upper();

    /** Returns the mean. */
    double mean();

    /** Returns the variance, which may be infinite. */
    double variance();

    /** Returns the power p from which on the mean of {@code |X|^p} is infinite. */
    default double tailIndex() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the standard deviation, or the {@link #spread} where that is infinite. */
    default double scale() {
        return Double.isFinite(variance()) ? deviation() : spread();
    }

    /** Returns the standard deviation. */
    default double deviation() {
        return Math.sqrt(variance());
    }

    /**
     * Returns the size of an ordinary distance from the mean. That is the standard deviation, unless a heavy tail has
     * made it more than twice the mean absolute deviation.
     */
    default double spread() {
        return Math.min(deviation(), 4 * tailMoment(mean()));
    }

    /** Returns a value from which the density falls, or stays level, both ways; NaN if there is none. */
    double mode();

    /** Returns the density at a value. */
    double density(double value);

    /** Returns {@code P(X <= value)}. */
    double cumulative(double value);

    /** Returns {@code P(X > value)}, without the cancellation of {@code 1 - cumulative(value)}. */
    double survival(double value);

    /** Returns {@code E[X - mean; X > value]}, which is never negative and vanishes at both ends. */
    double tailMoment(double value);

    /** Returns the value that has the given probability below it. */
    double quantile(double probability);

    /** Returns the value that has the given probability above it. */
    double upperQuantile(double probability);

    /** Returns the value that has as much probability below it as a standard normal score has. */
    default double atScore(double score) {
        double tail = Laws.STANDARD_NORMAL.cumulative(-Math.abs(score));
        return score < 0 ? quantile(tail) : upperQuantile(tail);
    }

    /** Does the same for a large sample, within 1e-7 of the spread and as quickly as the distribution can. */
    default double drawAtScore(double score) {
        return atScore(score);
    }

    /** Likewise returns the {@link #quantile} for a large sample. */
    default double draw(double probability) {
        return quantile(probability);
    }

    /** Returns whether the logarithm of the density is known to be concave. */
    default boolean isLogConcave() {
        return false;
    }

    /** Returns whether the value is known to be a convex function of one that {@link #isLogConcave}. */
    default boolean isConvexImage() {
        return isLogConcave();
    }

    /** Returns whether the density has no kink inside the support. */
    default boolean isSmooth() {
        return true;
    }

    /** Returns whether the density behaves like a fractional power at an end of the support. */
    default boolean hasSingularEnd() {
        return false;
    }

    /** Returns {@code P(from < X <= to)}, accurately in both tails. */
    default double mass(double from, double to) {
        return Math.max(0, from > mean() ? survival(from) - survival(to) : cumulative(to) - cumulative(from));
    }

    /** Returns {@code E[X | from < X <= to]} for an interval of positive probability. */
    default double meanBetween(double from, double to) {
        double conditional = mean() + (tailMoment(from) - tailMoment(to)) / mass(from, to);
        // In a very short interval, cancellation can carry the quotient outside.
        return conditional >= from ? Math.min(conditional, to) : from;
    }

    /** Returns the lower end, or if there is none, a value below which lies next to nothing; see {@link #farAbove}. */
    default double farBelow(double negligible) {
        return Double.isFinite(lower()) ? lower() : quantile(negligible / 10);
    }

    /** Returns the upper end, or else a value beyond which both the mass and the standardised moment are negligible. */
    default double farAbove(double negligible) {
        double tail = negligible / 10;
        while (Double.isInfinite(upper()) && tail > 1e-280 && tailMoment(upperQuantile(tail)) > negligible * spread()) {
            tail /= 10;
        }
        return Double.isFinite(upper()) ? upper() : upperQuantile(tail);
    }
}
