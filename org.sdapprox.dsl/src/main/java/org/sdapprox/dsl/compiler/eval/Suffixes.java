package org.sdapprox.dsl.compiler.eval;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.LinearForm;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.ObjectiveDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.VariableDeclaration;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.model.ChanceConstraint;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.Sense;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.solve.Attainment;
import org.sdapprox.engine.solve.Solution;

/** The bounds of variables and constraints and, once the problem is solved, their values. */
public final class Suffixes {
    private static final String SUMMARIES = "ask for its expectation(...), a probability(...) or a quantile(...)";

    /** Ends a message on what a statement cannot know in a model of more than two stages. */
    public static final String LATER_STAGES =
            "with more than two stages, statements know only the first; for the others use solve --outcomes"
                    + " or simulate";

    private final Interpreter evaluator;
    private final Map<String, Constraint> rowsByName = new HashMap<>();
    private List<Constraint> rows = List.of();
    private String objective = "";
    private boolean maximizing;
    private boolean reporting;
    private boolean staged;
    private @Nullable Solution solution;

    Suffixes(Interpreter evaluator) {
        this.evaluator = evaluator;
    }

    /** Takes the list to which the rows are going to be added. */
    void watch(List<Constraint> growing) {
        rows = growing;
    }

    /** From now on a variable stands for its value. */
    public void startReporting(StochasticProblem problem) {
        Objective goal = problem.flat().objective();
        staged = problem instanceof MultistageProblem;
        reporting = true;
        objective = goal.name();
        maximizing = goal.sense() == Sense.MAXIMIZE;
    }

    public boolean hasManyStages() {
        return staged;
    }

    private String summaries() {
        return staged ? LATER_STAGES : SUMMARIES;
    }

    public boolean isReporting() {
        return reporting;
    }

    public void solved(Solution result) {
        solution = result;
    }

    double value(Declaration target, Tuple key, Reference source, Bindings bindings) {
        String suffix = source.getSuffix() == null ? "val" : source.getSuffix();
        String name = key.nameIn(target);
        boolean variable = target instanceof VariableDeclaration;
        if (!(variable || target instanceof ConstraintDeclaration || target instanceof ObjectiveDeclaration)) {
            throw unavailable(source, "only variables, constraints and objectives have suffixes");
        } else if (suffix.equals("lb") || suffix.equals("ub")) {
            return fixed(bound(target, key, suffix.equals("lb"), source), source);
        } else if (!suffix.equals("val") && !(suffix.equals("dual") && target instanceof ConstraintDeclaration)) {
            throw unavailable(
                    source,
                    "the suffix '." + suffix + "' is not available; only .lb, .ub, .val and a constraint's .dual are");
        }
        Solution known = solution;
        if (known == null) {
            throw unavailable(source, name + " has no value before 'solve'; move the statement after it");
        } else if (target instanceof VariableDeclaration declaration) {
            return value(evaluator.variables().member(declaration, key, source, bindings), known, source);
        } else if (target instanceof ObjectiveDeclaration goal) {
            return name.equals(objective)
                    ? known.objective()
                    : evaluator
                            .operators()
                            .known(
                                    evaluator
                                            .columnTerms()
                                            .objective(
                                                    goal,
                                                    key,
                                                    evaluator.domains().require(goal, key, Bindings.NONE, source),
                                                    form -> value(form, known, source)),
                                    source);
        }
        Optional<ServiceLevels.Limit> limit = evaluator.serviceLevels().limitOf(name);
        if (limit.isPresent()) {
            Attainment attained = known.attainments().stream()
                    .filter(own -> own.level().name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> unavailable(source, name + " was not measured at this decision"));
            if (suffix.equals("dual")) {
                return slope(attained, limit.get(), source);
            }
            evaluator.functions().summaries().ifPresent(summaries -> summaries.noteLevel(source, attained));
            return limit.get().opposite() ? 1 - attained.value() : attained.value();
        }
        Constraint row = row(target, key, source);
        if (suffix.equals("dual")) {
            Double price = known.prices().get(row.name());
            if (price == null) {
                throw unavailable(
                        source,
                        isSecondStage(row)
                                ? name + " has a dual for each outcome; " + summaries()
                                : name + " has no shadow price; only the rows of a continuous first stage do"
                                        + (staged ? ", in a model of at most two" : ""));
            }
            return price;
        } else if (row.isRandom()) {
            throw unavailable(source, name + " depends on the outcome, so it has no single value; " + summaries());
        }
        return sum(row.terms(), known, source);
    }

