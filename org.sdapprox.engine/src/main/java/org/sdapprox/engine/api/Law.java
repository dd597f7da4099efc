package org.sdapprox.engine.api;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.Drawing;
import org.sdapprox.engine.random.RandomVectorBuilder;
import org.sdapprox.engine.random.distribution.CountFamily;
import org.sdapprox.engine.random.distribution.Counts;
import org.sdapprox.engine.random.distribution.Family;
import org.sdapprox.engine.random.operation.Draw;

/**
 * The distribution of one random value, for {@link Model#random(String, Law)}. One distribution may serve many values,
 * which are then independent. Parameters mean what they do in the {@code .sp} language, and those outside a
 * distribution's domain raise a {@link SdapproxException}. As there, {@code normal(5, 0)} and {@code uniform(5, 5)}
 * give the constant 5.
 */
public final class Law {
    private final Function<Drawing, Affine> drawing;

    /** The random arguments, which tie the distribution to their model. */
    private final List<Expression> arguments;

    private Law(Function<Drawing, Affine> drawing, List<Expression> arguments) {
        this.drawing = drawing;
        this.arguments = arguments;
    }

    /**
     * Returns a distribution whose parameters may be random values, or formulas of them. They are checked when a model
     * takes the distribution.
     *
     * @param family a name of the {@code .sp} language, such as {@code Poisson}; not one that takes a list or a matrix
     */
    public static Law of(String family, Expression... parameters) {
        boolean known = CountFamily.named(family).isPresent()
                || Family.ALL.stream().anyMatch(own -> own.name().equals(family));
        if (!known) {
            throw SdapproxException.input(
                    "unknown-law", "there is no distribution '" + family + "'; name one such as Normal or Poisson");
        }
        List<String> names = new Draw(family).parameters();
        if (names.size() != parameters.length) {
            throw SdapproxException.input(
                    "argument-count", family + " takes " + Words.list(names) + "; give one expression for each");
        }
        List<Affine> data = Arrays.stream(parameters).map(Expression::datum).toList();
        return new Law(
                drawing -> {
                    try {
                        return drawing.of(family, data);
                    } catch (IllegalArgumentException refusal) {
                        throw SdapproxException.input("invalid-law", family + ": " + refusal.getMessage());
                    }
                },
                List.of(parameters));
    }

    /** Returns the uniform distribution on an interval. */
    public static Law uniform(double low, double high) {
        return fixed("Uniform", low, high);
    }

    /** Returns the normal distribution of a mean and a standard deviation. */
    public static Law normal(double mean, double deviation) {
        return fixed("Normal", mean, deviation);
    }

    /** Returns the triangular distribution on an interval, with its peak at the mode. */
    public static Law triangular(double low, double mode, double high) {
        return fixed("Triangular", low, mode, high);
    }

    /**
     * Returns the distribution whose logarithm is normal, with the mean {@code mu} and the standard deviation {@code
     * sigma}.
     */
    public static Law logNormal(double mu, double sigma) {
        return fixed("LogNormal", mu, sigma);
    }

    /** Returns the exponential distribution of a mean, which is the reciprocal of the rate. */
    public static Law exponential(double mean) {
        return fixed("Exponential", mean);
    }

    /** Returns the gamma distribution, whose mean is the shape times the scale. */
    public static Law gamma(double shape, double scale) {
        return fixed("Gamma", shape, scale);
    }

    /** Returns the beta distribution on the unit interval, whose mean is {@code alpha / (alpha + beta)}. */
    public static Law beta(double alpha, double beta) {
        return fixed("Beta", alpha, beta);
    }

    /**
     * Returns the normal distribution of a mean and a deviation, conditioned on an interval whose ends may be infinite.
     */
    public static Law truncatedNormal(double mean, double deviation, double low, double high) {
        return fixed("TruncatedNormal", mean, deviation, low, high);
    }

