package org.sdapprox.dsl.syntax;

import com.google.common.base.Ascii;
import com.google.common.collect.ObjectArrays;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.MismatchedTokenException;
import org.antlr.runtime.RecognitionException;
import org.antlr.runtime.Token;
import org.antlr.runtime.TokenStream;
import org.eclipse.xtext.nodemodel.SyntaxErrorMessage;
import org.eclipse.xtext.parser.antlr.SyntaxErrorMessageProvider;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.parser.antlr.internal.InternalSpParser;

/**
 * Words syntax errors for the user. The issue data of a message are the offset and length of the token to blame, which
 * for a missing {@code ;} is the one before the parser's.
 */
public final class SyntaxMessages extends SyntaxErrorMessageProvider {
    private static final List<String> STATEMENTS = List.of(
            "set",
            "param",
            "var",
            "recourse",
            "random",
            "minimize",
            "maximize",
            "subject",
            "s.t.",
            "approximate",
            "risk",
            "check",
            "solve",
            "display",
            "printf",
            "data",
            "end");
    private static final Set<String> RESERVED = Set.of(
            "and",
            "by",
            "cross",
            "diff",
            "div",
            "else",
            "if",
            "in",
            "inter",
            "less",
            "mod",
            "not",
            "or",
            "symdiff",
            "then",
            "union",
            "within",
            "Infinity");
    private static final Set<String> NAMING =
            Set.of("set", "param", "var", "random", "minimize", "maximize", "s.t.", "to");
    private static final Set<String> DECLARING = Set.of("set", "param", "var", "recourse");
    private static final Map<String, String> SECOND_WORDS = Map.of("recourse", "var", "approximate", "using");
    private static final Map<String, String> CLOSERS = Map.of("(", ")", "[", "]", "{", "}");

    @Override
    public SyntaxErrorMessage getSyntaxErrorMessage(IParserErrorContext context) {
        RecognitionException failure = context.getRecognitionException();
        if (failure == null || !(failure.input instanceof TokenStream tokens) || failure.token == null) {
            return new SyntaxErrorMessage("this text cannot be read as part of a model", "syntax");
        }
        boolean atEnd = failure.token.getType() == Token.EOF;
        List<Token> statement = statementBefore(tokens, atEnd ? tokens.size() : failure.token.getTokenIndex());
        String expected = failure instanceof MismatchedTokenException mismatch && mismatch.expecting > 0
                ? context.getTokenNames()[mismatch.expecting]
                : "";
        Token found = atEnd ? new CommonToken(Token.EOF, "") : failure.token;
        int after = atEnd ? tokens.size() : found.getTokenIndex() + 1;
        Optional<AmplOnly.Refusal> foreign = AmplOnly.find(
                statement, found, after < tokens.size() ? tokens.get(after).getText() : "");
        if (foreign.isPresent()) {
            return at(foreign.get().token(), "unsupported", foreign.get().message());
        }
        if (found.getType() == InternalSpParser.RULE_ANY_OTHER) {
            return unreadable(found);
        }
        if (statement.isEmpty() && STATEMENTS.contains(found.getText()) && followsData(tokens, found)) {
            return at(
                    found,
                    "syntax",
                    quoted(found) + " cannot stand among data; move it into the model, before any 'data;'");
        }
        if (statement.isEmpty()) {
            return noStatement(found);
        }
        return inStatement(statement, found, expected);
    }

    private static SyntaxErrorMessage inStatement(List<Token> statement, Token found, String expected) {
        Token first = statement.get(0);
        Token last = statement.get(statement.size() - 1);
        boolean atEnd = found.getType() == Token.EOF;
        String before = atEnd ? " at the end of the file" : " before " + quoted(found);
        if (statement.size() == 1
                && (first.getType() == InternalSpParser.RULE_ID || SECOND_WORDS.containsKey(first.getText()))) {
            return noStatement(first);
        }
        if (statement.size() <= 2 && NAMING.contains(last.getText()) && !atEnd) {
            return RESERVED.contains(found.getText())
                    ? at(found, "reserved-word", quoted(found) + " is a reserved word; choose another name")
                    : at(found, "syntax", "missing a name" + before);
        }
        if (last.getText().equals(",")
                && openBracket(statement) == null
                && DECLARING.contains(first.getText())
                && found.getType() == InternalSpParser.RULE_ID) {
            return at(found, "syntax", quoted(found) + " is not an attribute; each name needs a statement of its own");
        }
        if (!endsOperand(last) && !last.getText().equals("}")) {
            return at(atEnd ? last : found, "syntax", "missing " + describe(expected) + before);
        }
        if (expected.startsWith("'") && !expected.equals("';'") && !CLOSERS.containsValue(expected.substring(1, 2))) {
            return at(atEnd ? last : found, "syntax", "missing " + expected + before + namingHint(statement, expected));
        }
        return afterOperand(statement, found, expected, before);
    }

