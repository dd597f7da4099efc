package org.sdapprox.dsl.compiler.eval;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Limits;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.compiler.value.TupleSet;
import org.sdapprox.dsl.scoping.Indexing;
import org.sdapprox.dsl.sp.Braces;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Iterated;
import org.sdapprox.dsl.sp.IteratedOperator;
import org.sdapprox.dsl.sp.Membership;
import org.sdapprox.dsl.sp.Range;
import org.sdapprox.dsl.sp.SetOperation;
import org.sdapprox.dsl.sp.SetOperator;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Words;

/** Builds sets and tests membership. */
final class SetExpressions {
    private final Interpreter evaluator;

    SetExpressions(Interpreter evaluator) {
        this.evaluator = evaluator;
    }

    /** Refuses a set whose members have another length. An empty set fits any. */
    static void checkDimension(TupleSet set, int wanted, Expression source) {
        if (set.dimension() != wanted && set.size() > 0) {
            throw new CompileError(
                    source,
                    "set-dimension",
                    "the members of " + Places.excerpt(source) + " have " + Words.count(set.dimension(), "component")
                            + ", but they must have " + wanted + " here");
        }
    }

    TupleSet build(Expression expression, Bindings bindings) {
        if (expression instanceof Range range) {
            return range(range, bindings);
        } else if (expression instanceof SetOperation operation) {
            return operate(operation, bindings);
        } else if (expression instanceof Iterated loop && loop.getOperator() != IteratedOperator.SETOF) {
            return gather(loop, bindings);
        }
        int dimension = evaluator.shapes().dimension(expression);
        Set<Tuple> members = new LinkedHashSet<>();
        if (expression instanceof Iterated setof) {
            evaluator.domains().forEach(setof.getDomain(), bindings, (key, inner) -> {
                members.add(member(setof.getBody(), dimension, inner));
                Limits.checkMembers(members.size(), setof);
            });
        } else if (evaluator.shapes().isLiteral((Braces) expression)) {
            list((Braces) expression, dimension, bindings, members);
        } else {
            return indexed((Braces) expression, dimension, bindings);
        }
        return TupleSet.of(dimension, members);
    }

    boolean test(Membership membership, Bindings bindings) {
        TupleSet right = evaluator.set(membership.getRight(), bindings);
        boolean inside;
        if (membership.isSubset()) {
            TupleSet left = evaluator.set(membership.getLeft(), bindings);
            inside = firstOutside(left, right, membership.getRight()) == null;
        } else {
            Tuple tuple = evaluator.tuple(membership.getLeft(), bindings);
            checkDimension(right, tuple.size(), membership.getRight());
            inside = right.size() > 0 && right.contains(tuple);
        }
        return inside != membership.isNegated();
    }

    /** Returns a member of a set that another set, which an expression gave, does not have. */
    static @Nullable Tuple firstOutside(TupleSet inner, TupleSet outer, Expression source) {
        Limits.checkMembers(inner.size(), source);
        for (Tuple member : inner) {
            checkDimension(outer, member.size(), source);
            if (outer.size() == 0 || !outer.contains(member)) {
                return member;
            }
        }
        return null;
    }

    private TupleSet gather(Iterated loop, Bindings bindings) {
        List<TupleSet> sets = new ArrayList<>();
        int dimension = Math.max(1, evaluator.shapes().dimension(loop));
        evaluator
                .domains()
                .forEachKept(
                        loop.getDomain(), bindings, (key, inner) -> sets.add(evaluator.set(loop.getBody(), inner)));
        sets.forEach(set -> checkDimension(set, dimension, loop.getBody()));
        Set<Tuple> members = new LinkedHashSet<>();
        if (loop.getOperator() == IteratedOperator.UNION) {
            sets.forEach(set -> collect(set, member -> true, members, loop));
        } else if (sets.isEmpty()) {
            throw new CompileError(
                    loop, "undefined-value", Places.excerpt(loop) + " runs over an empty set; guard it with 'if'");
        } else {
            collect(
                    sets.get(0),
                    member -> sets.stream().allMatch(set -> set.size() > 0 && set.contains(member)),
                    members,
                    loop);
        }
        return TupleSet.of(dimension, members);
    }

