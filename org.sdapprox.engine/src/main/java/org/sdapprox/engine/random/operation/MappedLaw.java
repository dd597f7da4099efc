package org.sdapprox.engine.random.operation;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.distribution.NormalLaw;

/**
 * The distribution of {@code f(shift + scale X)}, for a smooth function f that is monotone over the values of X and
 * leaves a finite variance. Its partial means are integrals over the normal scores of X, on which they are smooth.
 */
public final class MappedLaw implements Law {
    private static final long serialVersionUID = 1L;

    /** The tail beyond this score has the probability 1e-44, and no share of the mean. */
    private static final double REACH = 14;

    /** On panels of half a score, so many nodes integrate to rounding. */
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(12, 0, 1);

    private final Law inner;
    private final double shift;
    private final double scale;
    private final Elementary function;
    private final double exponent;
    private final boolean rising;
    private final double mean;
    private final double variance;

    /** The scores at which panels meet, and the tail moment at each. */
    private final double[] knots;

    private final double[] moments;

    private MappedLaw(Law inner, double shift, double scale, Elementary function, double exponent) {
        this.inner = inner;
        this.shift = shift;
        this.scale = scale;
        this.function = function;
        this.exponent = exponent;
        rising = (scale > 0) == (function != Elementary.POWER || exponent > 0);
        DoubleStream kink = inner.isSmooth() || Double.isNaN(inner.mode())
                ? DoubleStream.empty()
                : DoubleStream.of(score(map(inner.mode()))).filter(score -> Math.abs(score) < REACH);
        knots = DoubleStream.concat(
                        kink, IntStream.rangeClosed(0, (int) (4 * REACH)).mapToDouble(step -> step / 2.0 - REACH))
                .sorted()
                .toArray();
        double median = atScore(0);
        mean = median + sum(value -> value - median);
        variance = sum(value -> (value - mean) * (value - mean));
        moments = new double[knots.length];
        // Each half is summed from its own end, which keeps the digits of both tails.
        for (int knot = 1; knots[knot] <= 0; knot++) {
            moments[knot] = moments[knot - 1] - centred(knots[knot - 1], knots[knot]);
        }
        for (int knot = knots.length - 2; knots[knot] > 0; knot--) {
            moments[knot] = moments[knot + 1] + centred(knots[knot], knots[knot + 1]);
        }
    }

    /** Returns the distribution of a function's value, if it is monotone. The exponent counts only for a power. */
    public static Optional<Law> of(Law inner, double shift, double scale, Elementary function, double exponent) {
        if (function == Elementary.EXP && inner instanceof NormalLaw) {
            return Optional.of(Laws.logNormal(shift + scale * inner.mean(), Math.abs(scale) * inner.deviation()));
        }
        boolean positive = shift + scale * (scale > 0 ? inner.lower() : inner.upper()) >= 0;
        boolean monotone =
                switch (function) {
                    case EXP, LOG, ATAN -> true;
                    case POWER -> positive;
                    default -> false;
                };
        // Beneath a second function, the kink of a density has no known place.
        return monotone && (inner.isSmooth() || !Double.isNaN(inner.mode()))
                ? Optional.<Law>of(new MappedLaw(inner, shift, scale, function, exponent))
                        .filter(law -> law.variance() > 0 && Double.isFinite(law.variance()))
                : Optional.empty();
    }

    private double sum(DoubleUnaryOperator integrand) {
        return IntStream.range(1, knots.length)
                .mapToDouble(knot -> integral(knots[knot - 1], knots[knot], integrand))
                .sum();
    }

    private double centred(double from, double to) {
        return integral(from, to, value -> value - mean);
    }

    private double integral(double from, double to, DoubleUnaryOperator integrand) {
        return (to - from)
                * RULE.integrate(share -> {
                    double score = from + share * (to - from);
                    return integrand.applyAsDouble(atScore(score)) * Laws.STANDARD_NORMAL.density(score);
                });
    }

    private double map(double value) {
        return function.apply(new double[] {shift + scale * value + 0.0, exponent});
    }

    /** Returns the function's argument at one of its values. */
    private double argument(double value) {
        return switch (function) {
            case EXP -> Math.log(value);
            case LOG -> Math.exp(value);
            case ATAN -> Math.tan(value);
            default -> Math.pow(value, 1 / exponent);
        };
    }

    private double source(double value) {
        return (argument(value) - shift) / scale;
    }

    private double score(double value) {
        double below = cumulative(value);
        return below < 0.5 ? Laws.STANDARD_NORMAL.quantile(below) : Laws.STANDARD_NORMAL.upperQuantile(survival(value));
    }

    @Override
    public double lower() {
        return map(rising ? inner.lower() : inner.upper());
    }

    @Override
    public double upper() {
        return map(rising ? inner.upper() : inner.lower());
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double variance() {
        return variance;
    }

    @Override
    public double mode() {
        return Double.NaN;
    }

    @Override
    public double density(double value) {
        if (!(value > lower() && value < upper())) {
            return 0;
        }
        double argument = argument(value);
        double stretch =
                switch (function) {
                    case EXP -> 1 / value;
                    case LOG -> argument;
                    case ATAN -> 1 + argument * argument;
                    default -> argument / (exponent * value);
                };
        double density = inner.density(source(value));
        return density > 0 ? density * Math.abs(stretch / scale) : 0;
    }

    @Override
    public double cumulative(double value) {
        if (value <= lower() || value >= upper()) {
            return value <= lower() ? 0 : 1;
        }
        return rising ? inner.cumulative(source(value)) : inner.survival(source(value));
    }

    @Override
    public double survival(double value) {
        if (value <= lower() || value >= upper()) {
            return value <= lower() ? 1 : 0;
        }
        return rising ? inner.survival(source(value)) : inner.cumulative(source(value));
    }

    @Override
    public double tailMoment(double value) {
        double score = score(value);
        if (!(Math.abs(score) < REACH)) {
            return 0;
        }
        int above = Math.abs(Arrays.binarySearch(knots, score) + 1);
        return Math.max(
                0,
                score > 0
                        ? moments[above] + centred(score, knots[above])
                        : moments[above - 1] - centred(knots[above - 1], score));
    }

    @Override
    public double quantile(double probability) {
        return map(rising ? inner.quantile(probability) : inner.upperQuantile(probability));
    }

    @Override
    public double upperQuantile(double probability) {
        return map(rising ? inner.upperQuantile(probability) : inner.quantile(probability));
    }

    @Override
    public double atScore(double score) {
        return map(inner.atScore(rising ? score : -score));
    }

    @Override
    public double drawAtScore(double score) {
        return map(inner.drawAtScore(rising ? score : -score));
    }

    @Override
    public double draw(double probability) {
        return drawAtScore(Laws.STANDARD_NORMAL.quantile(probability));
    }

    @Override
    public boolean isSmooth() {
        return inner.isSmooth();
    }

    @Override
    public boolean hasSingularEnd() {
        return true;
    }
}
