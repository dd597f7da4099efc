package org.sdapprox.dsl.compiler.eval;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.sp.Arithmetic;
import org.sdapprox.dsl.sp.Comparison;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Index;
import org.sdapprox.dsl.sp.Logical;
import org.sdapprox.dsl.sp.LogicalOperator;
import org.sdapprox.dsl.sp.Operator;
import org.sdapprox.dsl.sp.Parentheses;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.Relation;
import org.sdapprox.dsl.sp.Signed;
import org.sdapprox.dsl.sp.Sum;

/**
 * An equation in a domain's condition that gives one index from those before it, as {@code i + j = k} gives j. The
 * members that meet it can be looked up, where a loop would test all. The whole condition is still tested on them.
 *
 * @param side the side in which the index stands, once and linearly
 */
record Equation(Index index, Expression side, Expression other) {
    /** Below this, sums and products of whole numbers are exact. */
    private static final double EXACT = 1e12;

    /** Finds one for some of an entry's indices, which needs no index that is bound with them or later. */
    static Optional<Equation> in(@Nullable Expression condition, List<Index> own, Set<Index> unbound) {
        if (condition instanceof Parentheses group && group.getItems().size() == 1) {
            return in(group.getItems().get(0), own, unbound);
        } else if (condition instanceof Logical both && both.getOperator() == LogicalOperator.AND) {
            return in(both.getLeft(), own, unbound).or(() -> in(both.getRight(), own, unbound));
        }
        if (!(condition instanceof Comparison test)
                || test.getRelation() != Relation.EQUAL
                || test.getLeft() instanceof Comparison) {
            return Optional.empty();
        }
        List<Reference> unknowns = EcoreUtil2.eAllOfType(test, Reference.class).stream()
                .filter(reference -> unbound.contains(reference.getTarget()))
                .toList();
        if (unknowns.size() != 1 || !own.contains(unknowns.get(0).getTarget())) {
            return Optional.empty();
        }
        EObject side = unknowns.get(0);
        while (isLinear(side.eContainer())) {
            side = side.eContainer();
        }
        return side.eContainer().equals(test)
                ? Optional.of(new Equation(
                        (Index) unknowns.get(0).getTarget(),
                        (Expression) side,
                        side.equals(test.getLeft()) ? test.getRight() : test.getLeft()))
                : Optional.empty();
    }

    private static boolean isLinear(EObject operation) {
        return operation instanceof Signed
                || (operation instanceof Parentheses group && group.getItems().size() == 1)
                || (operation instanceof Sum sum && !sum.getOperators().contains(Operator.LESS))
                || (operation instanceof Arithmetic product && product.getOperator() == Operator.TIMES);
    }

    /**
     * Returns the only value of the index that can meet the equation, if that is certain.
     *
     * @param whole whether the index takes only whole numbers, without which rounding could let others meet it
     */
    Optional<Object> solve(Interpreter evaluator, Bindings bindings, BooleanSupplier whole) {
        try {
            Object wanted = evaluator.value(other, bindings);
            if (side instanceof Reference) {
                return Optional.of(wanted).filter(symbol -> symbol instanceof String || symbol instanceof Double);
            } else if (whole.getAsBoolean()
                    && wanted instanceof Double target
                    && evaluator.value(side, bindings.with(index, 0.0)) instanceof Double start
                    && evaluator.value(side, bindings.with(index, 1.0)) instanceof Double next
                    && DoubleStream.of(target, start, next)
                            .allMatch(value -> value == Math.rint(value) && Math.abs(value) < EXACT)
                    && next - start != 0) {
                return Optional.of((target - start) / (next - start));
            }
            return Optional.empty();
        } catch (CompileError guarded) {
            // Another part of the condition may keep the loop from ever coming to this one.
            return Optional.empty();
        }
    }
}
