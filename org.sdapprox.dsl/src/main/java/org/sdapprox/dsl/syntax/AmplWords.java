package org.sdapprox.dsl.syntax;

import java.util.Set;

/**
 * Tells by what follows a word whether it is one of AMPL's keywords. MathProg does not reserve these, so each counts
 * only where no name could stand.
 */
final class AmplWords {
    /** The commands whose text is not read. */
    static final Set<String> DIRECTIVES =
            Set.of("option", "reset", "function", "expand", "show", "close", "quit", "exit");

    private static final Set<String> OPENERS = Set.of(
            "let",
            "fix",
            "unfix",
            "drop",
            "restore",
            "objective",
            "model",
            "commands",
            "print",
            "node",
            "arc",
            "repeat",
            "while",
            "until",
            "break",
            "continue");
    private static final Set<String> PHRASES = Set.of("obj", "coeff", "from", "to");

    /** The words that may follow a name in a variable's attributes. */
    private static final Set<String> AFTER_NAME = Set.of(
            "integer", "binary", "default", "suffix", "div", "mod", "less", "then", "else", "and", "or", "not", "in",
            "within", "by");

    /** The words that MathProg has too, and with which a command ends a data section. */
    private static final Set<String> COMMANDS =
            Set.of("solve", "display", "printf", "check", "for", "if", "include", "data");

    private final String text;

    AmplWords(String text) {
        this.text = text;
    }

    /** Returns whether a word is a name wherever the other methods do not say otherwise. */
    static boolean isSoft(String word) {
        return OPENERS.contains(word) || DIRECTIVES.contains(word) || PHRASES.contains(word);
    }

    static boolean endsData(String word) {
        return COMMANDS.contains(word) || OPENERS.contains(word) || DIRECTIVES.contains(word);
    }

    /** Returns whether the first word of a statement, which ends at an offset, is not the name of a constraint. */
    boolean opens(String word, int end) {
        int next = skipBlanks(end);
        next = isQuote(next) ? skipBlanks(afterToken(next)) : next;
        next = text.startsWith("{", next) ? skipBlanks(afterBraces(next)) : next;

        return !PHRASES.contains(word) && (!text.startsWith(":", next) || text.startsWith(":=", next));
    }

    /** Returns whether a word among a variable's attributes goes on to name an objective or a constraint. */
    boolean isPhrase(String word, int end) {
        int next = skipBlanks(end);
        String following = wordAt(next);
        return PHRASES.contains(word)
                && (text.startsWith("{", next) || !(following.isEmpty() || AFTER_NAME.contains(following)));
    }

    /**
     * Returns whether the brace at an offset opens {@code {if condition}}, and not a list that starts with a choice.
     */
    boolean opensCondition(int brace) {
        if (!wordAt(skipBlanks(brace + 1)).equals("if")) {
            return false;
        }
        int end = afterBraces(brace);
        for (int at = brace; at < end; at = skipBlanks(afterToken(at))) {
            if (wordAt(at).equals("then")) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether a block such as {@code var x := ...} follows the {@code var} that ends at an offset. */
    boolean givesValues(int end) {
        int name = skipBlanks(end);
        int next = skipBlanks(name + wordAt(name).length());
        return text.startsWith(":", next)
                || text.startsWith("[", next)
                || wordAt(next).equals("default");
    }

    /** Returns whether braces follow an offset. */
    boolean bracesFollow(int end) {
        return text.startsWith("{", skipBlanks(end));
    }

    /** Returns where the text of a directive ends: before its semicolon, or before a line that starts a statement. */
    int endOfDirective(int start) {
        int end = start;
        for (int at = start; at < text.length() && text.charAt(at) != ';'; at = skipBlanks(end)) {
            if (at > start && text.substring(end, at).contains("\n") && !isQuote(at) && text.charAt(end - 1) != ',') {
                break;
            }
            end = afterToken(at);
        }
        return end;
    }

    /** Stops at a semicolon, so that a brace that is never closed costs no pass over the file. */
    private int afterBraces(int start) {
        int depth = 0;
        int at = start;
        while (at < text.length() && text.charAt(at) != ';') {
            depth += text.charAt(at) == '{' ? 1 : text.charAt(at) == '}' ? -1 : 0;
            if (depth == 0) {
                return at + 1;
            }
            at = skipBlanks(afterToken(at));
        }
        return at;
    }

    private int afterToken(int start) {
        if (!isQuote(start)) {
            return start + Math.max(1, wordAt(start).length());
        }
        int close = text.indexOf(text.charAt(start), start + 1);
        return close < 0 ? start + 1 : close + 1;
    }

    private boolean isQuote(int at) {
        return text.startsWith("'", at) || text.startsWith("\"", at);
    }

    private String wordAt(int start) {
        int end = start;
        while (end < text.length() && Scanner.isWordPart(text.charAt(end)) && !Character.isDigit(text.charAt(start))) {
            end++;
        }
        return text.substring(start, end);
    }

    private int skipBlanks(int start) {
        int at = start;
        while (at < text.length()) {
            String closer = text.charAt(at) == '#' ? "\n" : text.startsWith("/*", at) ? "*/" : "";
            if (closer.isEmpty() && !Scanner.isBlank(text.charAt(at))) {
                break;
            }
            int close = text.indexOf(closer, at + Math.max(1, closer.length()));
            at = close < 0 ? text.length() : close + closer.length();
        }
        return at;
    }
}
