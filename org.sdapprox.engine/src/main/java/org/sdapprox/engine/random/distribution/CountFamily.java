package org.sdapprox.engine.random.distribution;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.PascalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.UniformDiscreteDistribution;

/**
 * A family of distributions on the whole numbers, as users name it. One line here adds a family to the language.
 *
 * @param factory refuses parameters outside its domain with an {@link IllegalArgumentException} for the user
 */
public record CountFamily(String name, List<String> parameters, Function<double[], DiscreteDistribution> factory) {
    /** The families of counts. */
    public static final List<CountFamily> ALL = List.of(
            new CountFamily("Poisson", List.of("mean"), p -> poisson(p[0])),
            new CountFamily("Bernoulli", List.of("p"), p -> binomial(1, p[0])),
            new CountFamily("Binomial", List.of("trials", "p"), p -> binomial(p[0], p[1])),
            new CountFamily("NegativeBinomial", List.of("successes", "p"), p -> negativeBinomial(p[0], p[1])),
            new CountFamily("DiscreteUniform", List.of("low", "high"), p -> uniform(p[0], p[1])));

    /** Returns the family of a name, if it is one of counts. */
    public static Optional<CountFamily> named(String name) {
        return ALL.stream().filter(family -> family.name.equals(name)).findFirst();
    }

    /** Returns the list of outcomes under some parameters. */
    public Counts counts(double[] given) {
        return Counts.of(factory.apply(given));
    }

    /** Returns the count that has as much probability below it as a standard normal score has. */
    public double atScore(double[] given, double score) {
        DiscreteDistribution law = factory.apply(given);
        double deviation = Math.sqrt(law.getVariance());
        if (law.getMean() + 40 * deviation > Integer.MAX_VALUE / 2.0) {
            // Only the far tail of a random parameter leads beyond the library's whole numbers.
            return Math.rint(Math.max(0, law.getMean() + score * deviation));
        }
        double tail = Laws.STANDARD_NORMAL.cumulative(-Math.abs(score));
        return score < 0 ? law.inverseCumulativeProbability(tail) : law.inverseSurvivalProbability(tail);
    }

    private static DiscreteDistribution poisson(double mean) {
        Laws.require(mean >= 0 && Double.isFinite(mean), "the mean must be finite and not negative");
        return mean == 0 ? uniform(0, 0) : PoissonDistribution.of(mean);
    }

    private static DiscreteDistribution binomial(double trials, double p) {
        Laws.require(trials >= 0, "the number of trials must not be negative");
        Laws.require(p >= 0 && p <= 1, "p is a probability, from 0 to 1");
        int count = whole(trials, "the number of trials");
        return count == 0 || p == 0 || p == 1 ? uniform(count * p, count * p) : BinomialDistribution.of(count, p);
    }

    private static DiscreteDistribution negativeBinomial(double successes, double p) {
        Laws.require(successes > 0 && Double.isFinite(successes), "the number of successes must be positive");
        Laws.require(p > 0 && p <= 1, "p is a probability above 0, and at most 1");
        if (p == 1) {
            return uniform(0, 0);
        }
        return successes == (int) successes
                ? PascalDistribution.of((int) successes, p)
                : new PolyaDistribution(successes, p);
    }

    private static DiscreteDistribution uniform(double low, double high) {
        Laws.require(low <= high, "the lower end comes first");
        return UniformDiscreteDistribution.of(whole(low, "each end"), whole(high, "each end"));
    }

    private static int whole(double value, String subject) {
        Laws.require(value == Math.rint(value), subject + " must be a whole number");
        if (Math.abs(value) > Integer.MAX_VALUE / 2.0) {
            throw Counts.tooMany();
        }
        return (int) value;
    }
}
