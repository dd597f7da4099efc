package org.sdapprox.engine.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.Cvar;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.multistage.train.MultistageSolver;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.operations.Series;
import org.sdapprox.engine.sweep.Sweep.Run;
import org.sdapprox.engine.sweep.Sweep.Status;

/** Solves a model at each value of an axis, with one seed and within one time limit. */
public final class Sweeper {
    /** The model at one value, with the warnings from making it. */
    public record Instance(StochasticProblem problem, SchemeSpec scheme, List<Diagnostic> warnings) {}

    private final Axis axis;
    private final DoubleFunction<Instance> models;
    private final Settings settings;
    private final Workers clock;
    private final Series series;
    private final Optional<Frontier> frontier;

    /** Heads each line of progress. */
    private volatile String place = "";

    private Sweeper(Axis axis, DoubleFunction<Instance> models, OptionalDouble level, Settings given) {
        this.axis = axis;
        this.models = models;
        settings = given.withProgress(new Progress() {
            @Override
            public void report(String message) {
                given.progress().report(place + message);
            }

            @Override
            public boolean cancelled() {
                return given.progress().cancelled();
            }
        });
        clock = new Workers(settings.threads(), settings.timeLimit(), settings.progress());
        series = new Series(settings, clock);
        frontier = level.stream()
                .mapToObj(own -> new Frontier(own, settings, clock))
                .findFirst();
    }

    /**
     * Sweeps a parameter. A value without a solution is a run like any other.
     *
     * @param models returns the model at a value, or throws a {@link ModelException}
     * @throws ModelException if the input is wrong at every value
     */
    public static Sweep over(Axis axis, DoubleFunction<Instance> models, Settings settings) {
        return new Sweep(
                axis, new Sweeper(axis, models, OptionalDouble.empty(), settings).runs(), OptionalDouble.empty());
    }

    /** Sweeps the weight of CVaR at a level, in place of the problem's own measure, and judges each decision. */
    public static Sweep frontier(
            StochasticProblem whole, SchemeSpec scheme, double level, List<Double> weights, Settings settings) {
        TwoStageProblem problem = whole.twoStage("a sweep of " + Axis.RISK_WEIGHT);
        Axis axis = new Axis(Axis.RISK_WEIGHT, weights);
        if (!(level > 0 && level < 1)) {
            throw ModelException.input(
                    "bad-risk",
                    "a sweep of the risk weight needs a level above 0 and below 1; name one, as with --risk"
                            + " 'cvar(level = 0.95, weight = 1)', whose weight is then replaced",
                    Location.NONE);
        }
        DoubleFunction<Instance> models = weight -> new Instance(
                new Cvar(level, weight).applyTo(problem, problem.objective().location()), scheme, List.of());
        OptionalDouble tail = OptionalDouble.of(level);
        return new Sweep(axis, new Sweeper(axis, models, tail, settings).runs(), tail);
    }

    private List<Run> runs() {
        List<Run> runs = new ArrayList<>();
        for (double value : axis.values()) {
            place = axis.name() + " = " + Axis.text(value) + " (" + (runs.size() + 1) + " of "
                    + axis.values().size() + "): ";
            runs.add(run(value));
        }
        if (runs.stream().allMatch(run -> run.status() == Status.ERROR)) {
            throw new ModelException(ModelException.Kind.INPUT, runs.get(0).diagnostics());
        }
        return List.copyOf(runs);
    }

    private Run run(double value) {
        List<Diagnostic> found = new ArrayList<>();
        boolean begun = false;
        Status status;
        try {
            clock.checkpoint();
            begun = true;
            clock.report("building the problem");
            return solve(value, models.apply(value), found);
        } catch (ModelException failure) {
            found.addAll(failure.diagnostics());
            status = switch (failure.kind()) {
                case INPUT -> Status.ERROR;
                case INFEASIBLE -> Status.INFEASIBLE;
                case UNBOUNDED -> Status.UNBOUNDED;
                case LIMIT -> begun ? Status.LIMIT : Status.SKIPPED;
            };
        } catch (OutOfMemoryError full) {
            String message = "the memory ran out; use fewer scenarios, or allow more, as with SDAPPROX_OPTS=-Xmx16g";
            found.add(Diagnostic.error("out-of-memory", message, Location.NONE));
            status = Status.LIMIT;
        }
        return new Run(value, status, Optional.empty(), Optional.empty(), List.copyOf(found));
    }

    private Run solve(double value, Instance model, List<Diagnostic> found) {
        found.addAll(model.warnings());
        Solution solution = model.problem() instanceof MultistageProblem staged
                ? MultistageSolver.solve(staged, model.scheme(), settings.withTimeLimit(clock.secondsLeft()))
                        .solution()
                : series.solve(model.problem().flat(), model.scheme());
        found.addAll(solution.warnings());
        Optional<Frontier.Judgement> judged =
                frontier.map(own -> own.judge(model.problem().flat(), solution));
        judged.ifPresent(own -> found.addAll(own.warnings()));
        boolean done = solution.status() == Solution.Status.OPTIMAL
                && judged.map(Frontier.Judgement::complete).orElse(true);
        return new Run(
                value,
                done ? Status.OPTIMAL : Status.LIMIT,
                Optional.of(solution),
                judged.map(Frontier.Judgement::tradeoff),
                found.stream().distinct().toList());
    }
}
