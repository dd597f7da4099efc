package org.sdapprox.engine.random.distribution;

import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;

/** The distribution of {@code location + scale T}, where T has Student's distribution. */
final class StudentLaw implements Law {
    private static final long serialVersionUID = 1L;

    private final Standard standard;
    private final double location;
    private final double scale;

    StudentLaw(double degrees, double location, double scale) {
        standard = new Standard(degrees);
        this.location = location;
        this.scale = scale;
    }

    @Override
    public double lower() {
        return Double.NEGATIVE_INFINITY;
    }

    @Override
    public double upper() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double mean() {
        return location;
    }

    @Override
    public double variance() {
        return scale * scale * standard.variance();
    }

    @Override
    public double tailIndex() {
        return standard.tailIndex();
    }

    @Override
    public double mode() {
        return location;
    }

    @Override
    public double density(double value) {
        return standard.density((value - location) / scale) / scale;
    }

    @Override
    public double cumulative(double value) {
        return standard.cumulative((value - location) / scale);
    }

    @Override
    public double survival(double value) {
        return standard.survival((value - location) / scale);
    }

    @Override
    public double tailMoment(double value) {
        return scale * standard.tailMoment((value - location) / scale);
    }

    @Override
    public double quantile(double probability) {
        return location + scale * standard.quantile(probability);
    }

    @Override
    public double upperQuantile(double probability) {
        return location + scale * standard.upperQuantile(probability);
    }

    @Override
    public double drawAtScore(double score) {
        return location + scale * standard.drawAtScore(score);
    }

    @Override
    public double draw(double probability) {
        return location + scale * standard.draw(probability);
    }

    /** This tail is as heavy as the upper one, so its moment counts too. */
    @Override
    public double farBelow(double negligible) {
        return 2 * location - farAbove(negligible);
    }

    private static final class Standard extends TabulatedLaw {
        private static final long serialVersionUID = 1L;

        private final double degrees;

        Standard(double degrees) {
            super(() -> TDistribution.of(degrees), 0, degrees);
            this.degrees = degrees;
        }

        @Override
        Object form() {
            return List.of(StudentLaw.class, degrees);
        }

        @Override
        double innerTailMoment(double value) {
            double density = density(value);
            return density > 0 ? (degrees + value * value) / (degrees - 1) * density : 0;
        }
    }
}
