package org.sdapprox.dsl.compiler.outcome;

import static org.sdapprox.dsl.compiler.outcome.Quantities.ONE;
import static org.sdapprox.dsl.compiler.outcome.Quantities.ZERO;
import static org.sdapprox.dsl.compiler.outcome.Quantities.applied;
import static org.sdapprox.dsl.compiler.outcome.Quantities.choice;
import static org.sdapprox.dsl.compiler.outcome.Quantities.extreme;
import static org.sdapprox.dsl.compiler.outcome.Quantities.ifReached;
import static org.sdapprox.dsl.compiler.outcome.Quantities.numeric;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.eclipse.emf.ecore.EObject;
import org.sdapprox.dsl.compiler.eval.Bindings;
import org.sdapprox.dsl.compiler.eval.Conditions;
import org.sdapprox.dsl.compiler.eval.DiscreteFactor;
import org.sdapprox.dsl.compiler.eval.Functions;
import org.sdapprox.dsl.compiler.eval.Interpreter;
import org.sdapprox.dsl.compiler.eval.Operators;
import org.sdapprox.dsl.compiler.eval.PiecewiseTerms;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.scoping.Shapes;
import org.sdapprox.dsl.sp.Arithmetic;
import org.sdapprox.dsl.sp.Braces;
import org.sdapprox.dsl.sp.Call;
import org.sdapprox.dsl.sp.Comparison;
import org.sdapprox.dsl.sp.Conditional;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Iterated;
import org.sdapprox.dsl.sp.IteratedOperator;
import org.sdapprox.dsl.sp.Logical;
import org.sdapprox.dsl.sp.LogicalOperator;
import org.sdapprox.dsl.sp.Not;
import org.sdapprox.dsl.sp.Operator;
import org.sdapprox.dsl.sp.Parentheses;
import org.sdapprox.dsl.sp.Piecewise;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.Relation;
import org.sdapprox.dsl.sp.Signed;
import org.sdapprox.dsl.sp.Sum;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.model.BrokenLine;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.outcomes.Quantity;
import org.sdapprox.engine.solve.outcomes.Statistics;

/**
 * Translates the argument of one of the {@link OutcomeFunctions} into a {@link Quantity}. What no outcome affects is
 * left to the interpreter. Where that needs the outcome of a discrete factor, as for a subscript, the nearest numeric
 * expression becomes a choice among its values under all outcomes.
 */
final class OutcomeFormulas {

    /** The functions that the last digit of a whole number would move by a whole unit. */
    private static final Set<String> ROUNDING = Set.of("floor", "ceil", "trunc");

    final Statistics statistics;

    private final Interpreter evaluator;
    private final Operators operators;
    private final Functions functions;
    private final OutcomeMembers references;
    private final IdentityHashMap<EObject, Boolean> varying = new IdentityHashMap<>();

    OutcomeFormulas(Interpreter evaluator, Solution solution, Statistics statistics) {
        this.evaluator = evaluator;
        operators = evaluator.operators();
        functions = evaluator.functions();
        references = new OutcomeMembers(evaluator, solution, statistics, this::quantity);
        this.statistics = statistics;
    }

    /** Returns a number or a condition. */
    Quantity quantity(Expression expression, Bindings bindings) {
        try {
            return numeric(translate(expression, bindings), expression);
        } catch (DiscreteFactor.OutcomeNeeded need) {
            DiscreteFactor factor = need.factor();
            Map<String, Quantity> options = new LinkedHashMap<>();
            for (Bindings given : evaluator.eachOutcome(need, expression, bindings)) {
                options.put(Symbols.text(factor.value(given)), ifReached(() -> quantity(expression, given)));
            }
            return factor.number()
                    .<Quantity>map(number -> new Quantity.Choice(
                            numeric(references.interpreted(number, expression), expression),
                            List.copyOf(options.values())))
                    .or(() -> statistics.byOutcome(factor.name(), options))
                    .orElseThrow(() -> new CompileError(
                            expression,
                            "unsupported",
                            Places.excerpt(expression) + " cannot be told for each outcome of '" + factor.name()
                                    + "'"));
        }
    }

