package org.sdapprox.dsl.syntax;

import java.util.ArrayList;
import java.util.List;
import org.sdapprox.dsl.syntax.PastedSigns.Sign;

/** Finds the end of a string whose quotes a word processor may have curled. */
final class Quotes {
    private static final String DOUBLE = "\"“”„‟«»＂″";
    private static final String SINGLE = "'‘’‚‛＇′";

    private Quotes() {}

    static boolean isQuote(char character) {
        return DOUBLE.indexOf(character) >= 0 || SINGLE.indexOf(character) >= 0;
    }

    /** A curly quote directly after a word is an apostrophe or a prime. */
    static boolean opens(String text, int at) {
        char first = text.charAt(at);
        return first == '"'
                || first == '\''
                || (isQuote(first) && (DOUBLE.indexOf(first) >= 0 || !isInWord(text, at - 1)));
    }

    /**
     * Adds the replacements that make the string at an offset one of the language, and returns its end. A string that
     * is not closed gets none, and takes the rest of its line.
     */
    static int straighten(String text, int start, List<Sign> signs) {
        char first = text.charAt(start);
        String family = DOUBLE.indexOf(first) >= 0 ? DOUBLE : SINGLE;
        char straight = family.charAt(0);
        if (first == straight && DataRuns.valueEnd(text, start) > start) {
            return DataRuns.valueEnd(text, start);
        }
        List<Sign> own = new ArrayList<>(List.of(new Sign(start, first, String.valueOf(straight))));
        int depth = 1;
        int at = start + 1;
        for (; at < text.length() && text.charAt(at) != '\n'; at++) {
            char next = text.charAt(at);
            if (family.indexOf(next) < 0) {
                continue;
            }
            // Before a word a quote opens an inner quotation, and within one it is an apostrophe.
            depth += !isInWord(text, at + 1) ? -1 : isInWord(text, at - 1) ? 0 : 1;
            if (depth == 0) {
                own.add(new Sign(at, next, String.valueOf(straight)));
                own.removeIf(sign -> sign.meant().equals(String.valueOf(sign.written())));
                signs.addAll(own);
                return at + 1;
            } else if (next == straight) {
                own.add(new Sign(at, next, String.valueOf(straight).repeat(2)));
            }
        }
        return at;
    }

    private static boolean isInWord(String text, int at) {
        return at >= 0 && at < text.length() && Scanner.isWordPart(text.charAt(at));
    }
}
