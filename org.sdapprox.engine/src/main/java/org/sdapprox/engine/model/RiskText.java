package org.sdapprox.engine.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sdapprox.engine.core.CallText;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;

/** Reads a risk measure: {@code none}, or {@code cvar} with its level and weight by position or by name. */
public final class RiskText {
    /** The options of {@code cvar}, in the order of their positions. */
    public static final List<String> OPTIONS = List.of("level", "weight");

    private static final String EXAMPLE = "cvar(level = 0.95, weight = 0.5)";

    /** An option as in {@code 0.95} or {@code level = 0.95}, and its place. */
    public record Argument(String text, Location location) {}

    private RiskText() {}

    /** Reads a whole measure that stands in no file. */
    public static Cvar parse(String text) {
        CallText call = CallText.read(text)
                .filter(read -> !read.inside().contains("(") && !read.inside().contains(")"))
                .orElseThrow(() ->
                        bad("'" + text + "' is not a risk measure; write none, or as in " + EXAMPLE, Location.NONE));
        List<Argument> arguments = new ArrayList<>();
        call.arguments().forEach(argument -> arguments.add(new Argument(argument.text(), Location.NONE)));
        if (call.endsWithComma()) {
            // Options go by position too, so this comma opens an empty one.
            arguments.add(new Argument("", Location.NONE));
        }
        return parse(call.name(), arguments, Location.NONE);
    }

    /** Reads a measure from its parts. A fault is located at its argument, or else at the given place. */
    public static Cvar parse(String word, List<Argument> arguments, Location location) {
        if (word.equals("none")) {
            if (!arguments.isEmpty()) {
                throw bad("none takes no options; remove them", arguments.get(0).location());
            }
            return Cvar.NONE;
        } else if (!word.equals("cvar")) {
            throw ModelException.input(
                    "unknown-risk",
                    "there is no risk measure '" + word + "'; write none, or as in " + EXAMPLE,
                    location);
        }
        Map<String, Double> values = new HashMap<>();
        for (int position = 0; position < arguments.size(); position++) {
            CallText.Argument option =
                    CallText.Argument.of(arguments.get(position).text());
            Location place = arguments.get(position).location();
            String implied = position < OPTIONS.size() ? OPTIONS.get(position) : "";
            String key = option.key().orElse(implied);
            if (!OPTIONS.contains(key)) {
                throw bad("cvar takes a level and a weight, but not '" + option.text() + "'; write " + EXAMPLE, place);
            } else if (values.put(key, value(key, option.value(), place)) != null) {
                throw bad("the " + key + " is given twice; write " + EXAMPLE, place);
            }
        }
        Double level = values.get("level");
        Double weight = values.get("weight");
        if (level == null || weight == null) {
            throw bad("cvar needs a " + (level == null ? "level" : "weight") + ", as in " + EXAMPLE, location);
        }
        return new Cvar(level, weight);
    }

    private static double value(String key, String text, Location place) {
        double value;
        try {
            value = new BigDecimal(text).doubleValue();
        } catch (NumberFormatException notANumber) {
            throw bad("the " + key + " must be a plain number, not '" + text + "'; write " + EXAMPLE, place);
        }
        if (key.equals("level") && !(value >= 0 && value < 1)) {
            throw bad("the level must be at least 0 and below 1, not " + text + "; 0.95 means the worst 5%", place);
        } else if (!(value >= 0 && value <= 1)) {
            throw bad("the weight must be from 0 to 1, not " + text + "; 1 counts the tail alone", place);
        }
        return value;
    }

    private static ModelException bad(String message, Location place) {
        return ModelException.input("bad-risk", message, place);
    }
}
