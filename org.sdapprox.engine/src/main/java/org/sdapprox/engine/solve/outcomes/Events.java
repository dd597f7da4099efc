package org.sdapprox.engine.solve.outcomes;

import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.ChanceConstraint;
import java.util.List;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.event.Event;
import org.sdapprox.engine.solve.service.Levels;

/** Tells at one outcome after another which chance constraints' rows can hold. One thread uses and closes it. */
final class Events implements AutoCloseable {
    private final List<Event> events;
    private final List<Event.Test> tests;

    Events(List<Event> events, double[] decision) {
        this.events = events;
        tests = events.stream().map(event -> event.test(decision)).toList();
    }

    /** Returns the event of each chance constraint, in declaration order. */
    static List<Event> of(TwoStageProblem problem, Workers workers) {
        List<ChanceConstraint> chances = problem.levels().stream()
                .filter(ChanceConstraint.class::isInstance)
                .map(ChanceConstraint.class::cast)
                .toList();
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

    /** Returns for each event whether it holds at a point of the problem. */
    boolean[] at(double[] point) {
        boolean[] holds = new boolean[events.size()];
        for (int index = 0; index < holds.length; index++) {
            holds[index] = tests.get(index).test(events.get(index).block().names().inBlock(point));
        }
        return holds;
    }

    @Override
    public void close() {
        tests.forEach(Event.Test::close);
    }
}
