package org.sdapprox.engine.solve.operations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.block.Origin;
import org.sdapprox.engine.scheme.Curvature;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.Tangent;
import org.sdapprox.engine.scheme.auto.Purpose;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.integer.IntegerEvaluator;
import org.sdapprox.engine.solve.integer.IntegerRecourse;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.oracle.Verdict;
import org.sdapprox.engine.solve.service.ServiceEvaluator;

/** Computes the expected recourse and its gradient at a given decision, with their errors. */
public final class Evaluator {
    private Evaluator() {}

    /**
     * Evaluates a decision, given in declaration order. One that breaks the first stage is evaluated with a warning.
     *
     * @throws ModelException if its recourse is infeasible or unbounded, or if the scheme does not apply
     */
    public static Evaluation evaluate(
            TwoStageProblem problem, SchemeSpec scheme, double[] decision, Settings settings) {
        return evaluate(problem, scheme, decision, settings, false);
    }

    /**
     * Evaluates a decision, if asked with the Hessian.
     *
     * @throws ModelException also if the scheme has no Hessian
     */
    public static Evaluation evaluate(
            TwoStageProblem problem, SchemeSpec scheme, double[] decision, Settings settings, boolean hessian) {
        Job job = Job.start(problem, settings);
        if (!problem.levels().isEmpty()) {
            requireDecision(job.firstStage(), decision);
            return ServiceEvaluator.evaluate(
                            job,
                            scheme,
                            decision,
                            (ordinary, spec) -> evaluate(
                                    ordinary,
                                    spec,
                                    decision,
                                    settings.withTimeLimit(job.workers().secondsLeft()),
                                    hessian),
                            Solver::solve)
                    .after(firstStageWarnings(job.firstStage(), decision));
        }
        if (!hessian && IntegerRecourse.in(problem).isPresent()) {
            requireDecision(job.firstStage(), decision);
            return IntegerEvaluator.evaluate(job, scheme, decision)
                    .after(firstStageWarnings(job.firstStage(), decision));
        }
        IntegerRecourse.refuse(problem);
        Oracle oracle = Oracle.of(job, scheme, Purpose.EVALUATION);
        requireDecision(job.firstStage(), decision);
        double tolerance = settings.tolerance().orElse(Tolerances.GAP);
        @Nullable Pass earlier = null;
        try {
            while (true) {
                Pass pass = Pass.of(job, oracle, decision, hessian);
                double error = pass.error().value();
                double allowed = tolerance * pass.expectation.size();
                earlier = pass;
                if (!(error > allowed) || !oracle.raise(error / allowed)) {
                    oracle.conclude(error <= allowed, tolerance);
                    boolean missed = error > allowed && settings.tolerance().isPresent();
                    return pass.report(
                            job,
                            decision,
                            oracle.choice(),
                            missed ? List.of(Explanations.toleranceMissed(tolerance)) : List.of());
                }
            }
        } catch (ModelException failure) {
            if (failure.kind() != ModelException.Kind.LIMIT || earlier == null) {
                throw failure;
            }
            return earlier.report(job, decision, earlier.choice, List.of(Explanations.asWarning(failure)));
        }
    }

    /** An evaluation at one effort. */
    private record Pass(Expectation expectation, Verdict verdict, SchemeChoice choice, Optional<Curvature> curvature) {
        static Pass of(Job job, Oracle oracle, double[] decision, boolean hessian) {
            job.report("evaluating");
            PointEvaluation point = new PointEvaluation(job, oracle, decision);
            job.report("measuring the error");
            Verdict verdict = point.judge(true);
            return new Pass(
                    point.expectation(),
                    verdict,
                    oracle.choice(),
                    hessian ? Optional.of(curvature(oracle, point.expectation())) : Optional.empty());
        }

        private static Curvature curvature(Oracle oracle, Expectation expectation) {
            return oracle.approximation()
                    .curvature(expectation, true)
                    .orElseThrow(() -> ModelException.input(
                            "no-hessian",
                            "the scheme " + oracle.choice().name()
                                    + " gives no Hessian for this model; use exact or lowerdim",
                            Location.NONE));
        }

        ErrorStatement error() {
            return verdict.assessment().orElseThrow().error();
        }

        Evaluation report(Job job, double[] decision, SchemeChoice scheme, List<Diagnostic> limits) {
            NamedProgram first = job.firstStage();
            List<Diagnostic> warnings = new ArrayList<>(verdict.warnings());
            warnings.addAll(limits);
            double sign = job.problem().objective().sense().sign();
            Tangent total = expectation.total();
            return new Evaluation(
                    job.firstStage().named(decision, 1),
                    sign * total.value() + 0.0,
                    sign * (first.program().objective(decision) + first.constant() + total.value()) + 0.0,
                    job.firstStage().named(total.gradient(), sign),
                    curvature.map(own -> new Evaluation.Hessian(
                            Arrays.stream(own.matrix())
                                    .map(row -> job.firstStage().named(row, sign))
                                    .toList(),
                            own.error())),
                    error(),
                    scheme,
                    limits.isEmpty(),
                    List.copyOf(warnings));
        }
    }

    public static void requireDecision(NamedProgram first, double[] decision) {
        if (decision.length != first.columns().size()
                || !Arrays.stream(decision).allMatch(Double::isFinite)) {
            throw ModelException.input(
                    "bad-decision",
                    "a decision needs " + Words.count(first.columns().size(), "finite value", "finite values"),
                    Location.NONE);
        }
    }

    /** Returns the warning on a decision that breaks the first stage, if it does. */
    public static List<Diagnostic> firstStageWarnings(NamedProgram first, double[] decision) {
        LinearProgram program = first.program();
        List<Origin> broken = new ArrayList<>();
        double[] activity = new double[program.rows()];
        for (int column = 0; column < decision.length; column++) {
            program.matrix().addColumn(column, decision[column], activity);
        }
        for (int row = 0; row < activity.length; row++) {
            if (isOutside(activity[row], program.rowLower()[row], program.rowUpper()[row])) {
                broken.add(first.rows().get(row));
            }
        }
        for (int column = 0; column < decision.length; column++) {
            if (isOutside(decision[column], program.lower()[column], program.upper()[column])) {
                Origin variable = first.columns().get(column);
                broken.add(new Origin("the bounds of " + variable.name(), variable.location()));
            }
        }
        first.integers()
                .filter(column -> isOutside(decision[column], Math.rint(decision[column]), Math.rint(decision[column])))
                .mapToObj(first.columns()::get)
                .forEach(variable ->
                        broken.add(new Origin("the integrality of " + variable.name(), variable.location())));
        return broken.isEmpty()
                ? List.of()
                : List.of(Diagnostic.warning(
                        "infeasible-decision",
                        "this decision breaks "
                                + Words.list(broken.stream().map(Origin::name).toList())
                                + "; it is evaluated all the same",
                        broken.get(0).location()));
    }

    private static boolean isOutside(double value, double lower, double upper) {
        return Math.max(lower - value, value - upper) > 1e-7 * Math.abs(value) + 1e-9;
    }
}
