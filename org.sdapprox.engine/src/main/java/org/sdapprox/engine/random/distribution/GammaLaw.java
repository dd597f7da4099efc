package org.sdapprox.engine.random.distribution;

import java.util.List;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** The density proportional to {@code x^(shape - 1) exp(-x / scale)} on the positive numbers. */
public final class GammaLaw extends TabulatedLaw {
    private final double shape;
    private final double scale;

    GammaLaw(double shape, double scale) {
        super(() -> GammaDistribution.of(shape, scale), Math.max(0, shape - 1) * scale);
        this.shape = shape;
        this.scale = scale;
    }

    /** Returns the shape. */
    public double shape() {
        return shape;
    }

    /** Returns the mean divided by the shape. */
    public double scaleParameter() {
        return scale;
    }

    @Override
    Object form() {
        return List.of(GammaLaw.class, shape);
    }

    @Override
    Law unscaled() {
        return new GammaLaw(shape, 1);
    }

    @Override
    double unit() {
        return scale;
    }

    @Override
    double innerTailMoment(double value) {
        return scale * value * density(value);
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
