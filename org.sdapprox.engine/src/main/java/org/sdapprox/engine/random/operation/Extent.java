package org.sdapprox.engine.random.operation;

import java.io.Serializable;
import java.util.Arrays;

/**
 * An interval that holds all values of a quantity, and perhaps more. Its ends may be infinite.
 *
 * @param whole whether the values are known to be whole numbers
 */
public record Extent(double lower, double upper, boolean whole) implements Serializable {

    /** Returns the range of a number. */
    public static Extent of(double value) {
        return new Extent(value, value, value == Math.rint(value));
    }

    /** Returns the range of one or more numbers. */
    public static Extent ofAll(double... values) {
        return new Extent(
                Arrays.stream(values).min().orElseThrow(),
                Arrays.stream(values).max().orElseThrow(),
                Arrays.stream(values).allMatch(value -> value == Math.rint(value)));
    }

    /** Returns the range of the reals between two ends, in either order. */
    public static Extent between(double one, double other) {
        return new Extent(Math.min(one, other), Math.max(one, other), false);
    }

    /** Returns the range of a sum. */
    public Extent plus(Extent other) {
        return new Extent(lower + other.lower, upper + other.upper, whole && other.whole);
    }

    /** Returns the range of a product. */
    public Extent times(Extent other) {
        double[] corners = {
            product(lower, other.lower),
            product(lower, other.upper),
            product(upper, other.lower),
            product(upper, other.upper)
        };
        Extent hull = ofAll(corners);
        return new Extent(hull.lower, hull.upper, whole && other.whole);
    }

    /** An infinite end is never reached, so zero wins. */
    private static double product(double left, double right) {
        return left == 0 || right == 0 ? 0 : left * right;
    }

    /** Returns whether both ends are finite. */
    public boolean isBounded() {
        return Double.isFinite(lower) && Double.isFinite(upper);
    }

    /** Returns whether there are numbers of both signs. */
    public boolean crossesZero() {
        return lower < 0 && upper > 0;
    }
}