    private TupleSet indexed(Braces braces, int dimension, Bindings bindings) {
        if (braces.getEntries().isEmpty()) {
            throw new CompileError(
                    braces,
                    "type-mismatch",
                    Places.excerpt(braces) + " can index something, but is no set; use 'if ... then ... else {}'");
        }
        Expression first = braces.getEntries().get(0);
        if (braces.getCondition() == null
                && braces.getEntries().size() == 1
                && Indexing.slots(first).isEmpty()) {
            return evaluator.set(first, bindings);
        }
        Set<Tuple> members = new LinkedHashSet<>();
        evaluator.domains().forEachKept(braces, bindings, (key, inner) -> members.add(key));
        return TupleSet.of(dimension, members);
    }

    private void list(Braces braces, int dimension, Bindings bindings, Set<Tuple> members) {
        if (braces.getCondition() != null) {
            throw new CompileError(
                    braces.getCondition(),
                    "type-mismatch",
                    "a list of members takes no condition; write {i in {...}: condition}");
        }
        for (Expression entry : braces.getEntries()) {
            Tuple member = member(entry, dimension, bindings);
            if (!members.add(member)) {
                throw new CompileError(entry, "duplicate-member", member + " is listed twice; remove one");
            }
        }
    }

    private Tuple member(Expression expression, int dimension, Bindings bindings) {
        Tuple member = evaluator.tuple(expression, bindings);
        if (member.size() != dimension) {
            throw new CompileError(
                    expression,
                    "set-dimension",
                    member + " does not have " + Words.count(dimension, "component")
                            + ", as the members of this set must");
        }
        return member;
    }

    private TupleSet range(Range range, Bindings bindings) {
        double from = evaluator.number(range.getFrom(), bindings);
        double to = evaluator.number(range.getTo(), bindings);
        double step = range.getStep() == null ? 1 : evaluator.number(range.getStep(), bindings);
        if (!(Double.isFinite(to - from) && Double.isFinite(step) && step != 0)) {
            throw new CompileError(range, "undefined-value", "a range needs finite ends and a step other than 0");
        }
        return TupleSet.range(from, to, step);
    }

    private TupleSet operate(SetOperation operation, Bindings bindings) {
        TupleSet left = evaluator.set(operation.getLeft(), bindings);
        TupleSet right = evaluator.set(operation.getRight(), bindings);
        SetOperator operator = operation.getOperator();
        if (operator == SetOperator.CROSS) {
            return TupleSet.product(left, right);
        } else if (left.size() == 0) {
            return operator == SetOperator.UNION || operator == SetOperator.SYMDIFF ? right : left;
        } else if (right.size() == 0) {
            return operator == SetOperator.INTER ? right : left;
        }
        checkDimension(right, left.dimension(), operation.getRight());
        if (operator == SetOperator.UNION && left.size() + right.size() > Limits.MEMBERS) {
            // Counting is far quicker than listing.
            Limits.checkMembers(Math.max(left.size(), right.size()), operation);
            Limits.checkMembers(
                    left.size() + right.size() - Iterables.size(Iterables.filter(right, left::contains)), operation);
        }
        Set<Tuple> members = new LinkedHashSet<>();
        collect(
                left,
                member -> operator == SetOperator.UNION || right.contains(member) == (operator == SetOperator.INTER),
                members,
                operation);
        if (operator == SetOperator.UNION || operator == SetOperator.SYMDIFF) {
            collect(right, member -> !left.contains(member), members, operation);
        }
        return TupleSet.of(left.dimension(), members);
    }

    private void collect(TupleSet from, Predicate<Tuple> wanted, Set<Tuple> members, Expression source) {
        Limits.checkMembers(from.size(), source);
        for (Tuple member : from) {
            evaluator.limits().step(source);
            if (wanted.test(member)) {
                members.add(member);
            }
        }
        Limits.checkMembers(members.size(), source);
    }
}
