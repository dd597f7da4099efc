package org.sdapprox.dsl.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.sdapprox.dsl.parser.antlr.internal.InternalSpParser;

/**
 * A token as the parser gets it, for work on text that need not parse.
 *
 * @param type a rule such as {@code RULE_ID}, or a keyword in quotes
 */
public record Lexeme(String type, String text, int offset) {
    private static final Set<String> TYPES = Set.copyOf(Arrays.asList(InternalSpParser.tokenNames));

    /** Returns the tokens of a model or data file, comments included, without the white space. */
    public static List<Lexeme> scan(String text, boolean dataFile) {
        Scanner scanner = new Scanner(text, dataFile, TYPES);
        List<Lexeme> lexemes = new ArrayList<>();
        for (int start = 0; start < text.length(); start = scanner.position()) {
            String type = scanner.next();
            if (!type.equals("RULE_WS")) {
                lexemes.add(new Lexeme(type, text.substring(start, scanner.position()), start));
            }
        }
        return lexemes;
    }

    /** Returns the offset just after the token. */
    public int end() {
        return offset + text.length();
    }

    /** Returns whether this is one of some keywords or delimiters. */
    public boolean is(String... keywords) {
        return isKeyword() && Arrays.asList(keywords).contains(text);
    }

    /** Returns whether the grammar spells this token out. Most such words may still be names. */
    public boolean isKeyword() {
        return type.charAt(0) == '\'';
    }

    /** Returns whether this is a name, or a keyword made of letters. */
    public boolean isWord() {
        return type.equals("RULE_ID") || (isKeyword() && Character.isLetter(text.charAt(0)));
    }

    /** Returns whether this is a keyword with which a command ends a data section. */
    public boolean isCommand() {
        return isKeyword() && AmplWords.endsData(text);
    }

    /** Returns whether this is a comment, closed or not. */
    public boolean isComment() {
        return text.startsWith("#") || text.startsWith("/*");
    }

    /** Returns whether this is a string, closed or not. */
    public boolean isString() {
        return text.startsWith("'") || text.startsWith("\"");
    }
}
