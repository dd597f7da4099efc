package org.sdapprox.dsl.compiler.eval;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.LinearForm;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.sp.Call;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Operator;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.sp.Sum;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Detail;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.ChanceConstraint;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.MeanConstraint;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;

/**
 * Turns the constraints that hold {@code probability} or {@code expectation} into the engine's service levels. While
 * such a constraint is evaluated, each of those calls is a variable that no problem has, so that any linear formula may
 * surround it.
 */
public final class ServiceLevels {

    /** The first of those variables; the others count down from it. */
    private static final int FIRST = Integer.MAX_VALUE;

    /** A call and, for an expectation, the value of its argument. */
    private record Part(Call call, Bindings bindings, Optional<LinearForm> averaged) {}

    /** A recourse variable that stands for the largest or the least of some formulas: 1 or -1. */
    private record Hinge(Expression source, double sign) {}

    /**
     * A level's limit as it was written.
     *
     * @param opposite whether the engine has the probability of the opposite event
     */
    record Limit(double value, boolean atMost, boolean opposite) {}

    private final Interpreter evaluator;
    private final List<ServiceLevel> levels = new ArrayList<>();
    private final List<Part> parts = new ArrayList<>();
    private final Map<Integer, Hinge> hinges = new HashMap<>();
    private final Map<String, Limit> limits = new HashMap<>();
    private @Nullable Rows rows;
    private @Nullable ConstraintDeclaration current;
    private String name = "";
    private boolean collecting;
    private boolean averaging;

    ServiceLevels(Interpreter evaluator) {
        this.evaluator = evaluator;
    }

    /** Returns the levels so far. */
    public List<ServiceLevel> all() {
        return levels;
    }

    /** Returns the limit of a constraint's member, if that is a level. */
    public Optional<Limit> limitOf(String member) {
        return Optional.ofNullable(limits.get(member));
    }

    /** Returns whether an element holds a call of {@code probability}. */
    public static boolean holdsProbability(EObject element) {
        return EcoreUtil2.eAllOfType(element, Call.class).stream()
                .anyMatch(call -> call.getFunction().equals(Functions.PROBABILITY));
    }

    /** Returns the side with which a constraint compares its probability, if it has one such side. */
    public static Optional<Expression> limitSide(ConstraintDeclaration declaration) {
        List<Expression> plain = declaration.getSides().stream()
                .filter(side -> !holdsProbability(side))
                .toList();
        return plain.size() == 1 ? Optional.of(plain.get(0)) : Optional.empty();
    }

    /** Returns whether a constraint may state a level. */
    static boolean mayBeIn(ConstraintDeclaration declaration) {
        return EcoreUtil2.eAllOfType(declaration, Call.class).stream().anyMatch(ServiceLevels::isSummary);
    }

    private static boolean isSummary(Call call) {
        return call.getFunction().equals(Functions.EXPECTATION)
                || call.getFunction().equals(Functions.PROBABILITY);
    }

    boolean takes(Call call) {
        return collecting && isSummary(call) && isOwn(call);
    }

    /** A definition's value is kept for other statements, in which a stand-in or a hinge would mean nothing. */
    private boolean isOwn(Expression expression) {
        return current != null && EcoreUtil.isAncestor(current, expression);
    }

    Object call(Call call, Bindings bindings) {
        Optional<LinearForm> averaged = Optional.empty();
        if (call.getFunction().equals(Functions.EXPECTATION)) {
            collecting = false;
            averaging = true;
            try {
                averaged = Optional.of(
                        LinearForm.of(evaluator.formula(call.getArguments().get(0), bindings.withoutOutcomes())));
            } finally {
                collecting = true;
                averaging = false;
            }
            LinearForm form = averaged.get();
            if (isFirstStage(form)
                    && data(form)
                            .allMatch(datum ->
                                    evaluator.randomness().builder().mean(datum).isPresent())) {
                return form.map(datum -> Affine.of(evaluator.randomness().mean(datum, call)));
            }
        }
        parts.add(new Part(call, bindings, averaged));
        return new LinearForm().addTerm(FIRST - (parts.size() - 1), Affine.ONE);
    }

    private boolean isFirstStage(LinearForm form) {
        return form.terms().stream().noneMatch(term -> evaluator.variables().isRecourse(term.variable()));
    }

    private static Stream<Affine> data(LinearForm form) {
        return Stream.concat(Stream.of(form.constant()), form.terms().stream().map(Constraint.Term::coefficient));
    }

