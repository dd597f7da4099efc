package org.sdapprox.dsl.syntax;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cuts text into the grammar's tokens. A generated lexer cannot do it: after {@code data;} a run such as {@code
 * San-Diego} or {@code 1D} is one symbol, and {@code 1..n} must not start with the number {@code 1.}.
 */
final class Scanner {
    /** The most brackets that may be open at once. */
    static final int NESTING_LIMIT = 200;

    private static final Set<String> PAIRS =
            Set.of("**", "<=", ">=", "==", "<>", "!=", "&&", "||", ":=", "..", ">>", "<<");
    private static final Pattern NUMBER = Pattern.compile("(\\d+(\\.(?!\\.)\\d*)?|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern TRANSPOSED = Pattern.compile("\\(\\s*tr\\s*\\)");
    private static final Pattern FILE_NAME = Pattern.compile("[^\\s;:{'\"“”„‘’][^\\s;]*");
    private static final Pattern BLOCK_HEAD = Pattern.compile("(set|param)([ \\t]+\\w+[ \\t]*:|[ \\t]*:)");

    /** The tokens after which a name is declared. */
    private static final Set<String> NAMING = Set.of(
            "'set'",
            "'param'",
            "'var'",
            "'random'",
            "'minimize'",
            "'maximize'",
            "'s.t.'",
            "'to'",
            "'node'",
            "'arc'",
            "'table'");

    /** The tokens after which a brace opens the body of {@code repeat}, and no set within its test. */
    private static final Set<String> BEFORE_BODY =
            Set.of("'repeat'", "RULE_ID", "RULE_NUMBER", "RULE_STRING", "'Infinity'", "')'", "']'", "'}'");

    /** Where in the file the next token stands. */
    private enum Place {
        STATEMENT_START,
        STATEMENT,
        FOR_HEAD,
        IF_HEAD,
        REPEAT_HEAD,
        AFTER_SUBJECT,
        VARIABLE_NAME,
        ATTRIBUTES,
        PHRASE,
        DIRECTIVE,
        AFTER_DATA,
        AFTER_INCLUDE,
        AFTER_END,
        TRAILER,
        BLOCK_START,
        SET_NAME,
        PARAMETER_NAME,
        AFTER_PARAMETER_NAME,
        TABBING_DEFAULT,
        TABBING_NAMES,
        TABLE_HEADER,
        RECORDS
    }

    private final String text;
    private final Set<String> keywords;
    private final AmplWords words;
    private Place place;
    private int statementDepth;
    private boolean inBreakpoints;
    private String previous = "";
    private int position;
    private int depth;
    private boolean lineStart = true;
    private boolean assigned;
    private char sliceBracket;

    /** Starts at the beginning of a model or of a data file. Keywords are given in quotes, as tokens are named. */
    Scanner(String text, boolean dataFile, Set<String> keywords) {
        this.text = text;
        this.keywords = keywords;
        this.words = new AmplWords(text);
        this.place = dataFile ? Place.BLOCK_START : Place.STATEMENT_START;
    }

    /** Returns the offset just after the last token. */
    int position() {
        return position;
    }

    /** Moves past one token and returns the name of its type: {@code RULE_ID}, say, or a keyword in quotes. */
    String next() {
        int start = position;
        char first = text.charAt(start);
        if (isBlank(first)) {
            while (position < text.length() && isBlank(text.charAt(position))) {
                lineStart |= text.charAt(position++) == '\n';
            }
            return "RULE_WS";
        }
        if (first == '#') {
            while (position < text.length() && text.charAt(position) != '\n' && text.charAt(position) != '\r') {
                position++;
            }
            return "RULE_SL_COMMENT";
        }
        if (text.startsWith("/*", start)) {
            int close = text.indexOf("*/", start + 2);
            position = close < 0 ? text.length() : close + 2;
            return close < 0 ? "RULE_ANY_OTHER" : "RULE_ML_COMMENT";
        }
        if (place == Place.BLOCK_START && AmplWords.endsData(text.substring(start, endOfSymbol()))) {
            place = Place.STATEMENT_START;
        }
        statementDepth = place == Place.STATEMENT_START ? depth : statementDepth;
        String type = place == Place.TRAILER ? rest() : inData() ? dataToken(first) : modelToken(first);
        noteBlock(type);
        place = inData() ? placeInData(type) : placeInModel(type);
        lineStart = false;
        previous = type;
        return type;
    }

    private void noteBlock(String type) {
        if (place == Place.BLOCK_START) {
            assigned = false;
            sliceBracket = type.equals("'set'") ? '(' : '[';
        } else if (place == Place.TABBING_NAMES) {
            // Such a block has no slices, and no run starts at a blank.
            sliceBracket = ' ';
        }
        assigned |= type.equals("':='");
    }

    private boolean inData() {
        return place.compareTo(Place.BLOCK_START) >= 0;
    }

    private String modelToken(char first) {
        int start = position;
        if ((place == Place.AFTER_DATA || place == Place.AFTER_INCLUDE) && take(FILE_NAME)) {
            return "RULE_SYMBOL";
        }
        if (place == Place.DIRECTIVE && first != ';') {
            position = words.endOfDirective(start);
            return "RULE_SYMBOL";
        }
        if (text.startsWith("s.t.", start)) {
            position += "s.t.".length();
            return "'s.t.'";
        }
        if (isLetter(first)) {
            skipWord();
            return isName(text.substring(start, position)) ? "RULE_ID" : keywordOr(start, "RULE_ID");
        }
        if ((first == '.' || Character.isDigit(first)) && take(NUMBER)) {
            return "RULE_NUMBER";
        }
        String type = stringOrDelimiter(first);
        if (first == '{'
                && place == Place.REPEAT_HEAD
                && depth == statementDepth + 1
                && BEFORE_BODY.contains(previous)) {
            return "'{body'";
        }
        return type.equals("'{'") && words.opensCondition(start) ? "'{if'" : type;
    }

    /** Returns whether the word that was just passed is one of AMPL's keywords in the place of a name. */
    private boolean isName(String word) {
        if (word.equals("card")) {
            return place == Place.STATEMENT_START || NAMING.contains(previous) || !words.bracesFollow(position);
        }
        return AmplWords.isSoft(word)
                && !switch (place) {
                    case STATEMENT_START -> words.opens(word, position);
                    case AFTER_SUBJECT -> word.equals("to");
                    case REPEAT_HEAD -> word.equals("while") || word.equals("until");
                    case ATTRIBUTES -> depth == statementDepth && words.isPhrase(word, position);
                    default -> false;
                };
    }

    private int endOfSymbol() {
        int end = position;
        while (end < text.length() && isSymbolPart(text.charAt(end))) {
            end++;
        }
        return end;
    }

    private String dataToken(char first) {
        int start = position;
        if (start > DataRuns.FROM && assigned && place == Place.RECORDS && depth == 0 && first != ',') {
            position = DataRuns.end(text, start, sliceBracket);
            if (position > start) {
                return "RULE_SYMBOL";
            }
        }
        if (first == '(' && take(TRANSPOSED)) {
            return "'(tr)'";
        }
        if (!isSymbolPart(first)) {
            return stringOrDelimiter(first);
        }
        position = endOfSymbol();
        boolean isDefault = position - start == "default".length() && text.startsWith("default", start);
        return switch (place) {
            // AMPL's starting values have the form of a parameter's data.
            case BLOCK_START ->
                text.substring(start, position).equals("var") && words.givesValues(position)
                        ? "'param'"
                        : keywordOr(start, "RULE_ID");
            case SET_NAME, TABBING_NAMES -> "RULE_ID";
            case PARAMETER_NAME -> isDefault ? "'default'" : "RULE_ID";
            case AFTER_PARAMETER_NAME -> isDefault ? "'default'" : "RULE_SYMBOL";
            // A block's head among the records betrays a missing ';'. As symbols, its words would join a set unseen.
            case RECORDS -> opensBlock(start) ? keywordOr(start, "RULE_SYMBOL") : "RULE_SYMBOL";
            default -> "RULE_SYMBOL";
        };
    }

    private boolean opensBlock(int start) {
        return lineStart
                && Character.isLetter(text.charAt(start))
                && BLOCK_HEAD.matcher(text).region(start, text.length()).lookingAt();
    }

    private String stringOrDelimiter(char first) {
        int start = position++;
        if (first == '"' || first == '\'') {
            while (position < text.length() && text.charAt(position) != '\n') {
                if (text.charAt(position++) == first) {
                    if (position == text.length() || text.charAt(position) != first) {
                        return "RULE_STRING";
                    }
                    position++;
                }
            }
            return "RULE_ANY_OTHER";
        }
        if ("([{".indexOf(first) >= 0 && ++depth > NESTING_LIMIT) {
            return rest();
        }
        if (")]}".indexOf(first) >= 0) {
            depth--;
        }
        if (position < text.length()
                && (Character.isHighSurrogate(first) || PAIRS.contains(text.substring(start, position + 1)))) {
            position++;
        }
        return keywordOr(start, "RULE_ANY_OTHER");
    }

    private Place placeInModel(String type) {
        boolean ends = type.equals("';'") && !inBreakpoints;
        inBreakpoints = type.equals("'<<'") || (inBreakpoints && !type.equals("';'"));
        if (ends && place != Place.AFTER_END) {
            return place == Place.AFTER_DATA ? Place.BLOCK_START : Place.STATEMENT_START;
        }
        return switch (place) {
            case STATEMENT_START ->
                switch (type) {
                    case "'data'" -> Place.AFTER_DATA;
                    case "'include'", "'model'", "'commands'" -> Place.AFTER_INCLUDE;
                    case "'end'" -> Place.AFTER_END;
                    case "'for'" -> Place.FOR_HEAD;
                    case "'if'" -> Place.IF_HEAD;
                    case "'repeat'" -> Place.REPEAT_HEAD;
                    case "'subject'", "'subj'" -> Place.AFTER_SUBJECT;
                    case "'recourse'", "'var'", "'arc'" -> Place.VARIABLE_NAME;
                    case "'{'", "'}'", "':'", "'else'" -> Place.STATEMENT_START;
                    default -> AmplWords.DIRECTIVES.contains(type.replace("'", "")) ? Place.DIRECTIVE : Place.STATEMENT;
                };
            case FOR_HEAD -> type.equals("'}'") && depth == statementDepth ? Place.STATEMENT_START : place;
            case IF_HEAD -> type.equals("'then'") && depth == statementDepth ? Place.STATEMENT_START : place;
            case REPEAT_HEAD -> type.equals("'{body'") ? Place.STATEMENT_START : place;
            case AFTER_INCLUDE -> previous.equals("'include'") ? Place.STATEMENT_START : Place.STATEMENT;
            case VARIABLE_NAME -> type.equals("'var'") ? place : Place.ATTRIBUTES;
            case ATTRIBUTES, PHRASE -> AmplWords.isSoft(type.replace("'", "")) ? Place.PHRASE : Place.ATTRIBUTES;
            case AFTER_END -> Place.TRAILER;
            default -> Place.STATEMENT;
        };
    }

    private Place placeInData(String type) {
        boolean tabbing =
                place == Place.PARAMETER_NAME || place == Place.TABBING_DEFAULT || place == Place.TABBING_NAMES;
        return switch (type) {
            case "';'" -> Place.BLOCK_START;
            case "'end'" -> Place.AFTER_END;
            case "'set'" -> Place.SET_NAME;
            case "'param'" -> Place.PARAMETER_NAME;
            case "':='" -> Place.RECORDS;
            case "':'", "'(tr)'" -> tabbing ? Place.TABBING_NAMES : Place.TABLE_HEADER;
            case "'default'" -> tabbing ? Place.TABBING_DEFAULT : Place.RECORDS;
            default ->
                switch (place) {
                    case PARAMETER_NAME -> Place.AFTER_PARAMETER_NAME;
                    case TABBING_DEFAULT, TABBING_NAMES, TABLE_HEADER -> place;
                    default -> Place.RECORDS;
                };
        };
    }

    private String keywordOr(int start, String otherwise) {
        String keyword = "'" + text.substring(start, position) + "'";
        return keywords.contains(keyword) ? keyword : otherwise;
    }

    private String rest() {
        position = text.length();
        return "RULE_ANY_OTHER";
    }

    private boolean take(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(position, text.length());
        boolean found = matcher.lookingAt();
        if (found) {
            position = matcher.end();
        }
        return found;
    }

    private void skipWord() {
        while (position < text.length() && isWordPart(text.charAt(position))) {
            position++;
        }
    }

    static boolean isBlank(char character) {
        return Character.isWhitespace(character) || Character.isSpaceChar(character) || character == '\ufeff';
    }

    private static boolean isLetter(char character) {
        return character == '_' || Character.isLetter(character);
    }

    static boolean isWordPart(char character) {
        return character == '_'
                || Character.isLetterOrDigit(character)
                || Character.getType(character) == Character.NON_SPACING_MARK;
    }

    static boolean isSymbolPart(char character) {
        return isWordPart(character) || character == '+' || character == '-' || character == '.';
    }
}
