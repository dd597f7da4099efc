package org.sdapprox.engine.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A text of the form {@code name} or {@code name(value, key = value)}, as names a scheme or a risk measure.
 *
 * @param inside what stands between the brackets; empty if there are none
 */
public record CallText(String name, String inside) {
    private static final Pattern CALL = Pattern.compile("(\\w+)\\s*(?:\\((.*)\\))?", Pattern.DOTALL);

    /**
     * One argument, without the blanks around its parts.
     *
     * @param key what precedes the first {@code =}, if there is one
     */
    public record Argument(String text, Optional<String> key, String value) {
        /** Reads {@code value} or {@code key = value}. */
        public static Argument of(String text) {
            int equals = text.indexOf('=');
            return new Argument(
                    text.strip(),
                    equals < 0
                            ? Optional.empty()
                            : Optional.of(text.substring(0, equals).strip()),
                    text.substring(equals + 1).strip());
        }
    }

    /** Reads a text, if it has the form. */
    public static Optional<CallText> read(String text) {
        Matcher call = CALL.matcher(text.strip());
        return call.matches()
                ? Optional.of(new CallText(call.group(1), call.group(2) == null ? "" : call.group(2)))
                : Optional.empty();
    }

    /** Returns the arguments. A comma may follow the last. */
    public List<Argument> arguments() {
        return split(inside).stream().map(Argument::of).toList();
    }

    /** Returns whether a comma follows the last argument. */
    public boolean endsWithComma() {
        return inside.strip().endsWith(",");
    }

    /** Splits a list at the commas that are outside brackets. */
    public static List<String> split(String list) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int at = 0; at < list.length(); at++) {
            char character = list.charAt(at);
            depth += "([{".indexOf(character) >= 0 ? 1 : ")]}".indexOf(character) >= 0 ? -1 : 0;
            if (character == ',' && depth == 0) {
                items.add(list.substring(start, at).strip());
                start = at + 1;
            }
        }
        if (!list.substring(start).isBlank()) {
            items.add(list.substring(start).strip());
        }
        return items;
    }
}
