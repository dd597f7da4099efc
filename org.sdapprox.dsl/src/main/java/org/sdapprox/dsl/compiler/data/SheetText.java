package org.sdapprox.dsl.compiler.data;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sdapprox.engine.core.TextFiles;

/** A workbook spells a character that XML cannot hold as {@code _x000D_}, and likewise the start of such a text. */
public final class SheetText {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final Pattern SPECIAL =
            Pattern.compile("_(?=x\\p{XDigit}{4})|[\\x00-\\x08\\x0B-\\x1F\\uFFFE\\uFFFF]");

    private SheetText() {}

    /** Returns a text as it is written. */
    public static String escaped(String text) {
        return SPECIAL.matcher(text)
                .replaceAll(
                        found -> String.format("_x%04X_", (int) found.group().charAt(0)));
    }

    /** Returns the text that a cell shows, with each line end as a line feed. */
    static String unescaped(String written) {
        return TextFiles.normalise(
                written.contains("_x")
                        ? ESCAPE.matcher(written)
                                .replaceAll(found -> Matcher.quoteReplacement(
                                        String.valueOf((char) Integer.parseInt(found.group(1), 16))))
                        : written);
    }
}
