package org.sdapprox.dsl.compiler.eval;

import java.util.List;
import java.util.function.UnaryOperator;
import org.eclipse.emf.ecore.EObject;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.LinearForm;
import org.sdapprox.dsl.compiler.value.RandomFunctions;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.sp.Operator;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.random.Affine;

/** Arithmetic on numbers ({@link Double}), random data ({@link Affine}) and {@link LinearForm}s, which it uses up. */
public final class Operators {
    private final Randomness randomness;

    /** Gives a form with the values of the fixed variables in their place, for where it would not be linear. */
    private final UnaryOperator<LinearForm> settled;

    Operators(Randomness randomness, UnaryOperator<LinearForm> settled) {
        this.randomness = randomness;
        this.settled = settled;
    }

    /** Returns a datum without terms as a number, and a form without variables as a datum. */
    public static Object simplest(Object value) {
        Object datum = value instanceof LinearForm form && !form.hasVariables() ? form.constant() : value;
        return datum instanceof Affine affine && !affine.isRandom() ? (Object) affine.constant() : datum;
    }

    static boolean isDatum(Object value) {
        return value instanceof Double || value instanceof Affine;
    }

    static Affine datum(Object value) {
        return value instanceof Affine affine ? affine : Affine.of((Double) value);
    }

    static Object negate(Object value) {
        if (value instanceof LinearForm form) {
            return form.map(datum -> datum.times(-1));
        }
        return value instanceof Affine datum ? datum.times(-1) : (Object) (0 - (Double) value);
    }

    static Object add(Object left, Object right, EObject source) {
        if (left instanceof Double first && right instanceof Double second) {
            return checked(first + second, source, first, second);
        }
        return LinearForm.of(left).add(right);
    }

    Object multiply(Object left, Object right, EObject source) {
        if (left instanceof Double first && right instanceof Double second) {
            return checked(first * second, source, first, second);
        } else if (left instanceof LinearForm first && right instanceof LinearForm second) {
            Object factor = simplest(settled.apply(first));
            Object other = simplest(settled.apply(second));
            if (factor instanceof LinearForm && other instanceof LinearForm) {
                throw nonlinear(source, "multiplies two variables");
            }
            return multiply(factor, other, source);
        } else if (right instanceof LinearForm) {
            return multiply(right, left, source);
        }
        Affine factor = datum(right);
        if (!(left instanceof LinearForm form)) {
            return simplest(randomness.product(datum(left), factor, source));
        } else if (form.isAveraged() && factor.isRandom()) {
            throw LinearForm.misplacedExpectation(source);
        }
        return form.map(coefficient -> randomness.product(coefficient, factor, source));
    }

    public Object apply(Object left, Operator operator, Object right, EObject source) {
        if (operator != Operator.PLUS && operator != Operator.MINUS && operator != Operator.TIMES) {
            Object first = simplest(left);
            if (operator == Operator.DIVIDE && right instanceof Affine) {
                return multiply(first, random(1.0, operator, right, source), source);
            } else if (operator != Operator.DIVIDE
                    && isDatum(first)
                    && isDatum(right)
                    && (first instanceof Affine || right instanceof Affine)) {
                return random(first, operator, right, source);
            }
        }
        return switch (operator) {
            case PLUS -> add(left, right, source);
            case MINUS -> add(left, negate(right), source);
            case TIMES -> multiply(left, right, source);
            case DIVIDE -> divide(left, divisor(right, source), source);
            case DIV -> {
                double quotient = known(divide(known(left, source), divisor(right, source), source), source);
                yield quotient < 0 ? Math.ceil(quotient) : Math.floor(quotient);
            }
            case MOD -> remainder(known(left, source), known(right, source), source);
            case LESS -> Math.max(0, known(add(known(left, source), -known(right, source), source), source));
            case POWER -> {
                double base = known(left, source);
                double exponent = known(right, source);
                yield checked(Math.pow(base, exponent), source, base, exponent);
            }
        };
    }

    private Object random(Object left, Operator operator, Object right, EObject source) {
        if (operator == Operator.DIV && right instanceof Double) {
            divisor(right, source);
        }
        return simplest(randomness.formula(
                source,
                List.of(datum(left), datum(right)),
                formulas -> new RandomFunctions(formulas).apply(datum(left), operator, datum(right))));
    }

    /** Returns a built-in function of some values that hold no variables. */
    Object call(String function, List<Object> arguments, EObject source) {
        if (arguments.stream().allMatch(Operators::isDatum)
                && arguments.stream().anyMatch(Affine.class::isInstance)) {
            List<Affine> data = arguments.stream().map(Operators::datum).toList();
            return simplest(
                    randomness.formula(source, data, formulas -> new RandomFunctions(formulas).call(function, data)));
        }
        throw nonlinear(source, "needs the value of a variable");
    }

    /** Returns the larger of two values for {@code max}, and the smaller for {@code min}. */
    Object extreme(String function, Object left, Object right, EObject source) {
        if (left instanceof Double first && right instanceof Double second) {
            return function.equals("max") ? Math.max(first, second) : Math.min(first, second);
        }
        // The infinity with which a loop starts must not ask for the outcome of its first term.
        boolean starts = left.equals(function.equals("max") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        return starts && right instanceof Affine ? right : call(function, List.of(left, right), source);
    }

    /** Returns the number that a value is, for an operation that is not linear in it. */
    public double known(Object operand, EObject operation) {
        Object value = simplest(operand instanceof LinearForm form ? settled.apply(form) : operand);
        if (value instanceof LinearForm) {
            throw nonlinear(operation, "needs the value of a variable");
        } else if (value instanceof Affine datum) {
            throw randomness.outcomeOf(datum, operation);
        }
        return (Double) value;
    }

    /** Returns a result unless it is undefined, or infinite although its operands are not. */
    public static double checked(double result, EObject source, double first, double second) {
        if (Double.isNaN(result) || (Double.isInfinite(result) && Double.isFinite(first) && Double.isFinite(second))) {
            throw new CompileError(
                    source,
                    "undefined-value",
                    Places.excerpt(source) + " has no finite value for " + Symbols.text(first)
                            + (first == second ? "" : " and " + Symbols.text(second)) + "; check the data");
        }
        return result;
    }

    private double divisor(Object value, EObject source) {
        double divisor = known(value, source);
        if (divisor == 0) {
            throw new CompileError(
                    source, "undefined-value", Places.excerpt(source) + " divides by zero; check the data");
        }
        return divisor;
    }

    private Object divide(Object dividend, double divisor, EObject source) {
        return dividend instanceof Double number
                ? (Object) checked(number / divisor, source, number, divisor)
                : multiply(dividend, 1 / divisor, source);
    }

    /** As in MathProg, the remainder has the sign of the divisor, and {@code x mod 0} is x. */
    private static double remainder(double dividend, double divisor, EObject source) {
        double rest =
                divisor == 0 ? dividend : checked(truncatedRemainder(dividend, divisor), source, dividend, divisor);
        return rest * divisor < 0 ? rest + divisor : rest;
    }

    /** The remainder of doubles is many times slower than that of integers. */
    private static double truncatedRemainder(double dividend, double divisor) {
        return (int) dividend == dividend && (int) divisor == divisor
                ? (int) dividend % (int) divisor
                : dividend % divisor;
    }

    private static CompileError nonlinear(EObject source, String cause) {
        return new CompileError(
                source,
                "nonlinear-term",
                Places.excerpt(source) + " " + cause + ", which is not linear; only linear models can be solved");
    }
}
