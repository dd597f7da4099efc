package org.sdapprox.engine.random.distribution;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.sdapprox.engine.core.Words;

/**
 * A discrete distribution, as a list of outcomes in ascending order. In one of counts, each tail beyond a probability
 * of 1e-30 is one outcome: the end of the support, or where there is none, the first count of that tail.
 *
 * @param endless whether the last outcome stands for a tail without end
 */
public record Counts(double[] values, double[] probabilities, boolean endless) implements Serializable {
    /** As for the tails of continuous distributions: no penalty that a double tells from other costs makes it felt. */
    private static final double NEGLIGIBLE = 1e-30;

    /** Beyond so many, a count is as good as continuous, and its list is what takes the time. */
    private static final int MOST = 200_000;

    static Counts of(DiscreteDistribution law) {
        if (law.getVariance() == 0) {
            return new Counts(new double[] {law.getMean()}, new double[] {1}, false);
        }
        if (!(law.getMean() + 40 * Math.sqrt(law.getVariance()) < Integer.MAX_VALUE)) {
            throw tooMany();
        }
        int first = law.inverseCumulativeProbability(NEGLIGIBLE);
        int last = law.inverseSurvivalProbability(NEGLIGIBLE);
        if ((long) last - first > MOST) {
            throw tooMany();
        }
        SortedMap<Integer, Double> outcomes = new TreeMap<>();
        IntStream.rangeClosed(first, last).forEach(count -> outcomes.put(count, law.probability(count)));
        // However unlikely they are, the ends count for feasibility.
        if (first > law.getSupportLowerBound()) {
            outcomes.put(law.getSupportLowerBound(), Math.max(Double.MIN_NORMAL, law.cumulativeProbability(first - 1)));
        }
        boolean endless = law.getSupportUpperBound() == Integer.MAX_VALUE;
        if (last < law.getSupportUpperBound()) {
            outcomes.put(
                    endless ? last + 1 : law.getSupportUpperBound(),
                    Math.max(Double.MIN_NORMAL, law.survivalProbability(last)));
        }
        return new Counts(
                outcomes.keySet().stream().mapToDouble(Integer::doubleValue).toArray(),
                outcomes.values().stream().mapToDouble(Double::doubleValue).toArray(),
                endless);
    }

    /** Returns the distribution of some values with positive weights, which may repeat and come in any order. */
    public static Counts of(double[] values, double[] weights) {
        SortedMap<Double, Double> outcomes = new TreeMap<>();
        IntStream.range(0, values.length)
                .forEach(index -> outcomes.merge(values[index] + 0.0, weights[index], Double::sum));
        return new Counts(
                outcomes.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                outcomes.values().stream().mapToDouble(Double::doubleValue).toArray(),
                false);
    }

    /** Returns the outcomes as text. */
    public List<String> labels() {
        return Arrays.stream(values)
                .mapToObj(value -> value == (long) value ? Long.toString((long) value) : Words.number(value))
                .toList();
    }

    static IllegalArgumentException tooMany() {
        return new IllegalArgumentException(
                "its counts are too many or too large to list; use a continuous distribution such as Normal or Gamma");
    }
}
