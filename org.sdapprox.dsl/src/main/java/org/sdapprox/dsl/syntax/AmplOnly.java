package org.sdapprox.dsl.syntax;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.parser.antlr.internal.InternalSpParser;

/** Recognises, where parsing fails, the parts of AMPL that are not supported. */
public final class AmplOnly {
    /** The message on AMPL's {@code random} within a formula. */
    public static final String RANDOM =
            "AMPL's 'random' is supported only as a whole constraint, as in 'c: random(x, 3, 5);', which"
                    + " makes the variable x random";

    /** The message on a {@code display} that names a file. */
    public static final String REDIRECTION =
            "AMPL's 'display' to a file is not supported; use 'printf', or 'table ... OUT'";

    /** The functions that are missing here. One of a similar name would be no correction. */
    public static final Set<String> FUNCTIONS =
            Set.of(("acos acosh asin asinh atan2 atanh cosh sinh tanh precision alias arity indexarity"
                            + " char ichar gsub sub match num0 sprintf ctime time")
                    .split(" "));

    private static final String BINARIES = "write linear constraints with a binary variable";
    private static final Map<String, String> COMMANDS = new HashMap<>();
    private static final Set<String> LOGIC = Set.of("and", "or", "not", "&&", "||", "!");
    private static final Set<String> COUNTING = Set.of("alldiff", "count", "atleast", "atmost", "exactly", "numberof");
    private static final Map<String, String> WORDS = Map.of(
            "complements", "only linear constraints can be solved",
            "cover", "write the coefficients with 'coeff'",
            "reversed", "list the members in the order that you want",
            "interval", "write its ends as '>= low, <= high'",
            "suffix", "only the stage of a variable or a random value is a suffix here");

    static {
        advise("remove it; the command line takes the options", "options", "shell", "load", "unload", "cd", "environ");
        advise("give the values with 'data FILE;' or 'let'; a table is read where it is declared", "read", "update");
        advise("write '.' for a value that is left to its default", "defaultsym", "nodefaultsym");
        advise("change the declaration itself", "redeclare", "delete", "purge");
        advise(
                "use 'display' or 'printf', or 'sdapprox export'; a table is written where it is declared",
                "write",
                "csvdisplay");
        advise(
                "a script runs straight to one 'solve'; to solve for many values, use 'sdapprox sweep'",
                "problem",
                "solution");
    }

    /** The token to blame, and the message. */
    record Refusal(Token token, String message) {}

    private AmplOnly() {}

    private static void advise(String advice, String... commands) {
        for (String command : commands) {
            COMMANDS.put(command, advice);
        }
    }

    /** Takes the tokens of a statement before the one that fails, and the text of the token just after that. */
    static Optional<Refusal> find(List<Token> statement, Token found, String next) {
        List<Token> all = Stream.concat(statement.stream(), Stream.of(found)).toList();
        Token last = statement.isEmpty() ? found : statement.get(statement.size() - 1);
        // Within a loop or an 'if', the parser fails at the token after a command that it takes for a name.
        for (Token word : List.of(all.get(0), last, found)) {
            int index = all.indexOf(word);
            if (COMMANDS.containsKey(word.getText())
                    && opensCommand(all, index)
                    && !isConstraint(all.subList(index, all.size() - 1))) {
                return refuse(word, "'" + word.getText() + "'", COMMANDS.get(word.getText()));
            }
        }
        Optional<Token> word = Stream.of(last, found)
                .filter(token -> WORDS.containsKey(token.getText()))
                .filter(token -> !token.getText().equals("suffix") || isConstraint(statement))
                .findFirst();
        if (word.isPresent() && found.getLine() == last.getLine() && statement.size() > 1) {
            return refuse(
                    word.get(),
                    "'" + word.get().getText() + "'",
                    WORDS.get(word.get().getText()));
        }
        return inCommand(all, last, found)
                .or(() -> isConstraint(statement) || all.get(0).getText().equals("var")
                        ? inFormula(all, last, found, next)
                        : Optional.empty());
    }

    /** Knows the forms that AMPL adds to statements of MathProg. */
    private static Optional<Refusal> inCommand(List<Token> all, Token last, Token found) {
        List<String> texts = all.stream().map(Token::getText).toList();
        int interval = Collections.indexOfSubList(texts, List.of("interval", "("));
        if (last.getText().equals("solve")
                && found.getType() == InternalSpParser.RULE_ID
                && found.getLine() == last.getLine()) {
            return refuse(
                    found, "'solve' with a name", "choose the objective with 'objective NAME;' and write 'solve;'");
        } else if (texts.contains("display") && found.getText().equals(">>")) {
            return Optional.of(new Refusal(found, REDIRECTION));
        } else if (texts.get(0).equals("table")
                && found.getText().equals(":")
                && !texts.contains("IN")
                && !texts.contains("OUT")) {
            return refuse(all.get(0), "'table' without IN or OUT", "write one of them after the table's name");
        } else if (last.getText().equals("count") && found.getText().equals("{") && !isConstraint(all)) {
            return refuse(last, "'count'", "write card{i in I: condition}");
        } else if (interval >= 0) {
            return refuse(all.get(interval), "'interval'", WORDS.get("interval"));
        }
        return Optional.empty();
    }

    private static boolean opensCommand(List<Token> tokens, int index) {
        return index == 0
                || (Set.of("for", "repeat", "if", "else", "}")
                                .contains(tokens.get(0).getText())
                        && Set.of("{", "}", "then", "else")
                                .contains(tokens.get(index - 1).getText()));
    }

    private static Optional<Refusal> inFormula(List<Token> all, Token last, Token found, String next) {
        String around = last.getText() + found.getText() + next;
        Optional<Token> counting = Stream.of(last, found)
                .filter(token -> COUNTING.contains(token.getText()))
                .findFirst();
        if (around.contains("==>") || around.contains("<==")) {
            return refuse(
                    around.startsWith("==>") || around.startsWith("<==") ? last : found,
                    "logical constraint with '==>' or '<=='",
                    BINARIES);
        } else if (LOGIC.contains(found.getText())) {
            return refuse(found, "logical constraint with '" + found.getText() + "'", BINARIES);
        } else if (counting.isPresent() && !found.getText().equals(";")) {
            return refuse(counting.get(), "logical operator '" + counting.get().getText() + "'", BINARIES);
        } else if (found.getText().equals("else")) {
            return refuse(
                    found,
                    "logical constraint with 'if'",
                    "put the 'if' inside one side, or the condition in the braces");
        }
        return IntStream.range(1, all.size() - 1)
                .filter(index -> all.get(index).getText().equals("random")
                        && all.get(index + 1).getText().equals("(")
                        && !all.get(index - 1).getText().equals(":"))
                .mapToObj(index -> new Refusal(all.get(index), RANDOM))
                .findFirst();
    }

    /** A constraint may have any name, but then a colon follows outside all braces. */
    private static boolean isConstraint(List<Token> statement) {
        int depth = 0;
        for (Token token : statement) {
            String text = token.getText();
            depth += text.equals("{") ? 1 : text.equals("}") ? -1 : 0;
            if (depth == 0 && text.equals(":")) {
                return true;
            }
        }
        return false;
    }

    private static Optional<Refusal> refuse(Token token, String what, @Nullable String advice) {
        return Optional.of(new Refusal(token, "AMPL's " + what + " is not supported; " + advice));
    }
}
