package org.sdapprox.dsl.compiler.data;

import com.google.common.base.CharMatcher;
import java.util.regex.Pattern;
import org.sdapprox.dsl.syntax.Invisibles;
import org.sdapprox.dsl.syntax.Spelling;

/**
 * A field of a CSV file or a cell of a sheet.
 *
 * @param position its offset in a CSV file, or its row in a sheet
 * @param column counted from 0
 * @param covered whether it is merged into an earlier cell that has a value; below that cell it repeats the value
 */
record Cell(String text, Kind kind, int position, int column, boolean covered) {
    private static final CharMatcher PADDING = CharMatcher.whitespace().or(Invisibles.ZERO_WIDTH);
    private static final Pattern NOT_AVAILABLE = Pattern.compile("(?i)NA|#?N/A|n\\.a\\.|NaN|NULL|<NA>");

    /** What a file says about the type of a text. */
    enum Kind {
        /** A field without quotes, of which nothing is known. */
        BARE,
        /** A field in quotes, or a sheet's text. */
        TEXT,
        NUMBER,
        /** {@code TRUE} or {@code FALSE}. */
        LOGICAL,
        /** A date or a time, as {@link Dates} spells it. */
        DATE,
        /** The result of a formula that failed, such as {@code #DIV/0!}. */
        ERROR,
        /** A formula whose result the file does not hold. */
        UNCALCULATED
    }

    Cell(String text, Kind kind, int position, int column) {
        this(text, kind, position, column, false);
    }

    static Cell empty(int position, int column) {
        return new Cell("", Kind.BARE, position, column);
    }

    /** Returns a text without the blanks and invisible characters at its ends. */
    static String trim(String text) {
        return Spelling.composed(PADDING.trimFrom(text));
    }

    boolean isEmpty() {
        return text.isEmpty();
    }

    /** Returns whether it says that a value is not available. Only an error says so where a text may stand. */
    boolean isNotAvailable(boolean symbolic) {
        return (kind == Kind.ERROR || !symbolic)
                && !isEmpty()
                && !Character.isDigit(text.charAt(0))
                && NOT_AVAILABLE.matcher(text).matches();
    }
}
