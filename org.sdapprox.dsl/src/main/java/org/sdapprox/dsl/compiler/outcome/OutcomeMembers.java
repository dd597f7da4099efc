package org.sdapprox.dsl.compiler.outcome;

import static org.sdapprox.dsl.compiler.outcome.Quantities.applied;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.eclipse.emf.ecore.EObject;
import org.sdapprox.dsl.compiler.eval.Bindings;
import org.sdapprox.dsl.compiler.eval.DiscreteFactor;
import org.sdapprox.dsl.compiler.eval.Interpreter;
import org.sdapprox.dsl.compiler.eval.PiecewiseTerms;
import org.sdapprox.dsl.compiler.eval.Suffixes;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.LinearForm;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.ObjectiveDeclaration;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.VariableDeclaration;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.outcomes.Quantity;
import org.sdapprox.engine.solve.outcomes.Statistics;

/** Gives the {@link Quantity} of a variable, a random value, a constraint or an objective. */
final class OutcomeMembers {
    private record Member(Declaration declaration, Tuple key) {}

    private final Interpreter evaluator;
    private final Solution solution;
    private final Statistics statistics;
    private final BiFunction<Expression, Bindings, Quantity> translation;
    private final Map<Member, Quantity> defined = new HashMap<>();

    /** The translation is for the formulas that define variables. */
    OutcomeMembers(
            Interpreter evaluator,
            Solution solution,
            Statistics statistics,
            BiFunction<Expression, Bindings, Quantity> translation) {
        this.evaluator = evaluator;
        this.solution = solution;
        this.statistics = statistics;
        this.translation = translation;
    }

    /** The interpreter makes a new coordinate of a function of a discrete factor, which the problem does not have. */
    Object interpreted(Object value, Expression source) {
        if (value instanceof Affine datum && !statistics.knows(datum)) {
            return evaluator.operators().known(datum, source);
        }
        return value instanceof Affine datum ? Quantity.of(datum) : value;
    }

    static boolean isVarying(Reference reference) {
        EObject target = reference.getTarget();
        return target instanceof RandomDeclaration
                || target instanceof VariableDeclaration
                || target instanceof ConstraintDeclaration
                || target instanceof ObjectiveDeclaration;
    }

    Object member(Reference source, Tuple key, Bindings bindings) {
        Declaration target = (Declaration) source.getTarget();
        String suffix = Objects.requireNonNullElse(source.getSuffix(), "val");
        if (!isVarying(source)) {
            return evaluator.member(target, key, source, bindings);
        } else if (target instanceof RandomDeclaration) {
            return random(source, key, bindings);
        } else if (suffix.equals("lb") || suffix.equals("ub")) {
            return Quantity.of(evaluator.suffixes().bound(target, key, suffix.equals("lb"), source));
        } else if (suffix.equals("val") && target instanceof VariableDeclaration variable) {
            return variable(variable, key, source);
        } else if (suffix.equals("val") && evaluator.suffixes().isObjective(key.nameIn(target))) {
            return statistics.objective();
        } else if (target instanceof ConstraintDeclaration
                && evaluator.serviceLevels().limitOf(key.nameIn(target)).isEmpty()) {
            Constraint row = evaluator.suffixes().row(target, key, source);
            if (suffix.equals("val")) {
                return terms(row.terms());
            } else if (suffix.equals("dual") && evaluator.suffixes().isSecondStage(row)) {
                return Optional.ofNullable(statistics.duals().get(row.name()))
                        .orElseThrow(() -> new CompileError(
                                source,
                                "unsupported",
                                row.name()
                                        + " has no dual, since its recourse is integer or serves a"
                                        + " constraint on an expectation"));
            }
        }
        return evaluator.member(target, key, source, bindings);
    }

    /** Without the outcomes that are taken as known, a numeric member is the datum that the problem has too. */
    private Object random(Reference source, Tuple key, Bindings bindings) {
        Declaration target = (Declaration) source.getTarget();
        try {
            return interpreted(evaluator.member(target, key, source, Bindings.NONE), source);
        } catch (DiscreteFactor.OutcomeNeeded symbolic) {
            return interpreted(evaluator.member(target, key, source, bindings), source);
        }
    }

    private Quantity variable(VariableDeclaration declaration, Tuple key, Reference source) {
        Optional<Expression> formula = Attributes.definition(declaration);
        if (formula.isEmpty()) {
            return form(evaluator.variables().member(declaration, key, source, Bindings.NONE));
        }
        Member member = new Member(declaration, key);
        Quantity known = defined.get(member);
        if (known == null) {
            Bindings own = evaluator.domains().require(declaration, key, Bindings.NONE, source);
            known = evaluator.limits().nested(source, () -> translation.apply(formula.get(), own));
            defined.put(member, known);
        }
        return known;
    }

    private Quantity form(LinearForm form) {
        Quantity terms = terms(form.terms());
        return form.constant().isZero() ? terms : Quantity.sum(List.of(Quantity.of(form.constant()), terms));
    }

    private Quantity terms(List<Constraint.Term> terms) {
        return Quantity.sum(terms.stream()
                .map(term -> column(term.variable()).times(Quantity.of(term.coefficient())))
                .toList());
    }

    private Quantity column(int index) {
        PiecewiseTerms.Term term = evaluator.piecewiseTerms().all().get(index);
        if (term != null) {
            return applied(values -> term.function().at(values[0]), List.of(form(term.argument())));
        }
        Variable column = evaluator.variables().columns().get(index);
        return statistics.variable(column.name()).orElseGet(() -> Quantity.of(Suffixes.decided(column, solution)));
    }
}
