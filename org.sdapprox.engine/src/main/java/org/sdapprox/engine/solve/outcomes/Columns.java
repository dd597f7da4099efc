package org.sdapprox.engine.solve.outcomes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.RandomValue;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.event.Event;
import org.sdapprox.engine.scheme.event.Sparing;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.operations.Evaluator;

/**
 * The columns of a {@link Simulation}, under the model's own names: random values, recourse variables, chance
 * constraints, objective.
 */
public final class Columns {
    /**
     * A random value.
     *
     * @param datum none if it is only the label of an outcome
     * @param factor the finite factor of the same name, if there is one
     * @param labels the strings that the datum counts, if it stands for one
     */
    record Input(
            String name, @Nullable Affine datum, @Nullable FiniteFactor factor, List<String> labels) {}

    final SecondStage stage;
    final List<Input> inputs = new ArrayList<>();
    final Map<String, Integer> variables;

    final List<Event> events;
    final Map<Event, int[]> ownCells;
    /** By the name of a chance constraint, the policy that gives up its dearest outcomes. */
    final Map<String, Sparing> sparings = new HashMap<>();

    private final Quantity objective;

    /**
     * Takes a decision by name. The time limit counts from now.
     *
     * @throws ModelException as {@link Plan#of} does
     */
    public Columns(TwoStageProblem problem, Map<String, Double> decision, Settings settings) {
        // Under a risk measure other outcomes may be the dearest ones.
        Optional<BiConsumer<String, Sparing>> taker =
                problem.risk().isPresent() ? Optional.empty() : Optional.of(sparings::put);
        stage = new SecondStage(Plan.of(problem, decision, settings, "simulate", taker), decision, settings);
        events = Events.of(stage.plan.neutral(), stage.workers);
        ownCells = Events.ownCells(events, stage, sparings.keySet());
        variables = stage.variables();
        objective = stage.objective();
        Map<String, List<FiniteFactor>> finite = stage.random.finite().stream()
                .collect(Collectors.groupingBy(FiniteFactor::name, LinkedHashMap::new, Collectors.toList()));
        // Factors that share a name are the cases of one value, and none of them is that value.
        finite.values().removeIf(cases -> cases.size() > 1);
        for (RandomValue value : stage.random.values()) {
            Optional<FiniteFactor> own = Optional.ofNullable(finite.remove(value.name()))
                    .map(cases -> cases.get(0))
                    .filter(factor -> value.value().coordinates().allMatch(coordinate -> isOf(factor, coordinate)));
            inputs.add(new Input(value.name(), value.value(), own.orElse(null), value.labels()));
        }
        inputs.addAll(
                0,
                finite.values().stream()
                        .map(cases -> new Input(cases.get(0).name(), null, cases.get(0), List.of()))
                        .toList());
    }

    private boolean isOf(FiniteFactor factor, int coordinate) {
        return stage.random.factorOf(coordinate) == stage.random.factorOf(factor.coordinate(0));
    }

    /** Returns the names of the random values. */
    public List<String> randomNames() {
        return inputs.stream().map(Input::name).toList();
    }

    /** Returns all names. */
    public List<String> names() {
        List<String> names = new ArrayList<>(randomNames());
        names.addAll(variables.keySet());
        events.forEach(event -> names.add(event.chance().name()));
        names.add(stage.problem.objective().name());
        return names;
    }

    /** Returns the warning on a decision that breaks the first stage, if it does. */
    public List<Diagnostic> warnings() {
        return Evaluator.firstStageWarnings(NamedProgram.firstStage(stage.problem), stage.decision());
    }

    /** Returns a row's values, with those that are stated in place of what the cells give. */
    List<Object> values(double[] cells, Map<Integer, Object> stated, boolean feasible, Events.Verdict verdict) {
        boolean[] holds = verdict.holds();
        List<Object> values = new ArrayList<>(inputs.size() + variables.size() + holds.length + 1);
        for (Input input : inputs) {
            Object given = stated.get(values.size());
            if (given != null) {
                values.add(given);
            } else if (input.datum != null && !input.labels.isEmpty()) {
                values.add(input.labels.get((int) input.datum.at(cells)));
            } else if (input.datum != null) {
                values.add(FiniteFactor.limit(input.datum.at(cells)));
            } else {
                FiniteFactor factor = Objects.requireNonNull(input.factor);
                values.add(factor.label((int) cells[SecondStage.numberOf(factor)]));
            }
        }
        variables.values().forEach(cell -> values.add(feasible ? cells[cell] : Double.NaN));
        for (boolean own : holds) {
            values.add(own ? 1.0 : 0.0);
        }
        values.add(feasible ? objective.at(cells) + stage.sign * verdict.extra() : Double.NaN);
        return values;
    }
}