    /** Returns a quantity, or any value of the interpreter's that is not random. */
    private Object translate(Expression expression, Bindings bindings) {
        if (!varies(expression)) {
            return evaluator.value(expression, bindings);
        } else if (expression instanceof Reference reference) {
            return references.member(reference, evaluator.tuple(reference.getSubscripts(), bindings), bindings);
        } else if (expression instanceof Parentheses group && group.getItems().size() == 1) {
            return translate(group.getItems().get(0), bindings);
        } else if (expression instanceof Signed signed) {
            return quantity(signed.getOperand(), bindings).times(Quantity.of(signed.isNegative() ? -1 : 1));
        } else if (expression instanceof Sum sum) {
            return sum(sum, bindings);
        } else if (expression instanceof Arithmetic operation) {
            return arithmetic(
                    operation, quantity(operation.getLeft(), bindings), quantity(operation.getRight(), bindings));
        } else if (expression instanceof Comparison comparison) {
            return comparison.getLeft() instanceof Comparison before
                    ? choice(
                            condition(before, bindings),
                            () -> numeric(comparison(comparison, bindings), comparison),
                            () -> ZERO)
                    : comparison(comparison, bindings);
        } else if (expression instanceof Piecewise term) {
            BrokenLine function = evaluator.piecewiseTerms().function(term, bindings);
            return applied(
                    values -> function.at(values[0]), List.of(quantity(PiecewiseTerms.argument(term), bindings)));
        } else if (expression instanceof Not not) {
            return choice(condition(not.getOperand(), bindings), () -> ZERO, () -> ONE);
        } else if (expression instanceof Logical logical) {
            Quantity left = condition(logical.getLeft(), bindings);
            Supplier<Quantity> right = () -> condition(logical.getRight(), bindings);
            return logical.getOperator() == LogicalOperator.OR
                    ? choice(left, () -> ONE, right)
                    : choice(left, right, () -> ZERO);
        } else if (expression instanceof Conditional conditional) {
            return conditional(conditional, bindings);
        } else if (expression instanceof Iterated loop && !Shapes.givesSet(loop)) {
            return iterated(loop, bindings);
        } else if (expression instanceof Call call) {
            return call(call, bindings);
        }
        return references.interpreted(evaluator.value(expression, bindings), expression);
    }

    private boolean varies(EObject part) {
        Boolean known = varying.get(part);
        if (known == null) {
            known = !(part instanceof Call call && Functions.summarises(call))
                    && ((part instanceof Reference reference && OutcomeMembers.isVarying(reference))
                            || part.eContents().stream().anyMatch(this::varies));
            varying.put(part, known);
        }
        return known;
    }

    private Quantity sum(Sum sum, Bindings bindings) {
        List<Quantity> addends = new ArrayList<>();
        for (int index = 0; index < sum.getOperands().size(); index++) {
            Operator operator = index == 0 ? Operator.PLUS : sum.getOperators().get(index - 1);
            addends.add(quantity(sum.getOperands().get(index), bindings)
                    .times(Quantity.of(operator == Operator.PLUS ? 1 : -1)));
            if (operator == Operator.LESS) {
                addends = new ArrayList<>(List.of(new Quantity.Extreme(true, List.of(ZERO, Quantity.sum(addends)))));
            }
        }
        return Quantity.sum(addends);
    }

    private Quantity arithmetic(Arithmetic source, Quantity left, Quantity right) {
        Operator operator = source.getOperator();
        ToDoubleFunction<double[]> operation = both -> (Double) operators.apply(both[0], operator, both[1], source);
        if (operator == Operator.DIVIDE && left.fixed().isEmpty()) {
            return left.times(applied(operation, List.of(ONE, right)));
        }
        if (operator == Operator.POWER && right.equals(ONE)) {
            return left;
        }
        return operator == Operator.TIMES ? left.times(right) : applied(operation, List.of(left, right));
    }

    private Object comparison(Comparison comparison, Bindings bindings) {
        Object left = side(Conditions.leftOf(comparison), bindings);
        Object right = side(comparison.getRight(), bindings);
        Relation relation = comparison.getRelation();
        if (left instanceof String
                || right instanceof String
                || !(left instanceof Quantity || right instanceof Quantity)) {
            // Every number compares with a string in the same way.
            return Symbols.holds(
                    left instanceof Quantity ? 0.0 : left, relation, right instanceof Quantity ? 0.0 : right);
        }
        return new Quantity.Test(
                numeric(left, comparison).minus(numeric(right, comparison)),
                Symbols.holds(-1.0, relation, 0.0),
                Symbols.holds(0.0, relation, 0.0),
                Symbols.holds(1.0, relation, 0.0));
    }