    /** Returns whether the largest or the least of some values can, and must, be a variable of its own. */
    boolean hinges(Expression source, List<Object> given) {
        return averaging
                && given.stream().anyMatch(value -> value instanceof LinearForm form && form.hasVariables())
                && isOwn(source);
    }

    /**
     * Adds a recourse variable that is at least, or at most, each argument. The limit on its expectation makes it
     * tight.
     */
    LinearForm hinge(Expression source, String function, List<Object> given) {
        double sign = function.equals("min") ? -1 : 1;
        List<Object> arguments = function.equals("abs")
                ? List.of(given.get(0), Operators.negate(new LinearForm().add(given.get(0))))
                : given;
        List<Variable> columns = evaluator.variables().columns();
        int column = columns.size();
        String own = name + "." + function + (hinges.size() + 1);
        Location location = Places.of(source, null, 0);
        columns.add(new Variable(own, Stage.SECOND, Affine.NO_LOWER, Affine.NO_UPPER, Affine.ZERO, false, location));
        for (int index = 0; index < arguments.size(); index++) {
            LinearForm excess = new LinearForm().add(arguments.get(index)).map(datum -> datum.times(sign));
            if (excess.isAveraged()) {
                throw LinearForm.misplacedExpectation(source);
            }
            requireTight(finite(excess));
            Objects.requireNonNull(rows)
                    .constraints()
                    .add(new Constraint(
                            own + "." + (index + 1),
                            excess.addTerm(column, Affine.of(-sign)).terms(),
                            Affine.NO_LOWER,
                            Affine.ZERO.minus(excess.constant()),
                            location));
        }
        hinges.put(column, new Hinge(source, sign));
        return new LinearForm().addTerm(column, Affine.ONE);
    }

    /** Returns the terms of a formula inside an expectation, all of whose data must be finite. */
    private List<Constraint.Term> finite(LinearForm form) {
        ConstraintDeclaration declaration = Objects.requireNonNull(current);
        Rows.checkSides(name, form.constant(), form.constant(), declaration);
        return Objects.requireNonNull(rows).finiteTerms(form, name, declaration);
    }

    /** Refuses terms that are to be small, if that would push a hinge away from its arguments. */
    private void requireTight(List<Constraint.Term> terms) {
        for (Constraint.Term term : terms) {
            Hinge hinge = hinges.get(term.variable());
            if (hinge != null
                    && (term.coefficient().isRandom()
                            || hinge.sign * term.coefficient().constant() < 0)) {
                throw new CompileError(
                        hinge.source,
                        "nonlinear-term",
                        Places.excerpt(hinge.source)
                                + " is not linear here; in an expectation, a maximum of variables can only be"
                                + " limited from above and a minimum from below, with a fixed weight");
            }
        }
    }

    /** Evaluates one member of a constraint as a row, and returns that unless it has become a level. */
    Optional<Constraint> declare(
            Rows owner, ConstraintDeclaration declaration, String member, Supplier<Constraint> evaluation) {
        rows = owner;
        current = declaration;
        name = member;
        parts.clear();
        hinges.clear();
        Constraint row;
        collecting = true;
        try {
            row = evaluation.get();
        } finally {
            collecting = false;
        }
        List<Constraint.Term> calls =
                row.terms().stream().filter(ServiceLevels::isPart).toList();
        if (calls.isEmpty()) {
            return Optional.of(row);
        }
        boolean atMost = Double.isInfinite(row.lower().constant());
        if (row.isRandom()
                || row.terms().stream()
                        .anyMatch(term -> !isPart(term) && evaluator.variables().isRecourse(term.variable()))) {
            // In a row of the second stage a mean is meant as data, so its being only an estimate is the real fault.
            for (Part part : parts) {
                part.averaged.filter(this::isFirstStage).stream()
                        .flatMap(ServiceLevels::data)
                        .forEach(datum -> evaluator.randomness().mean(datum, part.call));
            }
            throw invalid(
                    declaration,
                    "has a random value or a recourse variable outside its expectation or probability; move it inside");
        } else if (atMost == Double.isInfinite(row.upper().constant())) {
            throw invalid(
                    declaration,
                    atMost
                            ? "has no finite limit; leave it out, or check its data"
                            : "is an equality or a range, but a probability or the expectation of a recourse variable"
                                    + " takes one limit; write '>=' or '<=', or give each limit a"
                                    + " constraint of its own");
        }
        double limit = (atMost ? row.upper() : row.lower()).constant();
        if (calls.stream().allMatch(term -> part(term).averaged.isPresent())) {
            levels.add(mean(row, atMost, limit));
        } else if (row.terms().size() > 1) {
            throw invalid(
                    declaration,
                    "must compare one probability with a number; give each its own constraint, without"
                            + " variables beside it");
        } else {
            double factor = calls.get(0).coefficient().constant();
            levels.add(chance(declaration, part(calls.get(0)), limit / factor + 0.0, atMost == (factor > 0)));
        }
        return Optional.empty();
    }

