package org.sdapprox.engine.random.distribution;

import java.util.function.IntPredicate;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;

/**
 * The negative binomial distribution for any positive number of successes, as a fit to data gives it. The library has
 * it for whole numbers only. Its probabilities are those of beta distributions at p.
 */
record PolyaDistribution(double successes, double p) implements DiscreteDistribution {

    @Override
    public double probability(int count) {
        return count < 0 ? 0 : BetaDistribution.of(successes, count + 1.0).density(p) * p / (successes + count);
    }

    @Override
    public double cumulativeProbability(int count) {
        return count < 0 ? 0 : BetaDistribution.of(successes, count + 1.0).cumulativeProbability(p);
    }

    @Override
    public double survivalProbability(int count) {
        return count < 0 ? 1 : BetaDistribution.of(successes, count + 1.0).survivalProbability(p);
    }

    @Override
    public int inverseCumulativeProbability(double probability) {
        return first(count -> cumulativeProbability(count) >= probability);
    }

    @Override
    public int inverseSurvivalProbability(double probability) {
        return first(count -> survivalProbability(count) <= probability);
    }

    /** Returns the least count from which on a test holds. */
    private static int first(IntPredicate holds) {
        int fails = -1;
        int passes = 0;
        while (passes < Integer.MAX_VALUE / 2 && !holds.test(passes)) {
            fails = passes;
            passes = 2 * passes + 1;
        }
        while (passes - fails > 1) {
            int middle = fails + (passes - fails) / 2;
            if (holds.test(middle)) {
                passes = middle;
            } else {
                fails = middle;
            }
        }
        return passes;
    }

    @Override
    public double getMean() {
        return successes * (1 - p) / p;
    }

    @Override
    public double getVariance() {
        return getMean() / p;
    }

    @Override
    public int getSupportLowerBound() {
        return 0;
    }

    @Override
    public int getSupportUpperBound() {
        return Integer.MAX_VALUE;
    }

    @Override
    public Sampler createSampler(UniformRandomProvider source) {
        return () -> inverseCumulativeProbability(source.nextDouble());
    }
}
