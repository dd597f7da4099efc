package org.sdapprox.engine.scheme.bounding;

import java.util.Arrays;
import java.util.List;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.Moments;

/** An interval of a continuous axis. */
record AxisRange(Axis axis, double middle, Moments moments) implements Range {
    /** In standard deviations: in a shorter interval, rounding decides the conditional mean. */
    private static final double SHORTEST = 1e-6;

    static AxisRange of(Axis axis) {
        double from = axis.value(axis.from());
        double to = axis.value(axis.to());
        double middle = Math.max(
                axis.from(), Math.min(axis.to(), axis.coordinate(axis.law().meanBetween(from, to))));
        return new AxisRange(
                axis, middle, new Moments(axis.law().mass(from, to), Vectors.times(middle, axis.direction()), 0));
    }

    /** Returns what Jensen's inequality loses at a kink that raises the slope by 1: the mean overshoot beyond it. */
    double overshoot(double kink) {
        AxisRange beyond = of(kink > middle ? axis.within(kink, axis.to()) : axis.within(axis.from(), kink));
        return beyond.moments.mass() / moments.mass() * Math.abs(beyond.middle - kink);
    }

    @Override
    public double[] distances() {
        double distance = 2 * overshoot(middle);
        return Arrays.stream(axis.direction())
                .map(entry -> distance * Math.abs(entry))
                .toArray();
    }

    @Override
    public List<Range> halves() {
        return cut(middle);
    }

    /** Returns the two parts on either side of a coordinate, or none if one would be next to nothing. */
    List<Range> cut(double at) {
        if (!(Math.min(at - axis.from(), axis.to() - at) > SHORTEST)) {
            return List.of();
        }
        List<Range> parts = List.of(of(axis.within(axis.from(), at)), of(axis.within(at, axis.to())));
        return parts.stream().allMatch(part -> part.moments().mass() > 0) ? parts : List.of();
    }

    @Override
    public List<Moments> corners(double inset) {
        double from = moved(axis.from(), inset);
        double to = moved(axis.to(), inset);
        return List.of(
                new Moments((to - middle) / (to - from), Vectors.times(from, axis.direction()), 0),
                new Moments((middle - from) / (to - from), Vectors.times(to, axis.direction()), 0));
    }

    @Override
    public double outside(double inset) {
        double below = axis.law().mass(axis.value(axis.from()), axis.value(moved(axis.from(), inset)));
        double above = axis.law().mass(axis.value(moved(axis.to(), inset)), axis.value(axis.to()));
        return (below + above) / moments.mass();
    }

    private double moved(double end, double inset) {
        double value = axis.value(end);
        return value == axis.law().lower() || value == axis.law().upper() ? end : end + inset * (middle - end);
    }
}
