package org.sdapprox.engine.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.Cvar;
import org.sdapprox.engine.model.Risk;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.measures.Measure;
import org.sdapprox.engine.solve.operations.Evaluator;
import org.sdapprox.engine.solve.operations.Series;
import org.sdapprox.engine.solve.outcomes.Plan;

/**
 * Finds the mean and the risk of decisions for the model as written, whichever scheme has found them. The risk is the
 * optimum of a problem in which only the value at risk is free. It could also be had from the mean and the blend, but
 * their errors would be divided by the weight.
 */
final class Frontier {
    /** A decision's trade-off, with the reasons for what it lacks, and whether no limit cut the work short. */
    record Judgement(Sweep.Tradeoff tradeoff, List<Diagnostic> warnings, boolean complete) {}

    private final Cvar tail;
    private final Settings settings;
    private final Workers clock;
    private final Series risks;

    /** Neighbouring weights often share a decision. */
    private final Map<List<Double>, Judgement> known = new HashMap<>();

    Frontier(double level, Settings given, Workers clock) {
        tail = new Cvar(level, 1);
        // Points of their own, since a decision looks too good on those that it was fitted to.
        settings = new Settings(
                Seeds.derive(given.seed(), -2),
                given.threads(),
                OptionalDouble.empty(),
                given.timeLimit(),
                true,
                OptionalInt.empty(),
                given.progress(),
                given.cluster());
        this.clock = clock;
        risks = new Series(settings, clock);
    }

    /** Judges the solution of a problem at any weight. */
    Judgement judge(TwoStageProblem problem, Solution solution) {
        TwoStageProblem neutral = problem.risk().map(Risk::neutral).orElse(problem);
        double[] decision =
                Arrays.copyOf(solution.values(), neutral.decisionNames().size());
        return known.computeIfAbsent(Arrays.stream(decision).boxed().toList(), unused -> judge(neutral, decision));
    }

    private Judgement judge(TwoStageProblem neutral, double[] decision) {
        List<ModelException> failures = new ArrayList<>();
        List<Diagnostic> warnings = new ArrayList<>();
        Measure mean = attempt("mean", () -> mean(ordinary(neutral, decision), decision), failures, warnings);
        Measure risk = attempt("risk", () -> risk(ordinary(neutral, decision), decision), failures, warnings);
        boolean complete = !clock.isStopped()
                && failures.stream().noneMatch(failure -> failure.kind() == ModelException.Kind.LIMIT);
        return new Judgement(new Sweep.Tradeoff(mean, risk), warnings, complete);
    }

    private Measure attempt(
            String name, Supplier<Measure> work, List<ModelException> failures, List<Diagnostic> warnings) {
        try {
            clock.report("finding the decision's " + name);
            return work.get();
        } catch (ModelException failure) {
            String reason = failure.parts().reason();
            failures.add(failure);
            warnings.add(Diagnostic.warning(
                    "not-measured", "the decision's " + name + " is left out: " + reason, Location.NONE));
            return new Measure(Double.NaN, ErrorStatement.UNKNOWN, reason);
        }
    }

    /** Returns the problem without service levels in which the decision has the same costs. */
    private TwoStageProblem ordinary(TwoStageProblem neutral, double[] decision) {
        return Plan.of(
                        neutral,
                        NamedProgram.firstStage(neutral).named(decision, 1),
                        settings.withTimeLimit(clock.secondsLeft()),
                        "the frontier")
                .ordinary();
    }

    private Measure mean(TwoStageProblem neutral, double[] decision) {
        Evaluation result =
                Evaluator.evaluate(neutral, Catalogue.auto(), decision, settings.withTimeLimit(clock.secondsLeft()));
        return new Measure(
                result.objective(),
                ErrorStatement.of(result.error().value(), result.error().kind()),
                "");
    }

    private Measure risk(TwoStageProblem neutral, double[] decision) {
        Solution best = risks.solve(
                tail.applyTo(neutral.holding(decision), neutral.objective().location()), Catalogue.auto());
        Bounds bounds = best.bounds();
        return Measure.within(best.estimate(), bounds.lower(), bounds.upper(), bounds.kind());
    }
}
