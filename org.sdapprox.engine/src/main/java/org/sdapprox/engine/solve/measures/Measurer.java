package org.sdapprox.engine.solve.measures;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.operations.Evaluator;
import org.sdapprox.engine.solve.operations.Solver;

/** Computes the {@link Measures} of the model as written, whichever scheme has solved it. */
public final class Measurer {
    private final SchemeSpec auto = Catalogue.auto();
    private final long started = System.nanoTime();
    private final TwoStageProblem problem;
    private final Settings settings;
    private final double sign;
    private double[] meanDecision = {};
    /** The name of a formula in the data whose mean is only estimated, once the problem at the means has met one. */
    private Optional<String> estimated = Optional.empty();

    private boolean complete = true;

    private Measurer(TwoStageProblem problem, Settings settings) {
        this.problem = problem;
        this.settings = settings;
        sign = problem.objective().sense().sign();
    }

    /** Measures a solved problem. What cannot be computed within the time limit, or at all, is left out. */
    public static Measures measure(TwoStageProblem problem, Solution solution, Settings settings) {
        if (problem.risk().isPresent()) {
            Measure none = Measure.leftOut("it is defined for an expectation, and this objective is adjusted by cvar");
            return new Measures(none, none, none, none, none, true);
        } else if (!problem.levels().isEmpty()) {
            Measure none = Measure.leftOut("it needs constraints that hold outcome by outcome, and "
                    + problem.levels().get(0).name() + " is a service level");
            return new Measures(none, none, none, none, none, true);
        }
        return new Measurer(problem, settings).run(solution);
    }

    private Measures run(Solution solution) {
        Measure ev = doubted(attempt("the problem at the means", this::expectedValue));
        Measure eev = Double.isFinite(ev.value())
                ? doubted(attempt("the decision for the means", () -> evaluate(problem, meanDecision, true)))
                : Measure.leftOut("there is no decision for the means");
        Measure ws = attempt("the problem of some outcome", this::waitAndSee);
        Bounds bounds = solution.bounds();
        double optimum = solution.estimate();
        return new Measures(
                ev, eev, ws, gap("WS", ws, -sign, optimum, bounds), gap("EEV", eev, sign, optimum, bounds), complete);
    }

    /** Nothing is claimed of a measure that rests on an estimated mean. */
    private Measure doubted(Measure measure) {
        if (estimated.isEmpty() || !measure.isKnown()) {
            return measure;
        }
        String doubt = "the mean of " + estimated.get() + " is estimated from a sample";
        return new Measure(
                measure.value(),
                ErrorStatement.UNKNOWN,
                measure.note().isEmpty() ? doubt : measure.note() + "; " + doubt);
    }

    /** Returns the distance from the optimum to a measure that is known to lie on one side of it. */
    private static Measure gap(String name, Measure other, double side, double optimum, Bounds bounds) {
        double distance = side * (other.value() - optimum);
        if (distance == Double.POSITIVE_INFINITY) {
            return new Measure(distance, ErrorStatement.of(0, other.error().kind()), name + " is infinite");
        } else if (!Double.isFinite(distance)) {
            return Measure.leftOut("it needs " + (other.isKnown() ? "a finite " : "") + name);
        }
        double one = side * (other.value() - bounds.lower());
        double two = side * (other.value() - bounds.upper());
        return Measure.within(
                Math.max(0, distance),
                Math.max(0, Math.min(one, two) - other.error().value()),
                Math.max(one, two) + other.error().value(),
                other.error().kind().compareTo(bounds.kind()) > 0
                        ? other.error().kind()
                        : bounds.kind());
    }

    private Measure attempt(String subject, Supplier<Measure> work) {
        try {
            return work.get();
        } catch (ModelException failure) {
            complete &= failure.kind() != ModelException.Kind.LIMIT;
            return switch (failure.kind()) {
                case INFEASIBLE -> endless(sign, subject + " is infeasible", failure);
                case UNBOUNDED -> endless(-sign, subject + " is unbounded", failure);
                case INPUT, LIMIT ->
                    Measure.leftOut(failure.diagnostics().get(0).message());
            };
        }
    }

    /** The cause is told without its verdict and its cure, which would be taken for those of the model itself. */
    private static Measure endless(double side, String verdict, ModelException failure) {

        return new Measure(
                side * Double.POSITIVE_INFINITY,
                ErrorStatement.of(0, Assurance.PROVEN),
                verdict + ": " + failure.parts().reason());
    }

    private Measure expectedValue() {
        double[] mean = problem.random().mean();
        UnaryOperator<Affine> fixed = datum -> {
            estimated = estimated.or(() -> datum.coordinates()
                    .filter(coordinate -> !problem.random().knowsMean(coordinate))
                    .mapToObj(problem.random()::nameOf)
                    .findFirst());
            return Affine.of(datum.at(mean));
        };
        Objective goal = problem.objective();
        TwoStageProblem certain = new TwoStageProblem(
                problem.name(),
                new Objective(goal.name(), goal.sense(), fixed.apply(goal.constant()), goal.location()),
                variables(Stage.FIRST, fixed),
                problem.constraints().stream().map(row -> row(row, fixed)).toList(),
                problem.random().marginal(new int[0]));
        Solution best = Solver.solve(certain, auto, remaining());
        complete &= best.status() == Solution.Status.OPTIMAL;
        meanDecision = problem.variables(Stage.FIRST).stream()
                .mapToDouble(variable -> best.decision().getOrDefault(variable.name(), Double.NaN))
                .toArray();
        Bounds bounds = best.bounds();
        return Measure.within(best.objective(), bounds.lower(), bounds.upper(), bounds.kind());
    }

    /** With no first stage left, the expected recourse is the mean of each outcome's own optimum. */
    private Measure waitAndSee() {
        TwoStageProblem foreseen = new TwoStageProblem(
                problem.name(),
                problem.objective(),
                variables(Stage.SECOND, datum -> datum),
                problem.constraints(),
                problem.random());
        // The solution is feasible wherever these problems must be, and has its own warnings about that.
        return evaluate(foreseen, new double[0], false);
    }

    private Measure evaluate(TwoStageProblem subject, double[] decision, boolean warn) {
        Evaluation result = Evaluator.evaluate(subject, auto, decision, remaining());
        complete &= result.reached();
        String note = warn ? result.warnings().stream().map(Diagnostic::message).collect(Collectors.joining("; ")) : "";
        return new Measure(result.objective(), result.error(), note);
    }

    /** Returns settings with what is left of the time, and with the default accuracy and effort. */
    private Settings remaining() {
        double seconds = Math.max(1e-9, settings.timeLimit() - 1e-9 * (System.nanoTime() - started));
        return new Settings(
                settings.seed(),
                settings.threads(),
                OptionalDouble.empty(),
                seconds,
                true,
                settings.replications(),
                settings.progress(),
                settings.cluster());
    }

    private List<Variable> variables(Stage stage, UnaryOperator<Affine> change) {
        return problem.variables().stream()
                .map(old -> new Variable(
                        old.name(),
                        stage,
                        change.apply(old.lower()),
                        change.apply(old.upper()),
                        change.apply(old.cost()),
                        old.integer(),
                        old.location()))
                .toList();
    }

    private static Constraint row(Constraint old, UnaryOperator<Affine> change) {
        List<Constraint.Term> terms = old.terms().stream()
                .map(term -> new Constraint.Term(term.variable(), change.apply(term.coefficient())))
                .filter(term -> !term.coefficient().isZero())
                .toList();
        return new Constraint(old.name(), terms, change.apply(old.lower()), change.apply(old.upper()), old.location());
    }
}