    private Object side(Expression expression, Bindings bindings) {
        Object value = translate(expression, bindings);
        if (value instanceof Quantity quantity) {
            return quantity.fixed().isPresent() ? (Object) quantity.fixed().getAsDouble() : quantity;
        }
        return evaluator.asSymbol(value, expression);
    }

    private Quantity condition(Expression expression, Bindings bindings) {
        Quantity value = quantity(expression, bindings);
        if (value.fixed().isPresent()) {
            return value.fixed().getAsDouble() == 0 ? ZERO : ONE;
        }
        return value.isCondition() ? value : new Quantity.Test(value, true, false, true);
    }

    private Object conditional(Conditional conditional, Bindings bindings) {
        Quantity condition = condition(conditional.getCondition(), bindings);
        Expression otherwise = conditional.getWhenFalse();
        if (condition.fixed().isPresent()) {
            Expression branch = condition.equals(ONE) ? conditional.getWhenTrue() : otherwise;
            return branch == null ? ZERO : translate(branch, bindings);
        }
        return choice(
                condition,
                () -> quantity(conditional.getWhenTrue(), bindings),
                () -> otherwise == null ? ZERO : quantity(otherwise, bindings));
    }

    private Quantity iterated(Iterated loop, Bindings bindings) {
        IteratedOperator operator = loop.getOperator();
        boolean logical = operator == IteratedOperator.FORALL || operator == IteratedOperator.EXISTS;
        Quantity neutral =
                switch (operator) {
                    case PROD, FORALL -> ONE;
                    case MIN -> Quantity.of(Double.POSITIVE_INFINITY);
                    case MAX -> Quantity.of(Double.NEGATIVE_INFINITY);
                    default -> ZERO;
                };
        List<Quantity> parts = members(
                loop.getDomain(),
                bindings,
                neutral,
                inner -> logical ? condition(loop.getBody(), inner) : quantity(loop.getBody(), inner));
        if (parts.isEmpty()) {
            return numeric(evaluator.value(loop, bindings), loop);
        }
        return switch (operator) {
            case SUM -> Quantity.sum(parts);
            case PROD -> parts.stream().reduce(ONE, Quantity::times);
            default -> extreme(operator == IteratedOperator.MAX || operator == IteratedOperator.EXISTS, parts);
        };
    }

    /** Returns a body for each member of a domain. Where the outcome decides who is one, the others are neutral. */
    private List<Quantity> members(
            Braces domain, Bindings bindings, Quantity neutral, Function<Bindings, Quantity> body) {
        List<Quantity> parts = new ArrayList<>();
        Expression filter = domain.getCondition();
        if (filter != null && varies(filter)) {
            evaluator
                    .domains()
                    .visitCandidates(
                            domain,
                            bindings,
                            (key, inner) -> parts.add(
                                    choice(condition(filter, inner), () -> body.apply(inner), () -> neutral)));
        } else {
            evaluator.domains().forEach(domain, bindings, (key, inner) -> parts.add(body.apply(inner)));
        }
        return parts;
    }

    private Object call(Call call, Bindings bindings) {
        String name = call.getFunction();
        if (name.equals("card")
                && call.getArguments().get(0) instanceof Braces domain
                && domain.getCondition() != null) {
            return Quantity.sum(members(domain, bindings, ZERO, inner -> ONE));
        } else if (!Functions.isNumeric(call)) {
            return references.interpreted(evaluator.value(call, bindings), call);
        }
        List<Quantity> arguments = call.getArguments().stream()
                .map(argument -> quantity(argument, bindings))
                .toList();
        return switch (name) {
            case "min", "max" -> extreme(name.equals("max"), arguments);
            case "abs" -> extreme(true, List.of(arguments.get(0), ZERO.minus(arguments.get(0))));
            default ->
                applied(
                        values -> {
                            double whole = Math.rint(values[0]);
                            if (ROUNDING.contains(name) && Quantity.cleaned(values[0] - whole, Math.abs(whole)) == 0) {
                                values[0] = whole;
                            }
                            return Operators.checked(
                                    functions.numeric(name, values), call, values[0], values[values.length - 1]);
                        },
                        arguments);
        };
    }
}
