package org.sdapprox.engine.solve.outcomes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.ChanceConstraint;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.scheme.event.Event;
import org.sdapprox.engine.scheme.event.Sparing;
import org.sdapprox.engine.solve.service.Levels;

/** Tells at one outcome after another which chance constraints' rows can hold. One thread uses and closes it. */
final class Events implements AutoCloseable {
    /**
     * Which events hold at an outcome.
     *
     * @param extra what that costs beyond the cheapest recourse, as a minimisation
     */
    record Verdict(boolean[] holds, double extra) {}

    private final Columns columns;
    private final Map<String, Sparing.Solver> policies = new HashMap<>();
    private final List<Event.Test> tests;

    Events(Columns columns) {
        this.columns = columns;
        double[] decision = columns.stage.decision();
        tests = columns.events.stream().map(event -> event.test(decision)).toList();
        columns.sparings.forEach((name, policy) -> policies.put(name, policy.open()));
    }

    /** Returns the chance constraints in declaration order. */
    static List<ChanceConstraint> chances(TwoStageProblem problem) {
        return problem.levels().stream()
                .filter(ChanceConstraint.class::isInstance)
                .map(ChanceConstraint.class::cast)
                .toList();
    }

    /** Returns the event of each chance constraint, in declaration order. */
    static List<Event> of(TwoStageProblem problem, Workers workers) {
        List<ChanceConstraint> chances = chances(problem);
        if (chances.isEmpty()) {
            return List.of();
        }
        Levels levels = new Levels(problem, workers);
        // At a level of 1 the rows count as ordinary ones, and have an event only at a lower level.
        List<ServiceLevel> lowered = chances.stream()
                .filter(chance -> chance.required() == 1)
                .<ServiceLevel>map(chance -> chance.requiring(0))
                .toList();
        Levels certain = lowered.isEmpty() ? levels : new Levels(problem.withLevels(lowered), workers);
        return chances.stream()
                .map(chance -> (chance.required() == 1 ? certain : levels).event(chance))
                .toList();
    }

    /**
     * Returns the cells of the variables of each event that is alone in caring about them. Where it holds, the recourse
     * that shows that is as cheap as any, or else the one of its policy.
     */
    static Map<Event, int[]> ownCells(List<Event> events, SecondStage stage, Set<String> sparing) {
        List<ChanceConstraint> chances = chances(stage.plan.neutral());
        List<Event> open = IntStream.range(0, events.size())
                .filter(index -> chances.get(index).required() < 1)
                .mapToObj(events::get)
                .toList();
        Map<Integer, Long> users = open.stream()
                .flatMap(event -> event.block().names().variables().stream())
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        List<Variable> variables = stage.plan.steered().variables();
        Map<String, Integer> cells = stage.variables();
        Map<Event, int[]> own = new HashMap<>();
        for (Event event : open) {
            List<Integer> numbers = event.block().names().variables();
            if (sparing.contains(event.chance().name())
                    || numbers.stream()
                            .allMatch(number -> users.getOrDefault(number, 0L) == 1
                                    && variables.get(number).cost().isZero())) {
                own.put(
                        event,
                        numbers.stream()
                                .mapToInt(number -> Objects.requireNonNull(
                                        cells.get(variables.get(number).name())))
                                .toArray());
            }
        }
        return own;
    }

    /** Judges the outcome of some number, and writes the recourse of the {@link #ownCells}. */
    Verdict judge(double[] cells, long number) {
        boolean[] holds = new boolean[tests.size()];
        double extra = 0;
        for (int index = 0; index < holds.length; index++) {
            Event event = columns.events.get(index);
            Sparing.Solver policy = policies.get(event.chance().name());
            if (policy == null) {
                holds[index] = tests.get(index).test(event.block().names().inBlock(cells));
            } else {
                OptionalDouble served = policy.serve(cells, Seeds.unit(Seeds.derive(number, index)));
                holds[index] = served.isPresent();
                extra += served.orElse(0);
            }
            int[] own = columns.ownCells.get(event);
            for (int column = 0; holds[index] && own != null && column < own.length; column++) {
                cells[own[column]] = policy == null ? tests.get(index).recourse(column) : policy.recourse(column);
            }
        }
        return new Verdict(holds, extra);
    }

    @Override
    public void close() {
        tests.forEach(Event.Test::close);
        policies.values().forEach(Sparing.Solver::close);
    }
}
