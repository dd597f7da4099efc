package org.sdapprox.engine.sweep;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;

/** What a sweep varies, and its values in the order in which they are solved. */
public record Axis(String name, List<Double> values) {
    /** Stands for the weight of the risk measure. No name in a model has a point. */
    public static final String RISK_WEIGHT = "risk.weight";

    /** More than a plot can show apart, and so more likely a slip in a step than a wish. */
    private static final int MOST_VALUES = 1000;

    private static final String EXAMPLE = "write as in 'budget=100,120,140' or 'budget=100..160 by 10'";
    private static final Pattern RANGE = Pattern.compile("(?s)(.*?)\\.\\.(.*?)(?:by(.*))?");

    /** Refuses no values, too many, and any that is not finite or is no weight. */
    public Axis {
        values = values.stream().map(value -> value + 0.0).toList();
        if (values.isEmpty()) {
            throw bad("there is no value for " + name + "; give at least one");
        }
        requireFew(values.size());
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw bad(name + " needs finite numbers, not " + value + "; use a large one instead");
            } else if (name.equals(RISK_WEIGHT) && !(value >= 0 && value <= 1)) {
                throw bad("a risk weight must be from 0 to 1, not " + text(value) + "; 1 counts the tail alone");
            }
        }
    }

    /** Reads a name, an equals sign, and a list of numbers and of ranges such as {@code 100..160 by 10}. */
    public static Axis parse(String text) {
        int sign = text.lastIndexOf('=');
        String name = text.substring(0, Math.max(0, sign)).strip();
        if (name.isEmpty()) {
            throw bad("'" + text + "' names no parameter; " + EXAMPLE);
        } else if (name.replaceFirst("(?s)\\[.*]$", "").contains("=")) {
            throw bad("a sweep varies one parameter; fix the others with --set");
        }
        List<Double> values = new ArrayList<>();
        for (String item : text.substring(sign + 1).split(",", -1)) {
            Matcher range = RANGE.matcher(item);
            values.addAll(
                    range.matches() && !item.contains("...")
                            ? range(number(range.group(1)), number(range.group(2)), range.group(3))
                            : List.of(number(item).doubleValue()));
            requireFew(values.size());
        }
        return new Axis(name, values);
    }

    /** Counts in decimals, so that the third step of 0.1 is 0.3, and an end that is met is included. */
    private static List<Double> range(BigDecimal from, BigDecimal to, @Nullable String by) {
        BigDecimal given = by == null ? BigDecimal.ONE : number(by);
        BigDecimal length = to.subtract(from);
        if (given.signum() == 0 || (given.signum() < 0 && length.signum() > 0)) {
            throw bad("steps of " + text(given.doubleValue()) + " never lead from " + text(from.doubleValue()) + " to "
                    + text(to.doubleValue()) + "; write a positive step");
        }
        if (by == null && length.signum() != 0 && length.abs().compareTo(BigDecimal.ONE) < 0) {
            throw bad("the range is shorter than the usual step of 1; add a step, as in '0..0.5 by 0.1'");
        }
        BigDecimal step = length.signum() < 0 ? given.abs().negate() : given;
        double count = length.divide(step, 0, RoundingMode.DOWN).doubleValue() + 1;
        requireFew(count);
        return IntStream.range(0, (int) count)
                .mapToObj(index ->
                        from.add(step.multiply(BigDecimal.valueOf(index))).doubleValue())
                .toList();
    }

    /** The way through a double keeps the exponent small enough to compute with. */
    private static BigDecimal number(String text) {
        try {
            return BigDecimal.valueOf(Double.parseDouble(new BigDecimal(text.strip()).toString()));
        } catch (NumberFormatException notANumber) {
            throw bad((text.isBlank() ? "a value is missing" : "'" + text.strip() + "' is not a finite number") + "; "
                    + EXAMPLE);
        }
    }

    private static void requireFew(double count) {
        if (count > MOST_VALUES) {
            throw bad("a sweep takes at most " + Words.count(MOST_VALUES, "value") + ", and these are "
                    + Words.count(count, "value", "values") + "; take a longer step or a shorter range");
        }
    }

    private static ModelException bad(String message) {
        return ModelException.input("bad-sweep", message, Location.NONE);
    }

    /** Returns whether the values are weights of the risk measure. */
    public boolean isRiskWeight() {
        return name.equals(RISK_WEIGHT);
    }

    /** Returns a value with all its digits. */
    public static String text(double value) {
        return Words.number(value, 17);
    }
}
