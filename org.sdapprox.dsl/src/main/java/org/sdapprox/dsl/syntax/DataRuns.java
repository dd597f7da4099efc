package org.sdapprox.dsl.syntax;

import java.util.List;

/**
 * The parser is slow on millions of tokens, so deep in a large file the scanner makes one token of a run of data values
 * and slices. Anything irregular ends the run and is left to the parser.
 */
public final class DataRuns {
    /** The offset in a file from which runs are formed. */
    static final int FROM = 200_000;

    private DataRuns() {}

    /** Returns the end of the longest run at an offset, in which slices open with the given bracket. */
    static int end(String text, int start, char bracket) {
        int end = start;
        while (true) {
            int next = skipSeparators(text, end);
            int after =
                    next < text.length() && text.charAt(next) == bracket ? sliceEnd(text, next) : valueEnd(text, next);
            if (after == next || mayBeMore(text, next)) {
                return end;
            }
            end = after;
        }
    }

    /** A block's head betrays a missing ';', and only its own token tells a quoted point from a bare one. */
    private static boolean mayBeMore(String text, int start) {
        return text.charAt(start) > '9'
                ? text.startsWith("set", start) || text.startsWith("param", start)
                : text.startsWith("'.'", start) || text.startsWith("\".\"", start);
    }

    /** Returns the first offset from a given one that holds neither a blank nor a comma. */
    public static int skipSeparators(String text, int start) {
        int next = start;
        while (next < text.length() && (text.charAt(next) <= ' ' || text.charAt(next) == ',')) {
            next++;
        }
        return next;
    }

    /** Returns the end of the word or string at an offset, or that offset if there is none. */
    public static int valueEnd(String text, int start) {
        char first = start < text.length() ? text.charAt(start) : ' ';
        int end = start;
        if (first != '"' && first != '\'') {
            while (end < text.length() && Scanner.isSymbolPart(text.charAt(end))) {
                end++;
            }
            return end;
        }
        for (end++; end < text.length() && text.charAt(end) != '\n'; end++) {
            if (text.charAt(end) == first && (++end == text.length() || text.charAt(end) != first)) {
                return end;
            }
        }
        return start;
    }

    /** Adds the components of a run's slice to a list, and returns the slice's end. */
    public static int readSlice(String run, int start, List<String> components) {
        int next = skipSeparators(run, start + 1);
        while (run.charAt(next) != ']' && run.charAt(next) != ')') {
            int end = componentEnd(run, next);
            components.add(run.substring(next, end));
            next = skipSeparators(run, end);
        }
        return next + 1;
    }

    private static int componentEnd(String text, int start) {
        return text.startsWith("*", start) ? start + 1 : valueEnd(text, start);
    }

    private static int sliceEnd(String text, int start) {
        int next = start;
        do {
            int from = skipBlanks(text, next + 1);
            int to = componentEnd(text, from);
            if (to == from || (next == start && text.startsWith("tr", from) && to == from + 2)) {
                return start;
            }
            next = skipBlanks(text, to);
        } while (text.startsWith(",", next));
        return text.startsWith(text.charAt(start) == '[' ? "]" : ")", next) ? next + 1 : start;
    }

    private static int skipBlanks(String text, int start) {
        int next = start;
        while (text.startsWith(" ", next)) {
            next++;
        }
        return next;
    }
}