    private static SyntaxErrorMessage afterOperand(List<Token> statement, Token found, String expected, String before) {
        Token last = statement.get(statement.size() - 1);
        boolean atEnd = found.getType() == Token.EOF;
        boolean newStatement = atEnd || STATEMENTS.contains(found.getText());
        Token open = openBracket(statement);
        if (open == null && (newStatement || (found.getLine() > last.getLine() && isWord(found)))) {
            return at(last, "missing-semicolon", "missing ';' after " + quoted(last));
        }
        if (open != null && (newStatement || ";)]}".contains(found.getText()))) {
            String closer = CLOSERS.get(open.getText());
            if (!found.getText().equals(closer) || atEnd) {
                String message = "missing '" + closer + "'" + before + ", to close the " + quoted(open) + " on line ";
                return at(atEnd ? last : found, "syntax", message + open.getLine());
            }
        }
        boolean formula = statement.stream()
                .anyMatch(token -> Set.of(":", ":=", "=", "<=", ">=").contains(token.getText()));
        boolean data = last.getType() == InternalSpParser.RULE_SYMBOL;
        if (formula
                && !data
                && !expected.isEmpty()
                && (isWord(found) || found.getType() == InternalSpParser.RULE_NUMBER)) {
            return at(found, "syntax", "missing an operator" + before + "; a product is written with '*'");
        }
        String hint = namingHint(statement, "':'");
        if (statement.get(0).getText().equals("random")
                && statement.stream().noneMatch(token -> Set.of("~", "=", ":=").contains(token.getText()))) {
            hint = "; a random value needs '~ Distribution(...)' or '= expression'";
        } else if (open != null && hint.isEmpty()) {
            hint = "; check for a missing ',' or '" + CLOSERS.get(open.getText()) + "'";
        } else if (found.getText().equals("=") && last.getType() == InternalSpParser.RULE_ID) {
            hint = "; data follow ':='";
        }
        return at(found, "syntax", quoted(found) + " cannot follow " + quoted(last) + " here" + hint);
    }

    private static String namingHint(List<Token> statement, String expected) {
        boolean row = Set.of("minimize", "maximize", "s.t.", "subject")
                .contains(statement.get(0).getText());
        boolean named = statement.stream().anyMatch(token -> token.getText().equals(":"));
        return row && !named && expected.equals("':'") ? "; write a name and a colon first, as in 'cost: ...'" : "";
    }

    private static SyntaxErrorMessage noStatement(Token token) {
        if (SECOND_WORDS.containsKey(token.getText())) {
            return at(token, "syntax", "missing '" + SECOND_WORDS.get(token.getText()) + "' after " + quoted(token));
        }
        if (!isWord(token)) {
            return at(token, "syntax", quoted(token) + " starts no statement; remove it, or complete the statement");
        }
        Hint hint = Hint.of(
                Spelling.nearest(token.getText(), STATEMENTS).filter(word -> !word.equals(token.getText())),
                "a constraint needs a name and a colon, as in 'limit: x <= 1;'");
        return at(
                token,
                token.getText().length(),
                "syntax",
                quoted(token) + " starts no statement here" + hint.text(),
                hint.issueData());
    }

    private static SyntaxErrorMessage unreadable(Token token) {
        return switch (token.getText().charAt(0)) {
            case '"', '\'' -> at(token, "syntax", "missing the closing quote of this string");
            case '/' -> at(token, 2, "syntax", "missing '*/' to close this comment");
            case '(', '[', '{' ->
                at(
                        token,
                        1,
                        "too-deep",
                        "more than " + Scanner.NESTING_LIMIT + " brackets are open; split the formula");
            default ->
                at(
                        token,
                        "syntax",
                        Invisibles.in(token.getText()).orElse("the character " + quoted(token))
                                + " is allowed only in strings and comments; retype it, or put its word in quotes");
        };
    }

    private static String describe(String expected) {
        return expected.startsWith("'") && !expected.equals("';'") ? expected : "a name or a value";
    }

    /** Returns the visible tokens between the last semicolon and an index. */
    private static List<Token> statementBefore(TokenStream tokens, int end) {
        List<Token> statement = new ArrayList<>();
        for (int index = end - 1; index >= 0 && !tokens.get(index).getText().equals(";"); index--) {
            int type = tokens.get(index).getType();
            if (type != InternalSpParser.RULE_WS
                    && type != InternalSpParser.RULE_SL_COMMENT
                    && type != InternalSpParser.RULE_ML_COMMENT) {
                statement.add(tokens.get(index));
            }
        }
        Collections.reverse(statement);
        return statement;
    }

    /** A data file need not say {@code data}, but its values are symbols. */
    private static boolean followsData(TokenStream tokens, Token found) {
        return IntStream.range(0, found.getTokenIndex())
                .mapToObj(tokens::get)
                .anyMatch(token -> token.getType() == InternalSpParser.RULE_SYMBOL
                        || token.getText().equals("data"));
    }

    private static @Nullable Token openBracket(List<Token> statement) {
        Deque<Token> open = new ArrayDeque<>();
        for (Token token : statement) {
            if (CLOSERS.containsKey(token.getText())) {
                open.push(token);
            } else if (CLOSERS.containsValue(token.getText())) {
                open.poll();
            }
        }
        return open.peek();
    }

    private static boolean isWord(Token token) {
        return token.getType() == InternalSpParser.RULE_ID
                || (token.getText().matches("\\p{L}.*") && !RESERVED.contains(token.getText()));
    }

    private static boolean endsOperand(Token token) {
        return isWord(token)
                || InternalSpParser.tokenNames[token.getType()].startsWith("RULE_")
                || Set.of(")", "]", "Infinity").contains(token.getText());
    }

    private static String quoted(Token token) {
        return token.getType() == InternalSpParser.RULE_STRING
                ? token.getText()
                : "'" + Ascii.truncate(token.getText(), 60, "...") + "'";
    }

    private static SyntaxErrorMessage at(Token token, String code, String message) {
        return at(token, token.getText().length(), code, message);
    }

    /** The range leads the issue data, and {@link SpResource} takes it off again. */
    private static SyntaxErrorMessage at(Token token, int length, String code, String message, String... data) {
        int offset = ((CommonToken) token).getStartIndex();
        String[] range = {Integer.toString(offset), Integer.toString(length)};
        return new SyntaxErrorMessage(message, code, ObjectArrays.concat(range, data, String.class));
    }
}
