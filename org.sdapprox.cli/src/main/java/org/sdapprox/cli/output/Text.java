package org.sdapprox.cli.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.sdapprox.engine.report.Wording;
import org.sdapprox.engine.scheme.SchemeChoice;

/** The layout of the readable reports. */
public final class Text {
    private static final int LABEL_WIDTH = 14;
    private static final int WIDTH = 100;

    private Text() {}

    /** Returns a labelled line, wrapped under its own start. */
    public static String line(String label, String value) {
        StringBuilder text = new StringBuilder(padded(label));
        int column = LABEL_WIDTH;
        for (String word : printable(value).split(" ", -1)) {
            if (column > LABEL_WIDTH) {
                boolean fits = column + 1 + word.length() <= WIDTH;
                text.append(fits ? " " : "\n" + " ".repeat(LABEL_WIDTH));
                column = fits ? column + 1 : LABEL_WIDTH;
            }
            text.append(word);
            column += word.length();
        }
        return text + "\n";
    }

    /** Returns a labelled line that stays one line, as a file's name must. */
    static String unwrapped(String label, String value) {
        return padded(label) + printable(value).replace('\n', '?') + "\n";
    }

    private static String padded(String label) {
        return label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length()));
    }

    public static String scheme(SchemeChoice scheme) {
        return line("Scheme", scheme.spec()) + line("Why", scheme.reason());
    }

    public static String lines(List<Map.Entry<String, String>> facts) {
        return facts.stream().map(fact -> line(fact.getKey(), fact.getValue())).collect(Collectors.joining());
    }

    /** Returns numbers that belong together, with 0 for what is only the rounding of the others. */
    public static Map<String, String> numbers(Map<String, Double> values, DoubleFunction<String> form) {
        Map<String, String> cells = new LinkedHashMap<>();
        Wording.withoutNoise(values).forEach((name, value) -> cells.put(name, form.apply(value)));
        return cells;
    }

    /** Returns the word for a constant, in text and in JSON. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** Replaces control characters, which a terminal would obey, except tabs and line feeds. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        text.chars()
                .forEach(character -> shown.append(
                        Character.isISOControl(character) && character != '\t' && character != '\n'
                                ? '?'
                                : (char) character));
        return shown.toString();
    }
}
