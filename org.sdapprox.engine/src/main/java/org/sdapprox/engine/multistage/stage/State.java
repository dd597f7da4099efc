package org.sdapprox.engine.multistage.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomValue;

/**
 * A number that a stage hands on to later ones, as a report shows it.
 *
 * @param name a variable, a random value, or a sum of such
 * @param scale with the offset, turns the number in the stage's program into the value of that name
 * @param lower the least number that the bounds of the variables allow in the program; may be infinite
 */
public record State(String name, double scale, double offset, double lower, double upper) {
    /** A longer sum no longer reads as a name. */
    private static final int MOST_TERMS = 6;

    /** Describes a function of the columns and coordinates up to some stage. */
    static State of(Form form, Timeline timeline, List<RandomValue> named) {
        Affine drawn = form.randomPart();
        double lower = drawn.isRandom() ? Double.NEGATIVE_INFINITY : 0;
        double upper = drawn.isRandom() ? Double.POSITIVE_INFINITY : 0;
        List<String> terms = new ArrayList<>();
        for (Map.Entry<Integer, Double> term : form.columns().entrySet()) {
            Column column = timeline.columns.get(term.getKey());
            double factor = term.getValue();
            lower += factor * (factor > 0 ? column.lower() : column.upper());
            upper += factor * (factor > 0 ? column.upper() : column.lower());
            terms.add(signed(factor, column.name()));
        }
        Optional<RandomValue> match =
                named.stream().filter(value -> isMultiple(value.value(), drawn)).findFirst();
        double offset = 0;
        if (match.isPresent()) {
            Affine value = match.get().value();
            double factor = drawn.coefficient(0) / value.coefficient(0);
            if (terms.isEmpty()) {
                return new State(match.get().name(), 1 / factor, value.constant(), lower, upper);
            }
            terms.add(signed(factor, match.get().name()));
            offset = factor * value.constant();
        } else {
            for (int term = 0; term < drawn.terms(); term++) {
                terms.add(signed(
                        drawn.coefficient(term),
                        timeline.problem.flat().random().nameOf(drawn.coordinate(term))));
            }
        }
        String sum = String.join(" ", terms.subList(0, Math.min(terms.size(), MOST_TERMS)));
        String name = sum.startsWith("+") ? sum.substring(2) : "-" + sum.substring(2);
        return new State(terms.size() > MOST_TERMS ? name + " ..." : name, 1, offset, lower, upper);
    }

    private static boolean isMultiple(Affine value, Affine drawn) {
        if (!drawn.isRandom() || value.terms() != drawn.terms() || value.coordinate(0) != drawn.coordinate(0)) {
            return false;
        }
        Form rest = Form.of(value);
        rest.add(-value.coefficient(0) / drawn.coefficient(0), Form.of(drawn));
        return rest.terms().isEmpty();
    }

    private static String signed(double factor, String name) {
        String size = Words.number(Math.abs(factor));
        return (factor > 0 ? "+ " : "- ") + (size.equals("1") ? "" : size + " ") + name;
    }
}
