package org.sdapprox.dsl.compiler.data;

import java.util.regex.Pattern;
import org.sdapprox.dsl.compiler.value.Symbols;

/**
 * Keeps a text in a CSV file from being run by a spreadsheet, for which quotes are not enough. One that starts like a
 * formula gets an apostrophe in front. So does one with apostrophes there already, so that reading can undo it.
 */
public final class CsvText {
    /** The signs include their full-width forms, which East Asian spreadsheets accept. */
    private static final Pattern FORMULA =
            Pattern.compile("'*+(?:[\\t\\r]\\s*+\\S|\\s*+[-=+@\uFF0D\uFF1D\uFF0B\uFF20])");

    private CsvText() {}

    /** Returns a text as it is written. A signed number is no formula. */
    public static String guarded(String text) {
        return isFormula(text) ? "'" + text : text;
    }

    /** Returns the text for which a quoted field stands. */
    static String unguarded(String field) {
        return field.startsWith("'") && isFormula(field.substring(1)) ? field.substring(1) : field;
    }

    private static boolean isFormula(String text) {
        Double number = Symbols.asNumber(text);
        return (number == null || !Double.isFinite(number))
                && FORMULA.matcher(text).lookingAt();
    }
}
