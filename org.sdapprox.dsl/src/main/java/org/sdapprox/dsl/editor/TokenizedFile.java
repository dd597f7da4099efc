package org.sdapprox.dsl.editor;

import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.xtext.diagnostics.AbstractDiagnostic;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.XtextResource;
import org.sdapprox.dsl.Language;
import org.sdapprox.dsl.sp.Model;
import org.sdapprox.dsl.syntax.Lexeme;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;

/**
 * One file, as tokens and as a tree. While the text has syntax errors, the tree is that of a mended copy with the same
 * offsets, in which each broken statement is closed, cut down to its name, or blanked. The parser's own recovery would
 * leave holes in the tree and lose the statements that follow.
 */
final class TokenizedFile {
    private static final int MOST_REPAIRS = 24;

    private final String file;
    private final String text;
    private final boolean dataFile;
    private final List<Lexeme> lexemes;
    private final List<Sentence> sentences;
    private final Optional<Diagnostic> syntaxError;
    private final String mended;
    private final XtextResource resource;

    /** Parses a text into a set of resources, whose first one is the model. */
    TokenizedFile(String file, String text, boolean dataFile, ResourceSet set) {
        this.file = file;
        this.text = text;
        this.dataFile = dataFile;
        lexemes = Lexeme.scan(text, dataFile);
        sentences = Sentence.split(text, lexemes, dataFile);
        XtextResource parsed = parse(text, set);
        syntaxError = error(parsed).map(error -> Places.syntaxError(file, error));
        StringBuilder copy = new StringBuilder(text);
        int[] attempts = new int[sentences.size()];
        for (int round = 0; error(parsed).isPresent(); round++) {
            int broken = sentenceAt(error(parsed).orElseThrow().getOffset(), attempts);
            if (broken < 0 || round > MOST_REPAIRS) {
                copy.setLength(0);
            } else if (round == MOST_REPAIRS) {
                copy.setLength(sentences.get(broken).offset());
            } else {
                mend(copy, broken, attempts);
            }
            set.getResources().remove(parsed);
            parsed = parse(copy.toString(), set);
        }
        mended = copy.toString();
        resource = parsed;
    }

    private XtextResource parse(String content, ResourceSet set) {
        XtextResource parsed = Language.parse(file, set.getResources().size(), content, dataFile);
        set.getResources().add(parsed);
        return parsed;
    }

    private static Optional<AbstractDiagnostic> error(XtextResource parsed) {
        return parsed.getErrors().stream().findFirst().map(AbstractDiagnostic.class::cast);
    }

    private int sentenceAt(int offset, int[] attempts) {
        int index = sentences.size() - 1;
        while (index >= 0 && (sentences.get(index).offset() > offset || attempts[index] > 2)) {
            index--;
        }
        // An open statement swallows the first words of the next one, and the error shows there.
        boolean follows = index > 0 && !sentences.get(index - 1).isClosed() && attempts[index - 1] == 0;
        return follows ? index - 1 : index;
    }

    private void mend(StringBuilder copy, int index, int[] attempts) {
        Sentence sentence = sentences.get(index);
        if (attempts[index] == 0 && sentence.isClosed()) {
            attempts[index]++;
        }
        String kept =
                switch (attempts[index]++) {
                    case 0 -> text.substring(sentence.offset(), sentence.end()) + ";";
                    case 1 -> sentence.stub(text);
                    default -> "";
                };
        int end = index + 1 < sentences.size() ? sentences.get(index + 1).offset() : copy.length();
        int room = end - sentence.offset();
        if (kept.length() <= room || index + 1 == sentences.size()) {
            copy.replace(sentence.offset(), end, kept + " ".repeat(Math.max(0, room - kept.length())));
        }
    }

    String file() {
        return file;
    }

    String text() {
        return text;
    }

    boolean isDataFile() {
        return dataFile;
    }

    List<Lexeme> lexemes() {
        return lexemes;
    }

    List<Sentence> sentences() {
        return sentences;
    }

    Optional<Diagnostic> syntaxError() {
        return syntaxError;
    }

    Model root() {
        return (Model) resource.getParseResult().getRootASTElement();
    }

    INode rootNode() {
        return resource.getParseResult().getRootNode();
    }

    /** Returns whether a token was left out of the tree. */
    boolean isSkipped(Lexeme token) {
        return !mended.startsWith(token.text(), token.offset());
    }

    Span span(Lexeme token) {
        return new Span(file, token.offset(), token.text().length());
    }

    Span span(INode node) {
        return new Span(file, node.getOffset(), Math.min(node.getEndOffset(), text.length()) - node.getOffset());
    }

    Span span(EObject element) {
        return span(NodeModelUtils.findActualNodeFor(element));
    }

    String text(Span span) {
        return text.substring(span.offset(), span.end());
    }

    /** Refuses work that would damage a text which is not fully understood. */
    void requireSyntax(String consequence) {
        if (syntaxError.isPresent()) {
            Diagnostic error = syntaxError.get();
            throw ModelException.input(error.code(), error.message() + " (" + consequence + ")", error.location());
        }
    }
}
