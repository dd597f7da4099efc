package org.sdapprox.engine.random;

import java.util.List;
import java.util.function.Supplier;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.random.operation.Elementary;
import org.sdapprox.engine.random.operation.Extent;
import org.sdapprox.engine.random.operation.Operation;

/**
 * Builds formulas of random data for one place in a model. Whatever stays linear adds no coordinate. An argument that
 * may leave a function's domain raises an {@link IllegalArgumentException}, whose message can follow the formula.
 *
 * @param name gives the formula as the model writes it
 */
public record FormulaBuilder(RandomVectorBuilder builder, Supplier<String> name, Supplier<Location> location) {

    /** Returns a product. */
    public Affine product(Affine left, Affine right) {
        if (!left.isRandom() || !right.isRandom()) {
            return left.isRandom() ? left.times(right.constant()) : right.times(left.constant());
        }
        return left.equals(right) ? power(left, 2) : apply(Elementary.PRODUCT, left, right);
    }

    /** Returns the larger of two data. */
    public Affine max(Affine left, Affine right) {
        Extent lead = builder.range(left.minus(right));
        if (lead.lower() >= 0 || lead.upper() <= 0) {
            return lead.lower() >= 0 ? left : right;
        }
        return apply(Elementary.MAX, left, right);
    }

    /** Returns the smaller of two data. */
    public Affine min(Affine left, Affine right) {
        return max(left.times(-1), right.times(-1)).times(-1);
    }

    /** Returns an absolute value. */
    public Affine abs(Affine datum) {
        return builder.range(datum).crossesZero()
                ? builder.formula(this, Elementary.MAX, List.of(datum, datum.times(-1)), 0)
                : max(datum, datum.times(-1));
    }

    /** Returns 1 where one datum is at least another, and 0 elsewhere. */
    public Affine atLeast(Affine left, Affine right) {
        return apply(Elementary.STEP, left.minus(right));
    }

    /** Returns the largest whole number that does not exceed a datum. */
    public Affine floor(Affine datum) {
        return builder.range(datum).whole() ? datum : apply(Elementary.FLOOR, datum);
    }

    /** Returns a datum to a fixed power. */
    public Affine power(Affine base, double exponent) {
        if (exponent == 0 || exponent == 1) {
            return exponent == 0 ? Affine.ONE : base;
        }
        Extent range = builder.range(base);
        if (exponent != Math.rint(exponent) && range.lower() < 0) {
            throw outside("takes a root of a value that can be negative", range);
        } else if (exponent < 0 && (range.crossesZero() || (range.whole() && range.lower() * range.upper() == 0))) {
            throw outside("divides by a value that can be zero", range);
        }
        return apply(Elementary.POWER, base, Affine.of(exponent));
    }

    /** Returns one datum to the power of another. */
    public Affine power(Affine base, Affine exponent) {
        return exponent.isRandom() ? exp(product(exponent, log(base))) : power(base, exponent.constant());
    }

    /** Returns the exponential function of a datum. */
    public Affine exp(Affine datum) {
        return apply(Elementary.EXP, datum);
    }

    /** Returns the natural logarithm of a datum. */
    public Affine log(Affine datum) {
        Extent range = builder.range(datum);
        if (range.lower() < 0 || range.upper() == 0 || (range.lower() == 0 && range.whole())) {
            throw outside("takes the logarithm of a value that need not be positive", range);
        }
        return apply(Elementary.LOG, datum);
    }

    /** Returns the sine of a datum. */
    public Affine sin(Affine datum) {
        return apply(Elementary.SIN, datum);
    }

    /** Returns the arc tangent of a datum. */
    public Affine atan(Affine datum) {
        return apply(Elementary.ATAN, datum);
    }

    Affine apply(Operation operation, Affine... arguments) {
        return builder.formula(this, operation, List.of(arguments), Double.NEGATIVE_INFINITY);
    }

    private static IllegalArgumentException outside(String fault, Extent range) {
        return new IllegalArgumentException(fault + ", as far as its range from " + Words.number(range.lower()) + " to "
                + Words.number(range.upper()) + " shows; limit that value with max or min");
    }
}
