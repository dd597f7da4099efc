package org.sdapprox.dsl.compiler.eval;

import java.util.List;
import org.sdapprox.dsl.compiler.value.RandomTruth;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.sp.Comparison;
import org.sdapprox.dsl.sp.Conditional;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Iterated;
import org.sdapprox.dsl.sp.IteratedOperator;
import org.sdapprox.dsl.sp.Logical;
import org.sdapprox.dsl.sp.LogicalOperator;
import org.sdapprox.dsl.sp.Relation;
import org.sdapprox.engine.random.Affine;

/** Evaluates conditions, each to a {@link Boolean} or a {@link RandomTruth}, and the choices that rest on them. */
public final class Conditions {

    private final Interpreter evaluator;
    private final Operators operators;

    Conditions(Interpreter evaluator, Operators operators) {
        this.evaluator = evaluator;
        this.operators = operators;
    }

    Object of(Expression expression, Bindings bindings) {
        Object value = evaluator.value(expression, bindings);
        if (value instanceof Boolean || value instanceof RandomTruth) {
            return value;
        }
        return value instanceof Affine datum
                ? compared(datum, Relation.UNEQUAL, Affine.ZERO, expression)
                : evaluator.asTruth(value, expression);
    }

    /** Returns the left operand. In a chain such as {@code a < b < c} it is the right one of the link before. */
    public static Expression leftOf(Comparison comparison) {
        return comparison.getLeft() instanceof Comparison before ? before.getRight() : comparison.getLeft();
    }

    Object comparison(Comparison comparison, Bindings bindings) {
        if (!(comparison.getLeft() instanceof Comparison before)) {
            return link(comparison, bindings);
        }
        Object holds = comparison(before, bindings);
        return holds.equals(false) ? holds : joined(true, holds, link(comparison, bindings), comparison);
    }

    private Object link(Comparison comparison, Bindings bindings) {
        Object left = evaluator.value(leftOf(comparison), bindings);
        Object right = evaluator.value(comparison.getRight(), bindings);
        if ((left instanceof Affine || right instanceof Affine)
                && Operators.isDatum(left)
                && Operators.isDatum(right)) {
            return compared(Operators.datum(left), comparison.getRelation(), Operators.datum(right), comparison);
        }
        return Symbols.holds(
                evaluator.asSymbol(left, leftOf(comparison)),
                comparison.getRelation(),
                evaluator.asSymbol(right, comparison.getRight()));
    }

    private Object compared(Affine left, Relation relation, Affine right, Expression source) {
        Affine holds = evaluator.randomness().formula(source, List.of(left, right), formulas -> switch (relation) {
            case AT_LEAST, LESS -> formulas.atLeast(left, right);
            case AT_MOST, GREATER -> formulas.atLeast(right, left);
            case EQUAL, UNEQUAL -> formulas.product(formulas.atLeast(left, right), formulas.atLeast(right, left));
        });
        boolean negated = relation == Relation.LESS || relation == Relation.GREATER || relation == Relation.UNEQUAL;
        return RandomTruth.of(negated ? Affine.ONE.minus(holds) : holds);
    }

    Object logical(Logical logical, Bindings bindings) {
        boolean all = logical.getOperator() == LogicalOperator.AND;
        Object left = of(logical.getLeft(), bindings);
        return left.equals(!all) ? left : joined(all, left, of(logical.getRight(), bindings), logical);
    }

    Object quantified(Iterated loop, Bindings bindings) {
        boolean all = loop.getOperator() == IteratedOperator.FORALL;
        Object[] truth = {all};
        evaluator.domains().visit(loop.getDomain(), bindings, (key, inner) -> {
            truth[0] = joined(all, truth[0], of(loop.getBody(), inner), loop);
            return !truth[0].equals(!all);
        });
        return truth[0];
    }

    /** Returns whether both hold, or else whether either does. */
    private Object joined(boolean both, Object left, Object right, Expression source) {
        if (left instanceof Boolean first && right instanceof Boolean second) {
            return both ? first && second : first || second;
        } else if (!both) {
            return RandomTruth.not(joined(true, RandomTruth.not(left), RandomTruth.not(right), source));
        }
        return RandomTruth.of(
                evaluator.randomness().product(RandomTruth.indicator(left), RandomTruth.indicator(right), source));
    }

    /** Under a random condition, both branches count: each times the indicator of its case. */
    Object choice(Conditional choice, Bindings bindings) {
        Object truth = of(choice.getCondition(), bindings);
        if (!(truth instanceof RandomTruth random)) {
            return branch(choice, (Boolean) truth, bindings);
        }
        Object whenTrue = branch(choice, true, bindings);
        Object whenFalse = branch(choice, false, bindings);
        if (!(Interpreter.isFormula(whenTrue) && Interpreter.isFormula(whenFalse))) {
            return branch(choice, operators.known(random.indicator(), choice) != 0, bindings);
        }
        return Operators.add(
                operators.multiply(whenTrue, random.indicator(), choice),
                operators.multiply(whenFalse, Affine.ONE.minus(random.indicator()), choice),
                choice);
    }

    private Object branch(Conditional choice, boolean holds, Bindings bindings) {
        Expression branch = holds ? choice.getWhenTrue() : choice.getWhenFalse();
        return branch == null ? (Object) 0.0 : evaluator.value(branch, bindings);
    }
}
