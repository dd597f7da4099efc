package org.sdapprox.engine.solve.outcomes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.random.FiniteFactor;

/**
 * The distribution of every recourse variable, and the expected dual of every second-stage row, in declaration order.
 *
 * @param duals without the rows that integer variables or constraints on expectations are tied to
 */
public record OutcomeSummary(List<Entry> variables, Map<String, Statistic> duals) {
    /** The levels of the quantiles, which are those of the objective's distribution. */
    public static final List<Double> LEVELS = List.of(0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99);

    /**
     * One recourse variable.
     *
     * @param positive the probability that it is above zero
     * @param quantiles at the {@link #LEVELS}
     */
    public record Entry(
            String name, Statistic mean, Statistic deviation, Statistic positive, List<Statistic> quantiles) {
        /**
         * Returns the entry of some weighted values, unless all are NaN, which stands for an infeasible outcome.
         *
         * @param samples into how many independent samples of one size the values fall; 0 if they are all outcomes
         * @param tailIndex the power from which on their mean may be infinite
         */
        public static Optional<Entry> of(
                String name, double[] values, double[] weights, int samples, double tailIndex) {
            double[] known = new double[values.length];
            double[] positive = new double[values.length];
            double[] counted = new double[values.length];
            double dropped = 0;
            for (int row = 0; row < values.length; row++) {
                if (Double.isNaN(values[row])) {
                    dropped += weights[row];
                } else {
                    known[row] = values[row] + 0.0;
                    counted[row] = weights[row];
                }
            }
            double kept = Arrays.stream(counted).sum();
            if (kept == 0) {
                return Optional.empty();
            }
            double noise = Tolerances.VALUE
                    * Arrays.stream(known)
                            .map(Math::abs)
                            .filter(size -> Double.isFinite(FiniteFactor.limit(size)))
                            .reduce(1, Math::max);
            Arrays.setAll(known, row -> Math.abs(known[row]) <= noise ? 0 : known[row]);
            Arrays.setAll(positive, row -> known[row] > 0 ? 1 : 0);
            Statistic basis = Tally.basis(values.length, samples, "", dropped / (kept + dropped));
            Tally tally = new Tally(known, counted.clone(), samples, false, basis);
            String heavy = "a tail is too heavy for a sample to show its own error";
            return Optional.of(new Entry(
                    name,
                    samples > 0 && tailIndex <= 2 ? tally.mean().doubted(heavy) : tally.mean(),
                    samples > 0 && tailIndex <= 4 ? tally.deviation().doubted(heavy) : tally.deviation(),
                    new Tally(positive, counted, samples, true, basis).mean(),
                    LEVELS.stream().map(tally::quantile).toList()));
        }

        /** Returns the quantile at one of the {@link #LEVELS}. */
        public Statistic quantile(double level) {
            return quantiles.get(LEVELS.indexOf(level));
        }

        /** Returns all its numbers. */
        public List<Statistic> all() {
            return Stream.concat(Stream.of(mean, deviation, positive), quantiles.stream())
                    .toList();
        }
    }

    /** Asks all the questions. It fails as they do. */
    public static OutcomeSummary of(Statistics statistics) {
        Map<String, Quantity> variables = new LinkedHashMap<>();
        statistics
                .variableNames()
                .forEach(name -> variables.put(name, statistics.variable(name).orElseThrow()));
        // These need no work beyond the bases, and so come before the questions that may use it up.
        Map<String, Statistic> means = new HashMap<>();
        variables.forEach((name, variable) -> means.put(name, statistics.expectation(variable)));
        Map<String, Statistic> duals = new LinkedHashMap<>();
        statistics.duals().forEach((name, dual) -> duals.put(name, statistics.expectation(dual)));
        statistics.expect(variables.size() * (1 + LEVELS.size()));
        List<Entry> entries = new ArrayList<>();
        variables.forEach((name, variable) -> entries.add(new Entry(
                name,
                Objects.requireNonNull(means.get(name)),
                statistics.deviation(variable),
                statistics.expectation(variable.exceeds(Quantity.of(0))),
                LEVELS.stream()
                        .map(level -> statistics.quantile(variable, level))
                        .toList())));
        return new OutcomeSummary(List.copyOf(entries), Collections.unmodifiableMap(duals));
    }
}
