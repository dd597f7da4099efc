package org.sdapprox.dsl.compiler.eval;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Limits;
import org.sdapprox.dsl.compiler.value.LinearForm;
import org.sdapprox.dsl.sp.Call;
import org.sdapprox.dsl.sp.Comparison;
import org.sdapprox.dsl.sp.Conditional;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Iterated;
import org.sdapprox.dsl.sp.IteratedOperator;
import org.sdapprox.dsl.sp.Logical;
import org.sdapprox.dsl.sp.LogicalOperator;
import org.sdapprox.dsl.sp.Not;
import org.sdapprox.dsl.sp.Parentheses;
import org.sdapprox.dsl.sp.Relation;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVectorBuilder;

/** Turns the condition inside a constraint's {@code probability} into the rows that must all hold. */
final class EventRows {

    private final Interpreter evaluator;
    private final Rows rows;
    private final ConstraintDeclaration declaration;
    private final String name;
    private final List<Constraint> found = new ArrayList<>();

    private EventRows(Interpreter evaluator, Rows rows, ConstraintDeclaration declaration, String name) {
        this.evaluator = evaluator;
        this.rows = rows;
        this.declaration = declaration;
        this.name = name;
    }

    /** Returns the rows of a call's condition, or of its opposite where the probability has an upper limit. */
    static List<Constraint> of(
            Interpreter evaluator,
            Rows rows,
            ConstraintDeclaration declaration,
            String name,
            Call call,
            Bindings bindings,
            boolean opposite) {
        EventRows event = new EventRows(evaluator, rows, declaration, name);
        Expression condition = call.getArguments().get(0);
        try {
            event.add(condition, bindings, opposite, opposite);
        } catch (DiscreteFactor.OutcomeNeeded need) {
            throw new CompileError(
                    condition,
                    "invalid-event",
                    "the outcome of '" + need.factor().name() + "' cannot decide which rows " + name
                            + " has; use 'if' inside a comparison, as in 'stock >= if open = 1 then demand'");
        }
        return event.found;
    }

    private void add(Expression condition, Bindings bindings, boolean negated, boolean opposite) {
        if (condition instanceof Parentheses group && group.getItems().size() == 1) {
            add(group.getItems().get(0), bindings, negated, opposite);
        } else if (condition instanceof Not not) {
            add(not.getOperand(), bindings, !negated, opposite);
        } else if (condition instanceof Logical logical) {
            requireAll(negated == (logical.getOperator() == LogicalOperator.OR), condition, opposite);
            add(logical.getLeft(), bindings, negated, opposite);
            add(logical.getRight(), bindings, negated, opposite);
        } else if (condition instanceof Iterated loop
                && (loop.getOperator() == IteratedOperator.FORALL || loop.getOperator() == IteratedOperator.EXISTS)) {
            requireAll(negated == (loop.getOperator() == IteratedOperator.EXISTS), condition, opposite);
            evaluator
                    .domains()
                    .forEach(loop.getDomain(), bindings, (key, inner) -> add(loop.getBody(), inner, negated, opposite));
        } else if (condition instanceof Conditional choice && choice.getWhenFalse() != null) {
            boolean holds = evaluator.truth(choice.getCondition(), bindings);
            add(holds ? choice.getWhenTrue() : choice.getWhenFalse(), bindings, negated, opposite);
        } else if (condition instanceof Comparison comparison) {
            if (comparison.getLeft() instanceof Comparison before) {
                requireAll(!negated, condition, opposite);
                add(before, bindings, negated, opposite);
            }
            add(comparison, bindings, negated);
        } else {
            throw new CompileError(
                    condition,
                    "invalid-event",
                    Places.excerpt(condition)
                            + " is no comparison; write one such as 'stock >= demand', and join several by"
                            + " 'and' or 'forall'");
        }
    }

    private void requireAll(boolean all, Expression condition, boolean opposite) {
        if (all) {
            return;
        } else if (opposite
                && EcoreUtil2.eAllOfType(condition, Comparison.class).stream()
                        .map(Comparison::getRelation)
                        .noneMatch(EventRows::isStrict)) {
            throw ServiceLevels.wrongDirection(declaration, name);
        }
        throw new CompileError(
                condition,
                "invalid-event",
                Places.excerpt(condition)
                        + " leaves a choice among rows, which is not supported; ask that all of them hold,"
                        + " with 'and' or 'forall', or limit the chance that any fails, with 'or' or 'exists'");
    }

    private static boolean isStrict(Relation relation) {
        return relation == Relation.LESS || relation == Relation.GREATER;
    }

    private void add(Comparison comparison, Bindings bindings, boolean negated) {
        Relation relation = !negated
                ? comparison.getRelation()
                : switch (comparison.getRelation()) {
                    case LESS -> Relation.AT_LEAST;
                    case AT_MOST -> Relation.GREATER;
                    case EQUAL -> Relation.UNEQUAL;
                    case AT_LEAST -> Relation.LESS;
                    case GREATER -> Relation.AT_MOST;
                    case UNEQUAL -> Relation.EQUAL;
                };
        LinearForm form = LinearForm.of(evaluator.wholeFormula(Conditions.leftOf(comparison), bindings))
                .add(Operators.negate(evaluator.wholeFormula(comparison.getRight(), bindings)));
        if (form.isAveraged()) {
            throw LinearForm.misplacedExpectation(comparison);
        }
        String row = name + "." + (found.size() + 1);
        List<Constraint.Term> terms = rows.finiteTerms(form, name, declaration);
        boolean firstStage =
                terms.stream().noneMatch(term -> evaluator.variables().isRecourse(term.variable()));
        RandomVectorBuilder random = evaluator.randomness().builder();
        // Only then is the boundary met with probability zero. A decision of zero would cancel a random coefficient.
        boolean spread = firstStage && random.hasDensity(form.constant());
        EStructuralFeature sign = SpPackage.Literals.COMPARISON__RELATION;
        if (relation == Relation.EQUAL
                && (spread || (firstStage && terms.stream().anyMatch(term -> random.hasDensity(term.coefficient()))))) {
            throw new CompileError(
                    comparison,
                    sign,
                    "equality-event",
                    "the two sides of " + Places.excerpt(comparison)
                            + " are equal with probability zero, because their distribution is continuous; write "
                            + (negated ? "'>' or '<'" : "'>=' or '<='"));
        } else if (relation == Relation.UNEQUAL || (!spread && isStrict(relation))) {
            throw new CompileError(
                    comparison,
                    sign,
                    "invalid-event",
                    Places.excerpt(comparison)
                            + " makes it a failure that the two sides are equal, so that no decision may be the best; "
                            + (negated ? "count only '<' or '>' as a failure" : "write '>=' or '<='")
                            + ", with a margin if need be");
        }
        Affine side = Affine.ZERO.minus(form.constant());
        Affine lower = relation == Relation.AT_MOST || relation == Relation.LESS ? Affine.NO_LOWER : side;
        Affine upper = relation == Relation.AT_LEAST || relation == Relation.GREATER ? Affine.NO_UPPER : side;
        Rows.checkSides(name, lower, upper, declaration);
        found.add(new Constraint(row, terms, lower, upper, Places.of(declaration)));
        Limits.checkMembers(found.size(), declaration);
    }
}
