package org.sdapprox.engine.random.distribution;

import org.apache.commons.statistics.distribution.TriangularDistribution;

/** The density that rises in a line to its mode and falls in another. */
final class TriangularLaw extends LibraryLaw {
    TriangularLaw(double lower, double mode, double upper) {
        super(() -> TriangularDistribution.of(lower, mode, upper), mode);
    }

    /** Either tail is a triangle, whose centroid lies two thirds of the way from its tip. */
    @Override
    double innerTailMoment(double value) {
        return value < mode()
                ? cumulative(value) * (mean() - (lower() + 2 * value) / 3)
                : survival(value) * ((upper() + 2 * value) / 3 - mean());
    }

    @Override
    public boolean isSmooth() {
        return false;
    }

    @Override
    public boolean isLogConcave() {
        return true;
    }
}