    /** Returns the derivative of the optimum by a level's limit. A price is a worsening, for a tighter limit. */
    private double slope(Attainment attained, ServiceLevels.Limit limit, Reference source) {
        double price = attained.price()
                .orElseThrow(() -> unavailable(
                        source, attained.level().name() + " has no price at this solution; sweep its level instead"));
        double step = attained.level() instanceof ChanceConstraint ? Attainment.POINT : 1;
        return (limit.atMost() == maximizing ? price : 0 - price) / step;
    }

    public boolean isObjective(String name) {
        return name.equals(objective);
    }

    public boolean isSecondStage(Constraint row) {
        return row.isRandom()
                || row.terms().stream().anyMatch(term -> evaluator.variables().isRecourse(term.variable()));
    }

    public Affine bound(Declaration target, Tuple key, boolean lower, Reference source) {
        Optional<ServiceLevels.Limit> limit = evaluator.serviceLevels().limitOf(key.nameIn(target));
        if (limit.isPresent()) {
            if (limit.get().atMost() != lower) {
                return Affine.of(limit.get().value());
            }
        } else if (target instanceof ConstraintDeclaration) {
            Constraint row = row(target, key, source);
            return lower ? row.lower() : row.upper();
        } else if (target instanceof VariableDeclaration declaration
                && !evaluator.variables().isDefined(declaration)) {
            LinearForm form = evaluator.variables().member(declaration, key, source, Bindings.NONE);
            if (!form.hasVariables()) {
                return form.constant();
            }
            Variable column =
                    evaluator.variables().columns().get(form.terms().get(0).variable());
            return lower ? column.lower() : column.upper();
        }
        return lower ? Affine.NO_LOWER : Affine.NO_UPPER;
    }

    public Constraint row(Declaration declaration, Tuple key, Reference source) {
        for (Constraint row : rows.subList(rowsByName.size(), rows.size())) {
            rowsByName.put(row.name(), row);
        }
        Constraint row = rowsByName.get(key.nameIn(declaration));
        if (row == null) {
            throw new CompileError(
                    source, "outside-domain", key.nameIn(declaration) + " does not exist here; check the subscripts");
        }
        return row;
    }

    private double value(LinearForm form, Solution known, Reference source) {
        return fixed(form.constant(), source) + sum(form.terms(), known, source);
    }

    private double sum(List<Constraint.Term> terms, Solution known, Reference source) {
        double sum = 0;
        for (Constraint.Term term : terms) {
            // In a slack row, the variable of a piecewise-linear term need not equal the term.
            PiecewiseTerms.Term bent = evaluator.piecewiseTerms().all().get(term.variable());
            if (bent != null) {
                sum += fixed(term.coefficient(), source) * bent.function().at(value(bent.argument(), known, source));
                continue;
            }
            Variable column = evaluator.variables().columns().get(term.variable());
            if (column.stage() == Stage.SECOND) {
                throw unavailable(
                        source, "the recourse variable " + column.name() + " has no single value; " + summaries());
            }
            sum += fixed(term.coefficient(), source) * decided(column, known);
        }
        return sum;
    }

    /** Returns the value of a first-stage variable. */
    public static double decided(Variable column, Solution known) {
        Double value = known.decision().get(column.name());
        return value != null ? value : nearestToZero(column);
    }

    /** Returns a value for a variable that was dropped because nothing depends on it. */
    private static double nearestToZero(Variable column) {
        double value =
                Math.max(column.lower().constant(), Math.min(0, column.upper().constant()));
        return column.integer() ? Math.signum(value) * Math.ceil(Math.abs(value)) : value;
    }

    private static double fixed(Affine datum, Reference source) {
        if (datum.isRandom()) {
            throw unavailable(source, Places.excerpt(source) + " depends on the outcome, so it has no single value");
        }
        return datum.constant();
    }

    private static CompileError unavailable(Reference source, String message) {
        return new CompileError(source, "unsupported", message);
    }
}
