package org.sdapprox.dsl.compiler.value;

import java.util.List;
import java.util.function.UnaryOperator;
import org.sdapprox.dsl.sp.Operator;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.FormulaBuilder;

/** The built-in functions and operators at random arguments, written with the engine's few operations. */
public record RandomFunctions(FormulaBuilder formulas) {

    public Affine call(String name, List<Affine> arguments) {
        Affine first = arguments.get(0);
        return switch (name) {
            case "abs" -> formulas.abs(first);
            case "ceil" -> formulas.floor(first.times(-1)).times(-1);
            case "floor" -> formulas.floor(first);
            case "exp" -> formulas.exp(first);
            case "log" -> formulas.log(first);
            case "log10" -> formulas.log(first).times(1 / Math.log(10));
            case "sqrt" -> formulas.power(first, 0.5);
            case "sin" -> formulas.sin(first);
            case "cos" -> formulas.sin(first.plus(Math.PI / 2));
            case "round" -> toDigits(arguments, scaled -> formulas.floor(scaled.plus(0.5)));
            case "trunc" -> toDigits(arguments, this::truncated);
            case "min" -> arguments.stream().reduce(formulas::min).orElseThrow();
            case "max" -> arguments.stream().reduce(formulas::max).orElseThrow();
            default -> {
                if (!name.equals("atan") || arguments.size() > 1) {
                    throw new IllegalArgumentException("is not supported for random values; use sin, cos and atan(a)");
                }
                yield formulas.atan(first);
            }
        };
    }

    /** Applies one of the operators that are not linear in their right operand. */
    public Affine apply(Affine left, Operator operator, Affine right) {
        return switch (operator) {
            case DIV -> truncated(quotient(left, right));
            case MOD ->
                right.isZero() ? left : left.minus(formulas.product(right, formulas.floor(quotient(left, right))));
            case LESS -> formulas.max(Affine.ZERO, left.minus(right));
            case POWER -> formulas.power(left, right);
            default -> quotient(left, right);
        };
    }

    private Affine quotient(Affine left, Affine right) {
        return formulas.product(left, formulas.power(right, -1));
    }

    private Affine truncated(Affine datum) {
        return formulas.floor(formulas.max(Affine.ZERO, datum))
                .minus(formulas.floor(formulas.max(Affine.ZERO, datum.times(-1))));
    }

    private static Affine toDigits(List<Affine> arguments, UnaryOperator<Affine> rounding) {
        Affine digits = arguments.size() > 1 ? arguments.get(1) : Affine.ZERO;
        if (digits.isRandom() || digits.constant() != Math.rint(digits.constant())) {
            throw new IllegalArgumentException("needs a fixed whole number of digits; correct the second argument");
        }
        double scale = Math.pow(10, digits.constant());
        return digits.constant() > 17
                ? arguments.get(0)
                : rounding.apply(arguments.get(0).times(scale)).times(1 / scale);
    }
}
