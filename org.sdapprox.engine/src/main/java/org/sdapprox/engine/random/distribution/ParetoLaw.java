package org.sdapprox.engine.random.distribution;

import org.apache.commons.statistics.distribution.ParetoDistribution;

/** The distribution that exceeds an x above its minimum with the probability {@code (minimum / x)^shape}. */
final class ParetoLaw extends LibraryLaw {
    private static final long serialVersionUID = 1L;

    ParetoLaw(double minimum, double shape) {
        super(() -> ParetoDistribution.of(minimum, shape), minimum, shape);
    }

    @Override
    double innerTailMoment(double value) {
        return survival(value) * mean() * (value / lower() - 1);
    }

    @Override
    public boolean isConvexImage() {
        return true;
    }
}
