package org.sdapprox.dsl.compiler.outcome;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.solve.outcomes.Quantity;

/** Builds quantities, and computes at once those that no outcome affects. */
final class Quantities {
    static final Quantity ZERO = Quantity.of(0);
    static final Quantity ONE = Quantity.of(1);

    private Quantities() {}

    static Quantity numeric(Object value, Expression source) {
        if (value instanceof Quantity quantity) {
            return quantity;
        } else if (value instanceof Boolean truth) {
            return truth ? ONE : ZERO;
        }
        Double number = Symbols.asNumber(value);
        if (number == null) {
            throw new CompileError(
                    source, "type-mismatch", Places.excerpt(source) + " is neither a number nor a condition");
        }
        return Quantity.of(number);
    }

    static Quantity choice(Quantity condition, Supplier<Quantity> whenTrue, Supplier<Quantity> whenFalse) {
        if (condition.fixed().isPresent()) {
            return (condition.equals(ONE) ? whenTrue : whenFalse).get();
        }
        return new Quantity.Choice(condition, List.of(ifReached(whenFalse), ifReached(whenTrue)));
    }

    /** A branch may be undefined for the data of the outcomes that never take it. */
    static Quantity ifReached(Supplier<Quantity> branch) {
        try {
            return branch.get();
        } catch (CompileError error) {
            if (!Set.of("outside-domain", "undefined-value")
                    .contains(error.finding().code())) {
                throw error;
            }
            ToDoubleFunction<double[]> failure = none -> {
                throw error;
            };
            // As a condition it fits wherever the branch would have.
            return new Quantity.Test(new Quantity.Applied(failure, List.of()), true, false, true);
        }
    }

    static Quantity extreme(boolean largest, List<Quantity> parts) {
        return folded(new Quantity.Extreme(largest, parts));
    }

    static Quantity applied(ToDoubleFunction<double[]> function, List<Quantity> arguments) {
        return folded(new Quantity.Applied(function, arguments));
    }

    private static Quantity folded(Quantity quantity) {
        return quantity.parts().stream().allMatch(part -> part.fixed().isPresent())
                ? Quantity.of(quantity.at(new double[0]))
                : quantity;
    }
}
