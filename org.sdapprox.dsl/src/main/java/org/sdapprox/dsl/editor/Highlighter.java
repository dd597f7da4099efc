package org.sdapprox.dsl.editor;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.eval.Functions;
import org.sdapprox.dsl.compiler.value.LawTable;
import org.sdapprox.dsl.scoping.Declarations;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.syntax.Lexeme;

/** Gives each token its role. */
final class Highlighter {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private Highlighter() {}

    static List<Highlight> of(Analysis analysis, TokenizedFile source) {
        NavigableMap<Integer, Highlight> found = new TreeMap<>();
        source.lexemes().stream()
                .filter(Lexeme::isComment)
                .forEach(token -> found.put(token.offset(), new Highlight(source.span(token), Role.COMMENT, false)));
        for (Sentence sentence : source.sentences()) {
            for (int index = 0; index < sentence.tokens().size(); index++) {
                Lexeme token = sentence.tokens().get(index);
                Declaration guess = token.isWord() && source.isSkipped(token)
                        ? Declarations.around(analysis.model()).named(token.text())
                        : null;
                Role role = guess == null
                        ? lexicalRole(sentence, index)
                        : analysis.meaning().role(guess);
                if (role != null) {
                    found.put(token.offset(), new Highlight(source.span(token), role, false));
                }
            }
        }
        analysis.occurrences()
                .in(source)
                .forEach(name -> found.put(
                        name.span().offset(),
                        new Highlight(name.span(), analysis.meaning().role(name.target()), name.declares())));
        return List.copyOf(found.values());
    }

    /** Returns the role that a token's neighbours give it, were it no name of the model's. */
    static @Nullable Role lexicalRole(Sentence sentence, int index) {
        List<Lexeme> tokens = sentence.tokens();
        Lexeme token = tokens.get(index);
        Lexeme next = tokens.get(Math.min(index + 1, tokens.size() - 1));
        if (token.isString()) {
            return Role.STRING;
        } else if (!token.isWord()) {
            return NUMBER.matcher(token.text()).matches() ? Role.NUMBER : null;
        } else if (index > 1 && tokens.get(0).is("approximate") && (index == 2 || next.is("="))) {
            return index == 2 ? Role.SCHEME : Role.OPTION;
        } else if (index > 0 && tokens.get(0).is("risk") && tokens.get(1).isWord() && (index == 1 || next.is("="))) {
            return index == 1 ? Role.SCHEME : Role.OPTION;
        } else if (index > 0
                && tokens.get(index - 1).is("~")
                && LawTable.parameters().containsKey(token.text())) {
            return Role.LAW;
        } else if (next.is("(") && Functions.signatures().containsKey(token.text())) {
            return Role.FUNCTION;
        }
        return token.isKeyword() ? Role.KEYWORD : null;
    }
}
