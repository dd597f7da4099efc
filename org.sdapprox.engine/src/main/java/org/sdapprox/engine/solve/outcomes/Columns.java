package org.sdapprox.engine.solve.outcomes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.event.Event;
import org.sdapprox.engine.scheme.event.Sparing;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.operations.Evaluator;
import org.sdapprox.engine.solve.rows.Layout;
import org.sdapprox.engine.solve.rows.OutcomeReader;
import org.sdapprox.engine.solve.rows.RandomColumns;

/**
 * The columns of a {@link Simulation}, under the model's own names: random values, recourse variables, chance
 * constraints, objective.
 */
public final class Columns implements Layout {
    final SecondStage stage;
    private final RandomColumns random;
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
        random = new RandomColumns(stage.random);
    }

    @Override
    public RandomColumns random() {
        return random;
    }

    @Override
    public OutcomeReader reader(int[] given) {
        return new GivenOutcomes(this, given);
    }

    @Override
    public List<String> names() {
        List<String> names = new ArrayList<>(random.names());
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
        List<Object> values = random.values(cells, stated);
        variables.values().forEach(cell -> values.add(feasible ? cells[cell] : Double.NaN));
        for (boolean own : holds) {
            values.add(own ? 1.0 : 0.0);
        }
        values.add(feasible ? objective.at(cells) + stage.sign * verdict.extra() : Double.NaN);
        return values;
    }
}
