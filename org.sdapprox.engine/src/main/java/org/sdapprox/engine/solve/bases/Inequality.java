package org.sdapprox.engine.solve.bases;

import java.util.Map;
import org.sdapprox.engine.core.Words;

/** The condition {@code lower <= sum of coefficient * random value <= upper}. An absent side is infinite. */
public record Inequality(Map<String, Double> terms, double lower, double upper) {
    /** Returns the condition as a model would write it, to six digits. */
    @Override
    public String toString() {
        StringBuilder sum = new StringBuilder();
        terms.forEach((name, coefficient) -> {
            String size = Words.number(Math.abs(coefficient));
            sum.append(sum.isEmpty() ? (coefficient < 0 ? "-" : "") : (coefficient < 0 ? " - " : " + "))
                    .append(size.equals("1") ? name : size + " * " + name);
        });
        if (Double.isInfinite(upper)) {
            return sum + " >= " + Words.number(lower);
        }
        return (Double.isFinite(lower) ? Words.number(lower) + " <= " : "") + sum + " <= " + Words.number(upper);
    }
}
