package org.sdapprox.engine.random.operation;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** The functions of ordinary formulas. All others are written with these. */
public enum Elementary implements Operation {
    /** The product of two arguments. */
    PRODUCT,
    /** The larger of two arguments. */
    MAX,
    /** 1 where the argument is not negative, and otherwise 0. */
    STEP,
    /** The largest whole number that does not exceed the argument. */
    FLOOR,
    /** The first argument to the power of the second, which is fixed. */
    POWER,
    /** The exponential function. */
    EXP,
    /** The natural logarithm. */
    LOG,
    /** The sine. */
    SIN,
    /** The arc tangent. */
    ATAN;

    @Override
    public double apply(double[] arguments) {
        double first = arguments[0];
        return switch (this) {
            case PRODUCT -> first * arguments[1];
            case MAX -> Math.max(first, arguments[1]);
            case STEP -> first >= 0 ? 1 : 0;
            case FLOOR -> Math.floor(first);
            case POWER -> Math.pow(isWhole(arguments[1]) ? first : Math.max(0, first), arguments[1]);
            case EXP -> Math.exp(first);
            // The builder has checked the sign, so a negative argument is the rounding of zero.
            case LOG -> Math.log(Math.max(0, first));
            case SIN -> Math.sin(first);
            case ATAN -> Math.atan(first);
        };
    }

    private static boolean isWhole(double number) {
        return number == Math.rint(number);
    }

    @Override
    public Extent range(List<Extent> arguments) {
        Extent first = arguments.get(0);
        Extent second = arguments.get(arguments.size() - 1);
        double atLower = apply(new double[] {first.lower() + 0.0, second.lower()});
        double atUpper = apply(new double[] {first.upper() == 0 ? -0.0 : first.upper(), second.upper()});
        return switch (this) {
            case PRODUCT -> first.times(second);
            case MAX -> new Extent(atLower, atUpper, first.whole() && second.whole());
            case STEP, FLOOR -> new Extent(atLower, atUpper, true);
            case POWER ->
                new Extent(
                        Math.min(first.crossesZero() ? 0 : atLower, Math.min(atLower, atUpper)),
                        Math.max(atLower, atUpper),
                        first.whole() && second.whole() && second.lower() > 0);
            case SIN -> Extent.between(-1, 1);
            case EXP, LOG, ATAN -> Extent.between(atLower, atUpper);
        };
    }

    @Override
    public boolean isStepwise() {
        return this == STEP || this == FLOOR;
    }

    @Override
    public Optional<double[]> jumps(double from, double to, int most) {
        if (this == STEP) {
            return Optional.of(from < 0 && to > 0 ? new double[] {0} : new double[0]);
        }
        return to - from <= most && Math.abs(from) < 1e15
                ? Optional.of(LongStream.range((long) Math.floor(from) + 1, (long) Math.ceil(to))
                        .asDoubleStream()
                        .toArray())
                : Optional.empty();
    }
}
