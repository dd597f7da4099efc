package org.sdapprox.dsl.compiler.eval;

import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Limits;
import org.sdapprox.dsl.compiler.value.LinearForm;
import org.sdapprox.dsl.compiler.value.RandomTruth;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.scoping.AmplOptions;
import org.sdapprox.dsl.scoping.Shapes;
import org.sdapprox.dsl.sp.Arithmetic;
import org.sdapprox.dsl.sp.Call;
import org.sdapprox.dsl.sp.Comparison;
import org.sdapprox.dsl.sp.Concatenation;
import org.sdapprox.dsl.sp.Conditional;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Index;
import org.sdapprox.dsl.sp.Iterated;
import org.sdapprox.dsl.sp.IteratedOperator;
import org.sdapprox.dsl.sp.Logical;
import org.sdapprox.dsl.sp.Membership;
import org.sdapprox.dsl.sp.Named;
import org.sdapprox.dsl.sp.Not;
import org.sdapprox.dsl.sp.NumberLiteral;
import org.sdapprox.dsl.sp.Operator;
import org.sdapprox.dsl.sp.Parentheses;
import org.sdapprox.dsl.sp.Piecewise;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.Setting;
import org.sdapprox.dsl.sp.Signed;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.sp.StringLiteral;
import org.sdapprox.dsl.sp.Sum;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.random.Affine;

/** Computes each kind of expression from its parts, which the {@link Interpreter} evaluates. */
final class Expressions {
    private final Interpreter evaluator;
    private final Operators operators;
    private final ServiceLevels serviceLevels;
    private final Conditions conditions;
    private final SetExpressions setExpressions;
    private final IdentityHashMap<Expression, Object> invariants = new IdentityHashMap<>();

    /** The interpreter must have its operators and service levels by now. */
    Expressions(Interpreter evaluator) {
        this.evaluator = evaluator;
        operators = evaluator.operators();
        serviceLevels = evaluator.serviceLevels();
        conditions = new Conditions(evaluator, operators);
        setExpressions = new SetExpressions(evaluator);
    }

    /** Drops the values that were kept, since the data have changed. */
    void forget() {
        invariants.clear();
    }

    Object compute(Expression expression, Bindings bindings) {
        return switch (expression.eClass().getClassifierID()) {
            case SpPackage.REFERENCE -> reference((Reference) expression, bindings);
            case SpPackage.NUMBER_LITERAL, SpPackage.STRING_LITERAL, SpPackage.SETTING ->
                invariants.computeIfAbsent(expression, Expressions::literal);
            case SpPackage.ARITHMETIC -> {
                Arithmetic operation = (Arithmetic) expression;
                yield operators.apply(
                        evaluator.formula(operation.getLeft(), bindings),
                        operation.getOperator(),
                        evaluator.formula(operation.getRight(), bindings),
                        operation);
            }
            case SpPackage.SUM -> sum((Sum) expression, bindings);
            case SpPackage.SIGNED -> {
                Object operand = evaluator.formula(((Signed) expression).getOperand(), bindings);
                yield ((Signed) expression).isNegative() ? Operators.negate(operand) : operand;
            }
            case SpPackage.PARENTHESES -> {
                List<Expression> items = ((Parentheses) expression).getItems();
                yield items.size() == 1 ? evaluator.value(items.get(0), bindings) : evaluator.tuple(items, bindings);
            }
            case SpPackage.CONDITIONAL -> conditions.choice((Conditional) expression, bindings);
            case SpPackage.COMPARISON -> conditions.comparison((Comparison) expression, bindings);
            case SpPackage.LOGICAL -> conditions.logical((Logical) expression, bindings);
            case SpPackage.NOT -> RandomTruth.not(conditions.of(((Not) expression).getOperand(), bindings));
            case SpPackage.MEMBERSHIP -> setExpressions.test((Membership) expression, bindings);
            case SpPackage.CONCATENATION -> concatenation((Concatenation) expression, bindings);
            case SpPackage.PIECEWISE -> evaluator.piecewiseTerms().value((Piecewise) expression, bindings);
            case SpPackage.CALL -> call((Call) expression, bindings);
            default -> loop(expression, bindings);
        };
    }

    private Object call(Call call, Bindings bindings) {
        return serviceLevels.takes(call)
                ? serviceLevels.call(call, bindings)
                : evaluator.functions().call(call, bindings);
    }

