package org.sdapprox.engine.recourse.geometry;

import java.io.Serializable;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.distribution.Law;

/**
 * An independent random direction among a block's points. Its coordinate z is {@code (X - mean) / unit} for an X
 * of the distribution, and moves the point by z times the direction.
 *
 * @param unit the distribution's {@link Law#spread}
 * @param from the least z that is integrated over, which is finite
 * @param to the largest
 */
public record Axis(Law law, double unit, double[] direction, double from, double to) implements Serializable {
    /** In units. Even a panel this wide has nodes within a few units of its ends. */
    private static final double WIDE = 100;

    /**
     * In units: where the axis of a distribution without a variance ends, and stands for infinity. Much of the mean may
     * lie beyond, but no linear program of ordinary numbers bends there.
     */
    private static final double OPEN_END = 1e12;

    /** Creates the axis between two coordinates. */
    public Axis(Law law, double[] direction, double from, double to) {
        this(law, law.spread(), direction, from, to);
    }

    /** Returns the axis over a distribution's support, less the unbounded tails that are negligible. */
    public static Axis of(Law law, double[] direction, double negligible) {
        Axis whole = new Axis(law, direction, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        if (law.tailIndex() <= 2) {
            return whole.within(whole.coordinate(law.lower()), whole.coordinate(law.upper()))
                    .within(-OPEN_END, OPEN_END);
        }
        return whole.within(whole.coordinate(law.farBelow(negligible)), whole.coordinate(law.farAbove(negligible)));
    }

    /** Returns the axis of a factor among points of a dimension. */
    public static Axis of(ContinuousFactor factor, int dimension, double negligible) {
        double[] direction = new double[dimension];
        direction[factor.coordinate()] = factor.law().spread();
        return of(factor.law(), direction, negligible);
    }

    /** Returns whether the axis reaches far beyond the distribution's ordinary values, as under a heavy tail. */
    public boolean isWide() {
        return to - from > WIDE;
    }

    /** Returns the coordinate of a value of the distribution. */
    public double coordinate(double value) {
        return (value - law.mean()) / unit;
    }

    /**
     * Returns the distribution's value at a coordinate; the support's ends exactly, as a density may have poles there.
     */
    public double value(double coordinate) {
        if (Math.abs(coordinate) >= OPEN_END && law.tailIndex() <= 2) {
            return coordinate < 0 ? law.lower() : law.upper();
        }
        double value = law.mean() + unit * coordinate;
        double rounding = 4 * Math.ulp(Math.abs(law.mean()) + Math.abs(value));
        return value <= law.lower() + rounding ? law.lower() : value >= law.upper() - rounding ? law.upper() : value;
    }

    /** Returns the density of the coordinate, held finite at a pole. */
    public double density(double coordinate) {
        return Math.min(1e100, unit * law.density(value(coordinate)));
    }

    /** Returns the part of the axis between two coordinates, which may be empty. */
    public Axis within(double least, double most) {
        return new Axis(law, unit, direction, Math.max(from, least), Math.min(to, most));
    }
}
