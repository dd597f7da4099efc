package org.sdapprox.engine.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.outcomes.Columns;
import org.sdapprox.engine.solve.outcomes.Quantity;
import org.sdapprox.engine.solve.outcomes.Simulation;
import org.sdapprox.engine.solve.outcomes.Statistics;

/**
 * What happens in the second stage at one decision. A name is that of a recourse variable, such as {@code short[2]}, of
 * a numeric random value, or of the objective, which is taken before any risk adjustment. What is solved for one
 * question serves the later ones, and threads take turns.
 *
 * <p>Every method throws an {@link SdapproxException} for an unknown name, for a recourse that is unbounded or nowhere
 * feasible, and if the run is stopped.
 */
public final class Outcomes {
    private final TwoStageProblem problem;
    private final Map<String, Double> decision;
    private final Settings settings;
    private final Statistics statistics;

    Outcomes(TwoStageProblem problem, Map<String, Double> decision, Settings settings) {
        this.problem = problem;
        this.decision = decision;
        this.settings = settings;
        statistics = new Statistics(problem, decision, false, settings);
    }

    /** Returns the mean of what has a name. */
    public Statistic expectation(String name) {
        return ask(() -> statistics.expectation(named(name)));
    }

    /** Returns its standard deviation. */
    public Statistic deviation(String name) {
        return ask(() -> statistics.deviation(named(name)));
    }

    /** Returns the probability that it is strictly above a threshold. */
    public Statistic probabilityAbove(String name, double threshold) {
        return ask(() -> statistics.expectation(named(name).exceeds(Quantity.of(threshold))));
    }

    /** Returns the least value that it does not exceed with at least some probability, strictly between 0 and 1. */
    public Statistic quantile(String name, double level) {
        return ask(() -> statistics.quantile(named(name), level));
    }

    /** Returns the mean of the dual of a second-stage row: the change in the objective per unit of its side. */
    public Statistic expectedDual(String row) {
        return ask(() ->
                statistics.expectation(Optional.ofNullable(statistics.duals().get(row))
                        .orElseThrow(() -> unknown(
                                row,
                                "second-stage row of a continuous recourse",
                                statistics.duals().keySet()))));
    }

    /**
     * Draws so many independent outcomes, as {@code simulate} does, and hands over a row for each in their order. A row
     * has the numeric random values, the recourse variables and the objective by name. Where there is no feasible
     * recourse, all but the random values are NaN.
     */
    public void simulate(int count, Consumer<Map<String, Double>> rows) {
        requireSome(count);
        SdapproxException.translating(() -> {
            Columns columns = new Columns(problem, decision, settings);
            List<String> names = columns.names();
            Simulation<Map<String, Double>> simulation =
                    new Simulation<>(columns, row -> numbers(names, row.values()), rows);
            simulation.draw(count, settings.seed());
            return simulation.finish();
        });
    }

    static void requireSome(int count) {
        if (count < 1) {
            throw SdapproxException.input("undefined-value", "a simulation needs at least 1 outcome, not " + count);
        }
    }

    static Map<String, Double> numbers(List<String> names, List<Object> values) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        for (int column = 0; column < names.size(); column++) {
            if (values.get(column) instanceof Double number) {
                numbers.put(names.get(column), number);
            }
        }
        return Collections.unmodifiableMap(numbers);
    }

    private synchronized Statistic ask(Supplier<org.sdapprox.engine.solve.outcomes.Statistic> question) {
        return new Statistic(SdapproxException.translating(question));
    }

    private Quantity named(String name) {
        return statistics
                .variable(name)
                .or(() -> name.equals(problem.objective().name())
                        ? Optional.of(statistics.objective())
                        : Optional.empty())
                .or(() -> problem.random().values().stream()
                        .filter(value -> value.name().equals(name))
                        .findFirst()
                        .map(value -> Quantity.of(value.value())))
                .orElseThrow(() ->
                        unknown(name, "recourse variable, random value or objective", statistics.variableNames()));
    }

    private static SdapproxException unknown(String name, String kind, Set<String> known) {
        return SdapproxException.input(
                "unknown-name",
                "'" + name + "' is no " + kind
                        + (known.isEmpty() ? "" : "; the second stage has " + Words.list(known)));
    }
}
