package org.sdapprox.engine.random;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.random.operation.Extent;

/**
 * An immutable affine function {@code constant + sum of coefficient * coordinate} of the coordinates of a {@link
 * RandomVector}. Every datum of a problem is one; a fixed datum has no terms.
 */
public final class Affine implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int[] NO_COORDINATES = {};
    private static final double[] NO_COEFFICIENTS = {};

    /** The constant 0. */
    public static final Affine ZERO = of(0);

    /** The constant 1. */
    public static final Affine ONE = of(1);

    /** The absent lower bound. */
    public static final Affine NO_LOWER = of(Double.NEGATIVE_INFINITY);

    /** The absent upper bound. */
    public static final Affine NO_UPPER = of(Double.POSITIVE_INFINITY);

    private final double constant;
    private final int[] coordinates;
    private final double[] coefficients;

    private Affine(double constant, int[] coordinates, double[] coefficients) {
        this.constant = constant;
        this.coordinates = coordinates;
        this.coefficients = coefficients;
    }

    /** Returns a fixed datum; an infinite one serves as an absent bound. */
    public static Affine of(double constant) {
        return new Affine(constant, NO_COORDINATES, NO_COEFFICIENTS);
    }

    /** Returns the function that reads one coordinate. */
    public static Affine ofCoordinate(int coordinate) {
        return new Affine(0, new int[] {coordinate}, new double[] {1});
    }

    /** Returns the sum of one or more functions. It adds by halves, because each addition copies both operands. */
    public static Affine sum(List<Affine> data) {
        int half = data.size() / 2;
        return half == 0 ? data.get(0) : sum(data.subList(0, half)).plus(sum(data.subList(half, data.size())));
    }

    /** Returns the value where all coordinates are zero. */
    public double constant() {
        return constant;
    }

    /** Returns whether the value depends on any coordinate. */
    public boolean isRandom() {
        return coordinates.length > 0;
    }

    /** Returns whether this is the constant 0. */
    public boolean isZero() {
        return constant == 0 && !isRandom();
    }

    /** Returns whether the constant and all coefficients are finite. */
    public boolean isFinite() {
        boolean finite = Double.isFinite(constant);
        for (double coefficient : coefficients) {
            finite &= Double.isFinite(coefficient);
        }
        return finite;
    }

    /** Returns the number of terms. They are ordered by coordinate, and none is zero. */
    public int terms() {
        return coordinates.length;
    }

    /** Returns the coordinate that a term reads. */
    public int coordinate(int term) {
        return coordinates[term];
    }

    /** Returns the coefficient of a term. */
    public double coefficient(int term) {
        return coefficients[term];
    }

    /** Returns the coordinates that the terms read. */
    public IntStream coordinates() {
        return Arrays.stream(coordinates);
    }

    /** Returns the coefficient of a coordinate, which may be zero. */
    public double coefficientOf(int coordinate) {
        int term = Arrays.binarySearch(coordinates, coordinate);
        return term < 0 ? 0 : coefficients[term];
    }

    /** Returns the terms whose coordinates pass a test, without the constant. */
    public Affine part(IntPredicate chosen) {
        int[] terms = IntStream.range(0, terms())
                .filter(term -> chosen.test(coordinates[term]))
                .toArray();
        return new Affine(
                0,
                Arrays.stream(terms).map(this::coordinate).toArray(),
                Arrays.stream(terms).mapToDouble(this::coefficient).toArray());
    }

    /** Adds a multiple of the coefficients to a vector that is indexed by coordinate. */
    public void addTo(double factor, double[] slope) {
        for (int term = 0; term < coordinates.length; term++) {
            slope[coordinates[term]] += factor * coefficients[term];
        }
    }

    /** Returns a range of the values, given one for each coordinate. */
    Extent range(IntFunction<Extent> ofCoordinate) {
        Extent range = Extent.of(constant);
        for (int term = 0; term < coordinates.length; term++) {
            range = range.plus(ofCoordinate.apply(coordinates[term]).times(Extent.of(coefficients[term])));
        }
        return range;
    }

    /** Returns the spread that the value would have if the coordinates were independent. */
    double spread(double[] spreads) {
        double sum = 0;
        for (int term = 0; term < coordinates.length; term++) {
            sum += Math.pow(coefficients[term] * spreads[coordinates[term]], 2);
        }
        return Math.sqrt(sum);
    }

    /** Returns this function under other numbers of the coordinates, which keep their order. */
    Affine renumbered(IntUnaryOperator numbers) {
        return new Affine(constant, coordinates().map(numbers).toArray(), coefficients);
    }

    /** Returns the value at a point, which is indexed by coordinate. */
    public double at(double[] point) {
        double value = constant;
        for (int term = 0; term < coordinates.length; term++) {
            value += coefficients[term] * point[coordinates[term]];
        }
        return value;
    }

    /** Returns whether the two functions differ by a constant at most. */
    public boolean hasSameTerms(Affine other) {
        return Arrays.equals(coordinates, other.coordinates) && Arrays.equals(coefficients, other.coefficients);
    }

    /** Returns this function times a number. */
    public Affine times(double factor) {
        if (factor == 0) {
            return ZERO;
        }
        if (!isRandom()) {
            return of(constant * factor);
        }
        double[] scaled = coefficients.clone();
        for (int term = 0; term < scaled.length; term++) {
            scaled[term] *= factor;
        }
        return new Affine(constant * factor, coordinates, scaled);
    }

    /** Returns this function plus a number. */
    public Affine plus(double addend) {
        return new Affine(constant + addend, coordinates, coefficients);
    }

    /** Returns the sum of two functions. An infinite sum has no terms. */
    public Affine plus(Affine other) {
        double sum = constant + other.constant;
        if (Double.isInfinite(sum)) {
            return of(sum);
        }
        if (!other.isRandom()) {
            return plus(other.constant);
        }
        int[] merged = new int[terms() + other.terms()];
        double[] sums = new double[merged.length];
        int size = 0;
        int mine = 0;
        int theirs = 0;
        while (mine < terms() || theirs < other.terms()) {
            int left = mine < terms() ? coordinates[mine] : Integer.MAX_VALUE;
            int right = theirs < other.terms() ? other.coordinates[theirs] : Integer.MAX_VALUE;
            merged[size] = Math.min(left, right);
            sums[size] =
                    (left <= right ? coefficients[mine++] : 0) + (right <= left ? other.coefficients[theirs++] : 0);
            if (sums[size] != 0) {
                size++;
            }
        }
        return new Affine(sum, Arrays.copyOf(merged, size), Arrays.copyOf(sums, size));
    }

    /** Returns the difference of two functions. */
    public Affine minus(Affine other) {
        return plus(other.times(-1));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Affine datum && constant == datum.constant && hasSameTerms(datum);
    }

    @Override
    public int hashCode() {
        return Objects.hash(constant + 0.0, Arrays.hashCode(coordinates), Arrays.hashCode(coefficients));
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder().append(constant);
        for (int term = 0; term < terms(); term++) {
            text.append(" + ").append(coefficients[term]).append(" * #").append(coordinates[term]);
        }
        return text.toString();
    }
}
