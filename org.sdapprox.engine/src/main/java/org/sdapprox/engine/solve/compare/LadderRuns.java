package org.sdapprox.engine.solve.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.ModelException.Parts;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Assessment;
import org.sdapprox.engine.scheme.Ladder;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.Tangent;
import org.sdapprox.engine.scheme.auto.Auto;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.operations.Evaluator;
import org.sdapprox.engine.solve.operations.PointEvaluation;
import org.sdapprox.engine.solve.oracle.Verdict;

/** The way of a comparison up one ladder, until its top or until the rungs get too expensive. */
final class LadderRuns {
    /** A short run is timed again, up to so often and for about so long, and the best time counts. */
    private static final int TIMINGS = 5;

    /** Long beside the jitter of the clock, and short beside a comparison. */
    private static final double TIMING_SECONDS = 0.05;

    /** In a run that is shorter, loading and compiling the scheme's code may take most of the time. */
    private static final double SHORT_SECONDS = 0.5;

    private final TwoStageProblem problem;
    private final double[] decision;
    private final Ladder ladder;
    private final List<Trial> trials = new ArrayList<>();
    private final Map<String, List<Ladder.Rung>> failures = new LinkedHashMap<>();
    private final Map<String, String> objections = new HashMap<>();
    private double allowance;
    private int next;

    LadderRuns(TwoStageProblem problem, double[] decision, Ladder ladder, double allowance) {
        this.problem = problem;
        this.decision = decision;
        this.ladder = ladder;
        this.allowance = allowance;
    }

    /** Returns whether another scheme might succeed where this failure happened. */
    static boolean isOfScheme(ModelException failure) {
        return failure.kind() == ModelException.Kind.LIMIT || code(failure).equals("scheme-does-not-apply");
    }

    private static String code(ModelException failure) {
        return failure.diagnostics().get(0).code();
    }

    /** Returns what went wrong, without the advice. That a scheme does not apply goes without saying. */
    static String cause(ModelException failure) {
        Parts parts = failure.parts();
        return (isOfScheme(failure) ? "" : parts.verdict()) + parts.reason();
    }

    /** Returns the seconds that this climb may still take. */
    double allowance() {
        return allowance;
    }

    boolean hasBegun() {
        return next > 0;
    }

    boolean goesOn() {
        return next < ladder.rungs().size();
    }

    /** Tries the next rung, within the ladder's allowance and the seconds that the comparison has left. */
    void step(Settings settings, double left) {
        Ladder.Rung rung = ladder.rungs().get(next);
        settings.progress().report("comparing " + rung.spec());
        double seconds = Math.min(allowance, left);
        long started = System.nanoTime();
        try {
            trials.add(run(
                    rung,
                    settings.aside(seconds).withProgress(settings.progress().silenced())));
            next++;
        } catch (ModelException failure) {
            if (failure.isStop()) {
                abandon(settings.progress().cancelled() ? "the run was cancelled" : tooExpensive());
            } else if (failure.kind() == ModelException.Kind.LIMIT) {
                abandon(cause(failure));
            } else {
                // Objections of one kind differ only in their numbers, so the first stands for all.
                fail(objections.computeIfAbsent(code(failure), code -> cause(failure)));
            }
        }
        double taken = since(started);
        allowance -= taken;
        if (taken > allowance) {
            abandon(tooExpensive());
        }
    }

    private static String tooExpensive() {
        return "it needs more than its share of the time limit";
    }

    /** Keeps a rung's own reports from replacing the name of the rung. */
    private Trial run(Ladder.Rung rung, Settings settings) {
        long first = System.nanoTime();
        if (rung.spec().isOf(Auto.ENTRY)) {
            // Measuring its error is how it finds its effort, so the two cannot be timed apart.
            Evaluation result = Evaluator.evaluate(problem, rung.spec(), decision, settings);
            return new Trial(
                    rung,
                    since(first),
                    result.recourse(),
                    result.gradient(),
                    Optional.of(result.error()),
                    result.warnings());
        }
        Job job = Job.start(problem, settings);
        PointEvaluation point = PointEvaluation.of(job, rung.spec(), decision);
        double seconds = since(first);
        Optional<Verdict> verdict = verdict(point);
        if (seconds < SHORT_SECONDS && verdict.isPresent()) {
            seconds = Math.min(seconds, timeAgain(rung, settings));
        }
        double sign = problem.objective().sense().sign();
        Tangent total = point.expectation().total();
        return new Trial(
                rung,
                seconds,
                sign * total.value() + 0.0,
                job.firstStage().named(total.gradient(), sign),
                verdict.flatMap(Verdict::assessment).map(Assessment::error),
                verdict.map(Verdict::warnings).orElse(List.of()));
    }

    private double timeAgain(Ladder.Rung rung, Settings settings) {
        double best = Double.POSITIVE_INFINITY;
        long first = System.nanoTime();
        for (int timing = 0; timing < TIMINGS && since(first) < TIMING_SECONDS; timing++) {
            long started = System.nanoTime();
            PointEvaluation.of(Job.start(problem, settings), rung.spec(), decision);
            best = Math.min(best, since(started));
        }
        return best;
    }

    private static Optional<Verdict> verdict(PointEvaluation point) {
        try {
            return Optional.of(point.judge(true));
        } catch (ModelException failure) {
            if (failure.kind() != ModelException.Kind.LIMIT) {
                throw failure;
            }
            return Optional.empty();
        }
    }

    private static double since(long started) {
        return (System.nanoTime() - started) * 1e-9;
    }

    private void fail(String reason) {
        failures.computeIfAbsent(reason, key -> new ArrayList<>())
                .add(ladder.rungs().get(next++));
    }

    private void abandon(String reason) {
        while (goesOn()) {
            fail(reason);
        }
    }

    List<Trial> trials() {
        return trials;
    }

    /** Takes a trial out if it is one of this climb's, as its own error cannot be measured against itself. */
    void promote(Trial trial) {
        if (trials.remove(trial)) {
            failures.put("it is the reference", List.of(trial.rung()));
        }
    }

    /** Ends the climb; the reason is for the rungs that were not tried. */
    Comparison.Series finish(Comparison.Reference reference, String reason) {
        abandon(reason);
        List<String> notes = new ArrayList<>();
        failures.forEach((why, rungs) -> notes.add(
                rungs.size() == ladder.rungs().size()
                        ? why
                        : "no run at " + ladder.option() + " = "
                                + Words.list(rungs.stream()
                                        .map(rung -> Words.number(rung.effort(), 9))
                                        .toList())
                                + ": " + why));
        return new Comparison.Series(
                ladder.label(),
                ladder.rungs().get(0).spec().name(),
                ladder.option(),
                trials.stream().map(trial -> trial.against(reference)).toList(),
                List.copyOf(notes));
    }
}