    /** Evaluates a set or an iterated operator, and only once if no index around it matters. */
    private Object loop(Expression expression, Bindings bindings) {
        Object value = invariants.get(expression);
        if (value == null) {
            value = expression instanceof Iterated iterated && !Shapes.givesSet(iterated)
                    ? iterate(iterated, bindings)
                    : setExpressions.build(expression, bindings);
            if (!(value instanceof LinearForm || value instanceof Affine || value instanceof RandomTruth)
                    && bindings.outcomes().isEmpty()
                    && evaluator.isClosed(expression)) {
                invariants.put(expression, value);
            }
        }
        return value;
    }

    private Object reference(Reference reference, Bindings bindings) {
        Named target = reference.getTarget();
        if (target.eClass().getClassifierID() == SpPackage.INDEX) {
            Object value = bindings.valueOf((Index) target);
            return value instanceof LinearForm terms ? new LinearForm().add(terms) : value;
        }
        return evaluator.member(
                (Declaration) target, evaluator.tuple(reference.getSubscripts(), bindings), reference, bindings);
    }

    private Object sum(Sum sum, Bindings bindings) {
        Object total = evaluator.formula(sum.getOperands().get(0), bindings);
        for (int index = 1; index < sum.getOperands().size(); index++) {
            Operator operator = sum.getOperators().get(index - 1);
            Object next = evaluator.formula(sum.getOperands().get(index), bindings);
            total = operator == Operator.LESS && serviceLevels.hinges(sum, List.of(total, next))
                    ? serviceLevels.hinge(sum, "max", List.of(0.0, Operators.add(total, Operators.negate(next), sum)))
                    : operators.apply(total, operator, next, sum);
        }
        return total;
    }

    private Object iterate(Iterated loop, Bindings bindings) {
        Expression body = loop.getBody();
        IteratedOperator operator = loop.getOperator();
        if (operator == IteratedOperator.FORALL || operator == IteratedOperator.EXISTS) {
            return conditions.quantified(loop, bindings);
        }
        @Nullable Object[] result = new Object[1];
        evaluator.domains().forEach(loop.getDomain(), bindings, (key, inner) -> {
            Object next = evaluator.formula(body, inner);
            Object before = result[0];
            result[0] = switch (operator) {
                case SUM -> before == null ? next : Operators.add(before, next, loop);
                case PROD -> before == null ? next : operators.multiply(before, next, loop);
                default -> extreme(loop, before, next);
            };
        });
        Object total = result[0];
        if (total == null && (operator == IteratedOperator.MIN || operator == IteratedOperator.MAX)) {
            throw new CompileError(
                    loop, "undefined-value", Places.excerpt(loop) + " runs over an empty set; guard it with 'if'");
        }
        return total != null ? total : operator == IteratedOperator.SUM ? 0.0 : 1.0;
    }

    private Object extreme(Iterated loop, @Nullable Object before, Object next) {
        boolean least = loop.getOperator() == IteratedOperator.MIN;
        String function = least ? "min" : "max";
        List<Object> both = before == null ? List.of(next) : List.of(before, next);
        if (serviceLevels.hinges(loop, both)) {
            return before == null ? next : serviceLevels.hinge(loop, function, both);
        }
        double start = least ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        return operators.extreme(function, before == null ? start : before, next, loop);
    }

    private String concatenation(Concatenation both, Bindings bindings) {
        String text = Symbols.text(evaluator.symbol(both.getLeft(), bindings))
                + Symbols.text(evaluator.symbol(both.getRight(), bindings));
        if (text.length() > Limits.STRING_LENGTH) {
            throw Limits.exceeded(both, Limits.STRING_LENGTH, "characters");
        }
        return text;
    }

    private static Object literal(Expression literal) {
        if (literal instanceof StringLiteral string) {
            return Symbols.parse(string.getText());
        } else if (literal instanceof Setting setting) {
            return Symbols.parse(AmplOptions.valueOf(setting).orElse(""));
        }
        String text = ((NumberLiteral) literal).getText();
        double number = Double.parseDouble(text);
        if (Double.isInfinite(number) && !text.equals("Infinity")) {
            throw new CompileError(
                    literal, "undefined-value", text + " is too large for a number; for no bound write Infinity");
        }
        return number;
    }
}