    /** Returns the distribution that exceeds x with the probability {@code exp(-(x / scale)^shape)}. */
    public static Law weibull(double shape, double scale) {
        return fixed("Weibull", shape, scale);
    }

    /** Returns Student's distribution of more than 1 degree of freedom, times a scale and plus a location. */
    public static Law studentT(double degrees, double location, double scale) {
        return fixed("StudentT", degrees, location, scale);
    }

    /** Returns the distribution that exceeds x with the probability {@code (minimum / x)^shape}, for a shape over 1. */
    public static Law pareto(double minimum, double shape) {
        return fixed("Pareto", minimum, shape);
    }

    /** Returns the Poisson distribution of a mean. */
    public static Law poisson(double mean) {
        return fixed("Poisson", mean);
    }

    /** Returns the distribution that is 1 with a probability, and otherwise 0. */
    public static Law bernoulli(double p) {
        return fixed("Bernoulli", p);
    }

    /** Returns the distribution of the number of successes in some trials. */
    public static Law binomial(int trials, double p) {
        return fixed("Binomial", trials, p);
    }

    /** Returns the distribution of the number of failures before so many successes. */
    public static Law negativeBinomial(int successes, double p) {
        return fixed("NegativeBinomial", successes, p);
    }

    /** Returns the uniform distribution on the whole numbers between two ends, both included. */
    public static Law discreteUniform(int low, int high) {
        return fixed("DiscreteUniform", low, high);
    }

    /** Returns the distribution of some equally likely observations. */
    public static Law empirical(double... observations) {
        if (observations.length == 0) {
            throw SdapproxException.input("invalid-law", "Empirical needs at least one observation");
        }
        Map<Double, Long> times = Arrays.stream(observations)
                .boxed()
                .collect(Collectors.groupingBy(value -> value + 0.0, TreeMap::new, Collectors.counting()));
        return discrete(
                times.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                times.values().stream()
                        .mapToDouble(count -> (double) count / observations.length)
                        .toArray());
    }

    /** Returns the distribution that takes each value with its probability. The probabilities must sum to 1. */
    public static Law discrete(double[] values, double[] probabilities) {
        JointLaw joint = JointLaw.discrete(
                Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new), probabilities);
        int[] possible = IntStream.range(0, values.length)
                .filter(index -> probabilities[index] > 0)
                .toArray();
        Counts ordered = Counts.of(
                Arrays.stream(possible).mapToDouble(index -> values[index]).toArray(),
                Arrays.stream(possible)
                        .mapToDouble(index -> probabilities[index])
                        .toArray());
        return new Law(
                drawing -> drawing.score().isPresent()
                        ? drawing.of(ordered)
                        : joint.drawIn(drawing.builder(), drawing.name(), List.of(drawing.name()))
                                .get(0),
                List.of());
    }

    private static Law fixed(String family, double... parameters) {
        List<Affine> data = Arrays.stream(parameters).mapToObj(Affine::of).toList();
        Function<Drawing, Affine> drawing = place -> place.of(family, data);
        try {
            if (!drawing.apply(new Drawing(new RandomVectorBuilder(), family, Optional.empty(), Location.NONE))
                    .isFinite()) {
                throw new IllegalArgumentException("the value must be finite");
            }
        } catch (IllegalArgumentException refusal) {
            throw invalid(family, parameters, refusal);
        }
        return new Law(drawing, List.of());
    }

    private static SdapproxException invalid(String familyName, double[] parameters, IllegalArgumentException refusal) {
        String given = Arrays.stream(parameters).mapToObj(Words::number).collect(Collectors.joining(", "));
        return SdapproxException.input("invalid-law", familyName + "(" + given + "): " + refusal.getMessage());
    }

    Law requireIn(Model model) {
        arguments.forEach(argument -> argument.requireIn(model));
        return this;
    }

    List<Expression> arguments() {
        return arguments;
    }

    Affine drawIn(RandomVectorBuilder vector, String name, Optional<Affine> score) {
        return drawing.apply(new Drawing(vector, name, score, Location.NONE));
    }
}
