package org.sdapprox.engine.random.distribution;

import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;

/** The distribution on the positive numbers that exceeds x with the probability {@code exp(-(x / scale)^shape)}. */
final class WeibullLaw extends LibraryLaw {
    private static final long serialVersionUID = 1L;

    private final double shape;
    private final double scale;

    WeibullLaw(double shape, double scale) {
        super(() -> WeibullDistribution.of(shape, scale), scale * Math.pow(Math.max(0, 1 - 1 / shape), 1 / shape));
        this.shape = shape;
        this.scale = scale;
    }

    @Override
    double innerTailMoment(double value) {
        double power = Math.pow(value / scale, shape);
        GammaDistribution weighted = GammaDistribution.of(1 + 1 / shape, 1);
        // Each side takes the difference of the two probabilities that are small there.
        return mean()
                * (power < 1
                        ? cumulative(value) - weighted.cumulativeProbability(power)
                        : weighted.survivalProbability(power) - survival(value));
    }

    @Override
    public boolean hasSingularEnd() {
        return shape != Math.rint(shape);
    }

    @Override
    public boolean isLogConcave() {
        return shape >= 1;
    }

    @Override
    public boolean isConvexImage() {
        return true;
    }
}
