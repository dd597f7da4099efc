package org.sdapprox.dsl.editor;

import java.util.ArrayList;
import java.util.List;
import org.sdapprox.dsl.syntax.Lexeme;

/**
 * The tokens of one statement or data block, found without the parser, so that the text may be half typed.
 *
 * @param tokens at least one, and no comments
 * @param inData whether it stands in a data section
 */
record Sentence(List<Lexeme> tokens, boolean inData) {
    private static final String[] OPENERS = {
        "set",
        "param",
        "var",
        "recourse",
        "random",
        "minimize",
        "maximize",
        "s.t.",
        "subject",
        "approximate",
        "node",
        "arc"
    };

    /** Cuts after each semicolon, and before a line that opens a declaration, since a semicolon may be missing. */
    static List<Sentence> split(String text, List<Lexeme> lexemes, boolean dataFile) {
        List<Lexeme> tokens =
                lexemes.stream().filter(token -> !token.isComment()).toList();
        List<Sentence> sentences = new ArrayList<>();
        boolean inData = dataFile;
        int start = 0;
        for (int index = 0; index < tokens.size(); index++) {
            Lexeme token = tokens.get(index);
            if (token.is(";")
                    || (index == start && token.is("}"))
                    || index + 1 == tokens.size()
                    || (!token.is("recourse") && opensLine(text, tokens, index + 1))) {
                inData &= !tokens.get(start).isCommand();
                Sentence sentence = new Sentence(tokens.subList(start, index + 1), inData);
                sentences.add(sentence);
                inData |= sentence.opensData();
                start = index + 1;
            }
        }
        return sentences;
    }

    private static boolean opensLine(String text, List<Lexeme> tokens, int index) {
        if (index + 1 == tokens.size()) {
            return false;
        }
        Lexeme token = tokens.get(index);
        Lexeme next = tokens.get(index + 1);
        boolean opens = (token.is(OPENERS) && (next.type().equals("RULE_ID") || next.is("var", "to", "using")))
                || (token.is("data", "end", "solve") && next.is(";"));
        return opens
                && text.substring(tokens.get(index - 1).end(), token.offset()).contains("\n");
    }

    int offset() {
        return tokens.get(0).offset();
    }

    int end() {
        return tokens.get(tokens.size() - 1).end();
    }

    boolean isClosed() {
        return tokens.get(tokens.size() - 1).is(";");
    }

    boolean opensData() {
        return tokens.size() == 2 && tokens.get(0).is("data") && isClosed();
    }

    /** Returns the shortest statement that declares the same name at the same offset, or nothing. */
    String stub(String text) {
        Lexeme first = tokens.get(0);
        int name = first.is("recourse", "subject") ? 2 : 1;
        if (!first.is(OPENERS) || name >= tokens.size()) {
            return "";
        }
        String tail =
                first.is("set", "param", "var", "recourse", "node", "arc") ? ";" : first.is("random") ? "=0;" : ":0;";
        return text.substring(offset(), tokens.get(name).end()) + tail;
    }
}
