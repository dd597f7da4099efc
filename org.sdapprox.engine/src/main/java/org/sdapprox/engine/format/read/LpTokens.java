package org.sdapprox.engine.format.read;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.format.Card;

/** Cuts a file in CPLEX's LP format into its tokens, without the comments. */
final class LpTokens {

    /** What ends a name, besides a blank. */
    private static final String SYMBOLS = "+-<>=:*^\\";

    private static final Pattern NUMBER = Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");
    private static final Pattern RELATION = Pattern.compile("<=?|>=?|=[<>=]?");

    /** The kinds of token. */
    enum Kind {
        NAME,
        NUMBER,
        SIGN,
        RELATION,
        COLON,
        OTHER,
        END_OF_FILE
    }

    /**
     * A token.
     *
     * @param card holds it as its only field, and as a header if it is the first of its line
     */
    record Token(Kind kind, Card card) {
        String text() {
            return card.text(0);
        }

        boolean startsLine() {
            return card.header();
        }

        boolean is(String word) {
            return kind == Kind.NAME && text().equalsIgnoreCase(word);
        }

        Location location() {
            return card.location(0);
        }
    }

    private final String file;
    private final String text;
    private final Matcher number;
    private final Matcher relation;
    private final List<Token> ahead = new ArrayList<>();
    private int position;
    private int line = 1;
    private int lineStart;
    private int lineOfLast;

    LpTokens(String file, String text) {
        this.file = file;
        this.text = text;
        number = NUMBER.matcher(text);
        relation = RELATION.matcher(text);
    }

    /** Returns the next token, or one so many after it. */
    Token peek(int skipped) {
        while (ahead.size() <= skipped) {
            ahead.add(scan());
        }
        return ahead.get(skipped);
    }

    boolean has(Kind kind) {
        return peek(0).kind() == kind;
    }

    Token take() {
        peek(0);
        return ahead.remove(0);
    }

    private Token scan() {
        skipBlanks();
        if (position == text.length()) {
            return new Token(
                    Kind.END_OF_FILE, new Card(file, Math.max(1, lineOfLast), true, List.of(new Card.Field("", 1))));
        }
        char first = text.charAt(position);
        if (number.region(position, text.length()).lookingAt()) {
            return token(Kind.NUMBER, number.end());
        } else if (text.startsWith("->", position)) {
            return token(Kind.OTHER, position + 2);
        } else if (first == '+' || first == '-') {
            return token(Kind.SIGN, position + 1);
        } else if (relation.region(position, text.length()).lookingAt()) {
            return token(Kind.RELATION, relation.end());
        } else if (first == '[' || SYMBOLS.indexOf(first) >= 0) {
            return token(first == ':' ? Kind.COLON : Kind.OTHER, position + 1);
        }
        int end = position;
        while (end < text.length() && !Deck.isBlank(text.charAt(end)) && SYMBOLS.indexOf(text.charAt(end)) < 0) {
            end++;
        }
        return token(Kind.NAME, end);
    }

    private void skipBlanks() {
        boolean comment = false;
        for (; position < text.length(); position++) {
            char character = text.charAt(position);
            comment = character == '\\' || (comment && character != '\n');
            if (character == '\n') {
                line++;
                lineStart = position + 1;
            } else if (!comment && !Deck.isBlank(character)) {
                return;
            }
        }
    }

    private Token token(Kind kind, int end) {
        Card.Field field = new Card.Field(text.substring(position, end), position - lineStart + 1);
        Token token = new Token(kind, new Card(file, line, line > lineOfLast, List.of(field)));
        position = end;
        lineOfLast = line;
        return token;
    }
}