    /** Returns whether a term stands for a call. */
    static boolean isPart(Constraint.Term term) {
        return term.variable() > FIRST / 2;
    }

    private Part part(Constraint.Term term) {
        return parts.get(FIRST - term.variable());
    }

    private CompileError invalid(ConstraintDeclaration declaration, String fault) {
        return new CompileError(declaration, "invalid-constraint", name + " " + fault);
    }

    /** The expectations keep their signs, on whichever side they were written, so that the report speaks of them. */
    private MeanConstraint mean(Constraint row, boolean atMost, double limit) {
        double turn = row.terms().stream()
                        .filter(ServiceLevels::isPart)
                        .allMatch(term -> term.coefficient().constant() < 0)
                ? -1
                : 1;
        LinearForm sum = new LinearForm();
        for (Constraint.Term term : row.terms()) {
            double weight = turn * term.coefficient().constant();
            if (isPart(term)) {
                sum.add(new LinearForm().add(part(term).averaged.orElseThrow()).map(datum -> datum.times(weight)));
            } else {
                sum.addTerm(term.variable(), Affine.of(weight));
            }
        }
        MeanConstraint mean = new MeanConstraint(
                name, finite(sum), sum.constant(), atMost == (turn > 0), turn * limit + 0.0, row.location());
        requireTight(sum.map(datum -> datum.times(mean.sign())).terms());
        limits.put(name, new Limit(mean.required(), mean.atMost(), false));
        return mean;
    }

    private ChanceConstraint chance(ConstraintDeclaration declaration, Part part, double level, boolean atMost) {
        if (!(level >= 0 && level <= 1)) {
            throw invalidLevel(declaration, part.bindings, level);
        } else if (atMost && level > 0.5) {
            throw wrongDirection(declaration, name);
        }
        limits.put(name, new Limit(level, atMost, atMost));
        return new ChanceConstraint(
                name,
                EventRows.of(
                        evaluator, Objects.requireNonNull(rows), declaration, name, part.call, part.bindings, atMost),
                // The decimal that was written has a decimal complement, which a subtraction would miss.
                atMost ? BigDecimal.ONE.subtract(BigDecimal.valueOf(level)).doubleValue() : level,
                Places.of(declaration));
    }

    /** Blames the limit, or the {@code risk} of a limit {@code 1 - risk}. */
    private CompileError invalidLevel(ConstraintDeclaration declaration, Bindings bindings, double level) {
        String code = "invalid-level";
        String fault =
                name + " has the level " + Words.number(level, 12) + ", but a probability lies between 0 and 1; ";
        Expression blamed = limitSide(declaration)
                .map(side -> side instanceof Sum sum
                                && sum.getOperators().equals(List.of(Operator.MINUS))
                                && Places.text(sum.getOperands().get(0)).equals("1")
                        ? sum.getOperands().get(1)
                        : side)
                .orElse(null);
        if (blamed != null
                && evaluator.wholeFormula(blamed, bindings) instanceof Double written
                && written > 1
                && written <= 100) {
            String advice = "for " + Symbols.text(written) + "% write " + Words.number(written / 100, 12);
            return new CompileError(blamed, code, fault + advice, new Detail.Percentage());
        }
        return new CompileError(blamed == null ? declaration : blamed, code, fault + "correct it");
    }

    static CompileError wrongDirection(ConstraintDeclaration declaration, String member) {
        return new CompileError(
                declaration,
                SpPackage.Literals.CONSTRAINT_DECLARATION__RELATIONS,
                "wrong-direction",
                member + " limits its probability from above, but a service level asks for at least some probability;"
                        + " turn the sign round. An upper limit, of at most 0.5, suits only a failure, such as"
                        + " 'stock < demand'");
    }
}
