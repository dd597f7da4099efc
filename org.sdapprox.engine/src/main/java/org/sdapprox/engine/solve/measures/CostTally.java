package org.sdapprox.engine.solve.measures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.scheme.StudentInterval;
import org.sdapprox.engine.solve.measures.CostDistribution.Corner;
import org.sdapprox.engine.solve.measures.CostDistribution.Quantile;

/** Sums up the objectives of many outcomes as a {@link CostDistribution}. */
final class CostTally {
    private static final List<Double> LEVELS = List.of(0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99);
    private static final double TAIL = (1 - Assurance.CONFIDENCE) / 2;

    /** The least rise between two corners of the curve. */
    private static final double RISE = 1.0 / 400;

    /** A sum of probabilities that falls short of a level by rounding still reaches it. */
    private static final double ROUNDING = 1e-10;

    /** The objective at an outcome, or NaN if it has no feasible recourse. */
    record Outcome(double value, double weight) {
        boolean counts() {
            return !Double.isNaN(value);
        }
    }

    private final List<Outcome[]> batches;
    private final boolean exact;
    private final Outcome[] sorted;
    private final double[] cumulative;

    /** Takes the parts of an enumeration, or independent samples of one size. Some outcome must count. */
    CostTally(List<Outcome[]> batches, boolean exact) {
        this.batches = batches;
        this.exact = exact;
        sorted = batches.stream()
                .flatMap(Arrays::stream)
                .filter(Outcome::counts)
                .sorted(Comparator.comparingDouble(Outcome::value))
                .toArray(Outcome[]::new);
        double mass = mass(sorted);
        cumulative = new double[sorted.length];
        Arrays.setAll(cumulative, index -> (index == 0 ? 0 : cumulative[index - 1]) + sorted[index].weight / mass);
    }

    CostDistribution distribution() {
        double lost = batches.stream()
                .flatMap(Arrays::stream)
                .filter(outcome -> !outcome.counts())
                .mapToDouble(Outcome::weight)
                .sum();
        return new CostDistribution(
                exact,
                batches.stream().mapToInt(batch -> batch.length).sum(),
                lost / (lost + mass(sorted)),
                mean(sorted),
                exact ? ErrorStatement.of(0, Assurance.PROVEN) : meanError(),
                LEVELS.stream().map(this::quantile).toList(),
                curve());
    }

    private static double mass(Outcome[] outcomes) {
        return Arrays.stream(outcomes)
                .filter(Outcome::counts)
                .mapToDouble(Outcome::weight)
                .sum();
    }

    private static double mean(Outcome[] outcomes) {
        double sum = Arrays.stream(outcomes)
                .filter(Outcome::counts)
                .mapToDouble(outcome -> outcome.weight * outcome.value)
                .sum();
        return sum / mass(outcomes);
    }

    private ErrorStatement meanError() {
        double[] means = batches.stream().mapToDouble(CostTally::mean).toArray();
        return ErrorStatement.of(StudentInterval.of(means).halfWidth(), Assurance.STATISTICAL);
    }

    /** A sample's interval is that of the order statistics of independent points, which are less even than these. */
    private Quantile quantile(double level) {
        int found = Arrays.binarySearch(cumulative, level - ROUNDING);
        double value = sorted[Math.min(sorted.length - 1, found < 0 ? -found - 1 : found)].value;
        if (exact) {
            return new Quantile(level, value, value, value);
        }
        BinomialDistribution below = BinomialDistribution.of(sorted.length, level);
        int first = below.inverseCumulativeProbability(TAIL) - 1;
        int last = below.inverseCumulativeProbability(1 - TAIL);
        return new Quantile(
                level,
                value,
                first < 0 ? Double.NEGATIVE_INFINITY : sorted[first].value,
                last < sorted.length ? sorted[last].value : Double.POSITIVE_INFINITY);
    }

    /** The extremes of a sample are left out: they are chance, and would squeeze the rest of a drawing. */
    private List<Corner> curve() {
        List<Corner> corners = new ArrayList<>();
        double reached = 0;
        for (int index = 0; index < sorted.length; index++) {
            boolean last = index == sorted.length - 1;
            boolean endOfTies = last || sorted[index + 1].value > sorted[index].value;
            boolean extreme = exact && (last || corners.isEmpty());
            if (endOfTies && (extreme || cumulative[index] - reached >= RISE)) {
                reached = cumulative[index];
                corners.add(new Corner(sorted[index].value, Math.min(1, reached)));
            }
        }
        return List.copyOf(corners);
    }
}
