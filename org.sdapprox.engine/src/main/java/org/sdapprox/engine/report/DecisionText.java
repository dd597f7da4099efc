package org.sdapprox.engine.report;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.Derivation;
import org.sdapprox.engine.model.Risk;

/** Reads a first-stage decision that a user has written. Every variable must get exactly one value. */
public final class DecisionText {
    /** A name runs up to its equals sign, so it may hold commas. */
    private static final Pattern PAIR = Pattern.compile("\\G([^=]+)=([^,]*)(?:,|$)");

    private static final int MOST_LISTED = 4;

    private final List<String> names;
    private final Function<String, RuntimeException> failure;
    private final Map<String, Integer> indexOfName = new HashMap<>();
    /** NaN where no value was given. */
    private final double[] values;

    private DecisionText(List<String> names, Function<String, RuntimeException> failure) {
        this.names = names;
        this.failure = failure;
        values = new double[names.size()];
        Arrays.fill(values, Double.NaN);
        for (int index = 0; index < values.length; index++) {
            indexOfName.put(names.get(index), index);
            indexOfName.putIfAbsent(loose(names.get(index)), index);
        }
    }

    /**
     * Reads values in the order of the names, or else name=value pairs, and returns the values in that order.
     *
     * @param failure makes the exception for a fault
     */
    public static double[] parse(String text, List<String> names, Function<String, RuntimeException> failure) {
        DecisionText decision = new DecisionText(names, failure);
        return text.contains("=") ? decision.fromPairs(text.strip()) : decision.fromList(text);
    }

    /** Reads values by name, and returns them in the order of the names. */
    public static double[] parse(
            Map<String, String> given, List<String> names, Function<String, RuntimeException> failure) {
        DecisionText decision = new DecisionText(names, failure);
        given.forEach(decision::set);
        return decision.complete();
    }

    /** Returns whether a text gives the value at risk: by its name, or as one value more than the model's own. */
    public static boolean hasThreshold(String text, Risk risk) {
        return text.contains("=")
                ? PAIR.matcher(text.strip())
                        .results()
                        .anyMatch(pair -> pair.group(1).strip().equals(risk.threshold()))
                : fields(text).length == Derivation.freeNames(risk.neutral()).size() + 1;
    }

    private static String[] fields(String text) {
        return text.isBlank() ? new String[0] : text.split(",", -1);
    }

    private double[] fromList(String text) {
        String[] fields = fields(text);
        if (fields.length != values.length) {
            throw failure.apply("found " + Words.count(fields.length, "value") + ", but the first stage has "
                    + Words.count(values.length, "variable") + listed(names));
        }
        for (int index = 0; index < fields.length; index++) {
            set(index, fields[index]);
        }
        return values;
    }

    private double[] fromPairs(String text) {
        Matcher pair = PAIR.matcher(text);
        int end = 0;
        while (pair.find()) {
            set(pair.group(1).strip(), pair.group(2));
            end = pair.end();
        }
        if (end < text.length()) {
            throw failure.apply("'" + text.substring(end) + "' is not of the form name=value");
        }
        return complete();
    }

    private void set(String name, String value) {
        Integer index = indexOfName.getOrDefault(name, indexOfName.get(loose(name)));
        if (index == null && Derivation.isNameOfOne(name)) {
            // A result lists these, and they follow from the others.
            return;
        } else if (index == null) {
            throw failure.apply("'" + name + "' is not among the first-stage variables" + listed(names));
        }
        if (!Double.isNaN(values[index])) {
            throw failure.apply(name + " is given twice");
        }
        set(index, value);
    }

    private void set(int index, String value) {
        values[index] = number(value);
        if (!Double.isFinite(values[index])) {
            throw failure.apply(names.get(index) + " needs a finite number, not '" + value.strip() + "'");
        }
    }

    private double[] complete() {
        List<String> missing = IntStream.range(0, values.length)
                .filter(index -> Double.isNaN(values[index]))
                .mapToObj(names::get)
                .toList();
        if (!missing.isEmpty()) {
            throw failure.apply("no value is given for " + Words.count(missing.size(), "variable") + listed(missing));
        }
        return values;
    }

    /** Returns NaN for what is no decimal number. */
    public static double number(String text) {
        try {
            return Double.parseDouble(new BigDecimal(text.strip()).toString());
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    /** Blanks and quotes in subscripts are a matter of taste, and shells remove some. */
    private static String loose(String name) {
        return name.replace(" ", "").replace("'", "").replace("\"", "");
    }

    private static String listed(List<String> all) {
        String first = String.join(", ", all.subList(0, Math.min(all.size(), MOST_LISTED)));
        return all.isEmpty() ? "" : " (" + first + (all.size() > MOST_LISTED ? ", ...)" : ")");
    }
}
