package org.sdapprox.engine.solve.outcomes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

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
