package org.sdapprox.dsl.syntax;

import static java.util.Map.entry;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the signs that word processors and input methods put in place of the language's own. It leaves strings,
 * comments, names and the text after {@code end;} alone, and also any sign that could mean two things.
 */
public final class PastedSigns {
    private static final String DASHES = "−‐‑‒–—―﹣";
    private static final String RANGE_DASHES = "‒–—―";
    private static final String DOTS = "·⋅∙";
    private static final char FULL_WIDTH_SHIFT = '！' - '!';

    /** The signs that have a meaning only in formulas. */
    private static final Map<Character, String> OPERATORS = Map.ofEntries(
            entry('≤', "<="),
            entry('≦', "<="),
            entry('⩽', "<="),
            entry('≥', ">="),
            entry('≧', ">="),
            entry('⩾', ">="),
            entry('≠', "<>"),
            entry('×', "*"),
            entry('✕', "*"),
            entry('·', "*"),
            entry('⋅', "*"),
            entry('∙', "*"),
            entry('÷', "/"),
            entry('∕', "/"),
            entry('⁄', "/"),
            entry('…', ".."),
            entry('∼', "~"),
            entry('←', "<-"),
            entry('∈', "in"),
            entry('∉', "not in"),
            entry('∪', "union"),
            entry('∩', "inter"),
            entry('∑', "sum"));

    /** The signs that data may have too. */
    private static final Map<Character, String> OTHERS = Map.of('≔', ":=", '∶', ":", '∗', "*", '∞', "Infinity");

    /** One character of a text, and what the language has in its place. */
    public record Sign(int offset, char written, String meant) {
        /** Returns the character in quotes, or its name if it cannot be seen. */
        public String shown() {
            return meant.isEmpty() ? Invisibles.name(written) : "'" + written + "'";
        }
    }

    private final String text;
    private final List<Sign> candidates = new ArrayList<>();

    private PastedSigns(String text) {
        this.text = text;
    }

    /** Returns the signs of a model or data file in their order. Its lines end with line feeds. */
    public static List<Sign> find(String text, boolean dataFile) {
        PastedSigns signs = new PastedSigns(text);
        for (int at = 0; at < text.length(); ) {
            at = signs.pass(at);
        }
        return signs.candidates.isEmpty() ? List.of() : signs.inContext(dataFile);
    }

    /** Returns the ASCII character for a dash or a full-width form, and any other character as it is. */
    public static char inAscii(char character) {
        if (character >= '！' && character <= '～') {
            return (char) (character - FULL_WIDTH_SHIFT);
        }
        return DASHES.indexOf(character) >= 0 ? '-' : character;
    }

    /** Notes the signs in the comment, string or single character at an offset, and returns its end. */
    private int pass(int at) {
        char first = text.charAt(at);
        if (text.startsWith("/*", at)) {
            int close = text.indexOf("*/", at + 2);
            return close < 0 ? text.length() : close + 2;
        } else if (Quotes.opens(text, at)) {
            return Quotes.straighten(text, at, candidates);
        } else if (first > '~') {
            note(at, first);
        }
        if (inAscii(first) != '#') {
            return at + 1;
        }
        int lineEnd = text.indexOf('\n', at);
        return lineEnd < 0 ? text.length() : lineEnd;
    }

    private void note(int at, char sign) {
        char before = at > 0 ? text.charAt(at - 1) : ' ';
        char after = at + 1 < text.length() ? text.charAt(at + 1) : ' ';
        if (Character.isDigit(before) && Character.isDigit(after) && (DOTS + RANGE_DASHES).indexOf(sign) >= 0) {
            // 2·5 may be a decimal fraction, and 1–5 a range.
            return;
        }
        String meant = OPERATORS.getOrDefault(sign, OTHERS.get(sign));
        if (meant != null) {
            candidates.add(new Sign(at, sign, spaced(at, meant)));
        } else if (inAscii(sign) != sign && !Character.isLetter(sign) && !Quotes.isQuote(sign)) {
            candidates.add(new Sign(at, sign, String.valueOf(inAscii(sign))));
        } else if (Character.getType(sign) == Character.FORMAT && isIdle(sign, before, after)) {
            candidates.add(new Sign(at, sign, ""));
        }
    }

    /** The scanner takes U+FEFF for a blank, and a soft hyphen outside a word may have been a minus. */
    private static boolean isIdle(char sign, char before, char after) {
        return sign == '\u00ad' ? Character.isLetter(before) && Character.isLetter(after) : sign != '\ufeff';
    }

    /** Keeps a word that replaces a sign from running into its neighbours. */
    private String spaced(int at, String meant) {
        if (!Character.isLetter(meant.charAt(0))) {
            return meant;
        }
        return (joins(at - 1) ? " " : "") + meant + (joins(at + 1) ? " " : "");
    }

    private boolean joins(int at) {
        return at >= 0
                && at < text.length()
                && (Scanner.isWordPart(text.charAt(at)) || OPERATORS.containsKey(text.charAt(at)));
    }

    /** Scans the text as it would be with all candidates replaced, and keeps those that suit their tokens. */
    private List<Sign> inContext(boolean dataFile) {
        StringBuilder plain = new StringBuilder();
        int[] offsets = new int[candidates.size()];
        int copied = 0;
        for (int index = 0; index < offsets.length; index++) {
            Sign sign = candidates.get(index);
            offsets[index] = plain.append(text, copied, sign.offset).length();
            plain.append(sign.meant);
            copied = sign.offset + 1;
        }
        List<Lexeme> tokens =
                Lexeme.scan(plain.append(text, copied, text.length()).toString(), dataFile);
        Set<String> sets = new HashSet<>();
        List<Sign> signs = new ArrayList<>();
        boolean data = dataFile;
        int next = 0;
        for (int index = 0; index < tokens.size(); index++) {
            Lexeme token = tokens.get(index);
            Lexeme previous = tokens.get(Math.max(0, index - 1));
            Lexeme following = tokens.get(Math.min(tokens.size() - 1, index + 1));
            if (previous.is("set")) {
                sets.add(token.text());
            }
            data |= previous.is("data") && token.is(";") && (index < 2 || endsStatement(tokens.get(index - 2)));
            boolean beforeSet = following.is("{") || sets.contains(following.text());
            for (; next < offsets.length && (offsets[next] < token.end() || following.equals(token)); next++) {
                Sign sign = candidates.get(next);
                if (offsets[next] < token.offset() || offsets[next] >= token.end() || suits(sign, token, data)) {
                    signs.add(
                            sign.written == '×' && beforeSet
                                    ? new Sign(sign.offset, '×', spaced(sign.offset, "cross"))
                                    : sign);
                }
            }
        }
        return signs;
    }

    private static boolean endsStatement(Lexeme token) {
        return token.is(";", "}") || token.isComment();
    }

    private static boolean suits(Sign sign, Lexeme token, boolean data) {
        if (Character.isDigit(sign.written)) {
            // Elsewhere a full-width digit is a valid part of a name or a symbol.
            return token.type().equals("RULE_NUMBER");
        }
        boolean fileName = !data && token.type().equals("RULE_SYMBOL");
        boolean unread = token.type().equals("RULE_ANY_OTHER");
        return !fileName && !unread && !(data && OPERATORS.containsKey(sign.written));
    }
}
