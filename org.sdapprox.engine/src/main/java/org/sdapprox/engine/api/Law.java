package org.sdapprox.engine.api;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVectorBuilder;
import org.sdapprox.engine.random.distribution.CountFamily;
import org.sdapprox.engine.random.distribution.Counts;
import org.sdapprox.engine.random.distribution.Family;

/**
 * The distribution of one random value, for {@link Model#random(String, Law)}. One distribution may serve many values,
 * which are then independent. Parameters mean what they do in the {@code .sp} language, and those outside a
 * distribution's domain raise a {@link SdapproxException}. As there, {@code normal(5, 0)} and {@code uniform(5, 5)}
 * give the constant 5.
 */
public final class Law {
    private final BiFunction<RandomVectorBuilder, String, Affine> drawing;

    private Law(BiFunction<RandomVectorBuilder, String, Affine> drawing) {
        this.drawing = drawing;
    }

    /** Returns the uniform distribution on an interval. */
    public static Law uniform(double low, double high) {
        return of("Uniform", low, high);
    }

    /** Returns the normal distribution of a mean and a standard deviation. */
    public static Law normal(double mean, double deviation) {
        return of("Normal", mean, deviation);
    }

    /** Returns the triangular distribution on an interval, with its peak at the mode. */
    public static Law triangular(double low, double mode, double high) {
        return of("Triangular", low, mode, high);
    }

    /**
     * Returns the distribution whose logarithm is normal, with the mean {@code mu} and the standard deviation {@code
     * sigma}.
     */
    public static Law logNormal(double mu, double sigma) {
        return of("LogNormal", mu, sigma);
    }

    /** Returns the exponential distribution of a mean, which is the reciprocal of the rate. */
    public static Law exponential(double mean) {
        return of("Exponential", mean);
    }

    /** Returns the gamma distribution, whose mean is the shape times the scale. */
    public static Law gamma(double shape, double scale) {
        return of("Gamma", shape, scale);
    }

    /** Returns the beta distribution on the unit interval, whose mean is {@code alpha / (alpha + beta)}. */
    public static Law beta(double alpha, double beta) {
        return of("Beta", alpha, beta);
    }

    /**
     * Returns the normal distribution of a mean and a deviation, conditioned on an interval whose ends may be infinite.
     */
    public static Law truncatedNormal(double mean, double deviation, double low, double high) {
        return of("TruncatedNormal", mean, deviation, low, high);
    }

    /** Returns the distribution that exceeds x with the probability {@code exp(-(x / scale)^shape)}. */
    public static Law weibull(double shape, double scale) {
        return of("Weibull", shape, scale);
    }

    /** Returns Student's distribution of more than 2 degrees of freedom, times a scale and plus a location. */
    public static Law studentT(double degrees, double location, double scale) {
        return of("StudentT", degrees, location, scale);
    }

    /** Returns the distribution that exceeds x with the probability {@code (minimum / x)^shape}, for a shape over 2. */
    public static Law pareto(double minimum, double shape) {
        return of("Pareto", minimum, shape);
    }

    /** Returns the Poisson distribution of a mean. */
    public static Law poisson(double mean) {
        return counts("Poisson", mean);
    }

    /** Returns the distribution that is 1 with a probability, and otherwise 0. */
    public static Law bernoulli(double p) {
        return counts("Bernoulli", p);
    }

    /** Returns the distribution of the number of successes in some trials. */
    public static Law binomial(int trials, double p) {
        return counts("Binomial", trials, p);
    }

    /** Returns the distribution of the number of failures before so many successes. */
    public static Law negativeBinomial(int successes, double p) {
        return counts("NegativeBinomial", successes, p);
    }

    /** Returns the uniform distribution on the whole numbers between two ends, both included. */
    public static Law discreteUniform(int low, int high) {
        return counts("DiscreteUniform", low, high);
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
        return new Law(
                (vector, name) -> joint.drawIn(vector, name, List.of(name)).get(0));
    }

    private static Law of(String familyName, double... parameters) {
        Family family = Family.named(familyName);
        if (Double.isFinite(parameters[0]) && family.isConstant().test(parameters)) {
            return new Law((vector, name) -> Affine.of(parameters[0]));
        }
        try {
            var density = family.factory().apply(parameters);
            return new Law((vector, name) -> vector.continuous(name, density, Location.NONE));
        } catch (IllegalArgumentException refusal) {
            throw invalid(familyName, parameters, refusal);
        }
    }

    private static Law counts(String familyName, double... parameters) {
        try {
            Counts counts =
                    CountFamily.named(familyName).orElseThrow().factory().apply(parameters);
            List<String> labels = Arrays.stream(counts.values())
                    .mapToObj(value -> Long.toString((long) value))
                    .toList();
            return new Law((vector, name) -> labels.size() == 1
                    ? Affine.of(counts.values()[0])
                    : vector.finite(name, labels, counts.probabilities(), counts.endless(), Location.NONE)
                            .taking(counts.values()));
        } catch (IllegalArgumentException refusal) {
            throw invalid(familyName, parameters, refusal);
        }
    }

    private static SdapproxException invalid(String familyName, double[] parameters, IllegalArgumentException refusal) {
        String given = Arrays.stream(parameters).mapToObj(Words::number).collect(Collectors.joining(", "));
        return SdapproxException.input("invalid-law", familyName + "(" + given + "): " + refusal.getMessage());
    }

    Affine drawIn(RandomVectorBuilder vector, String name) {
        return drawing.apply(vector, name);
    }
}
