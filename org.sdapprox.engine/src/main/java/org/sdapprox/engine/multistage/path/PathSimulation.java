package org.sdapprox.engine.multistage.path;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.multistage.policy.Course;
import org.sdapprox.engine.multistage.policy.Policy;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.outcomes.Simulation;
import org.sdapprox.engine.solve.rows.OutcomeStream;
import org.sdapprox.engine.solve.rows.Row;

/**
 * Follows a policy along one path after another. The row of a path that comes to an infeasible stage has the decisions
 * before that stage.
 *
 * @param <T> what the caller makes of a row, which happens on several threads
 */
public final class PathSimulation<T> extends OutcomeStream<PathSimulation.Batch<T>> {
    /** Some rows, with the objectives of the feasible ones. */
    record Batch<T>(List<T> rows, List<Double> objectives) {}

    private final PathColumns columns;
    private final Workers workers;
    private final Function<Row, T> form;
    private final Consumer<T> sink;
    private final SummaryStatistics objective = new SummaryStatistics();

    /** Starts a run whose rows are given a form, and then go to a sink on the caller's thread. */
    public PathSimulation(PathColumns columns, Settings settings, Function<Row, T> form, Consumer<T> sink) {
        this(columns, new Workers(settings.threads(), settings.timeLimit(), settings.progress()), form, sink);
    }

    private PathSimulation(PathColumns columns, Workers workers, Function<Row, T> form, Consumer<T> sink) {
        super(columns.random().random(), workers, columns.names().size(), columns.policy.work());
        this.columns = columns;
        this.workers = workers;
        this.form = form;
        this.sink = sink;
    }

    /** Follows the paths that are left. */
    public Simulation.Summary finish() {
        return Simulation.Summary.of(flush(), objective, List.of(), List.of(), true);
    }

    @Override
    protected Batch<T> solve(List<Waiting> outcomes, long first) {
        MultistageProblem problem = columns.policy.problem();
        Policy.Follower follower = columns.policy.follower();
        Batch<T> batch = new Batch<>(new ArrayList<>(), new ArrayList<>());
        double[] point = new double[columns.random().random().dimension()];
        for (Waiting outcome : outcomes) {
            workers.checkpoint();
            Map<Integer, Object> stated = outcome.placing().apply(point);
            List<Object> values = columns.random().values(point, stated);
            Course course = follower.follow(point, problem.stages());
            IntStream.of(columns.variables).forEach(variable -> values.add(course.values()[variable]));
            boolean feasible = course.stages() == problem.stages();
            double total = feasible ? course.objective(problem, point) : Double.NaN;
            values.add(total);
            if (feasible) {
                batch.objectives.add(total);
            }
            batch.rows.add(form.apply(new Row(outcome.carried(), values, feasible)));
        }
        return batch;
    }

    @Override
    protected void take(Batch<T> batch) {
        batch.rows.forEach(sink);
        batch.objectives.forEach(objective::addValue);
    }
}
