package org.sdapprox.dsl;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.xtext.diagnostics.AbstractDiagnostic;
import org.eclipse.xtext.resource.XtextResource;
import org.sdapprox.dsl.syntax.Invisibles;
import org.sdapprox.dsl.syntax.PastedSigns;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Words;

/**
 * A file that was read on past missing semicolons, so that the mistakes behind them are found too.
 *
 * @param resource holds the text with those semicolons supplied
 * @param errors those of syntax, and the warnings about its characters
 * @param semicolons where they are missing
 */
record ParsedFile(XtextResource resource, List<Diagnostic> errors, Set<Location> semicolons) {
    static final String MISSING_SEMICOLON = "missing-semicolon";

    /** The characters that may be parsed again to get past missing semicolons. */
    private static final int REPARSE_LIMIT = 100_000;

    static ParsedFile of(String name, int ordinal, String written, boolean dataFile) {
        List<Diagnostic> errors = new ArrayList<>();
        String text = written;
        XtextResource resource = Language.parse(name, ordinal, text, dataFile);
        Set<Location> supplied = new HashSet<>();
        while (!resource.getErrors().isEmpty()) {
            AbstractDiagnostic error = (AbstractDiagnostic) resource.getErrors().get(0);
            Diagnostic found = Places.syntaxError(name, error);
            errors.add(found);
            int end = error.getOffset() + error.getLength();
            if (!error.getCode().equals(MISSING_SEMICOLON)
                    || (long) supplied.size() * text.length() > REPARSE_LIMIT
                    || !(end == text.length() || " \t\n#".indexOf(text.charAt(end)) >= 0)) {
                break;
            }
            // A semicolon in place of a blank, or at the end of a line, moves no other token.
            boolean blank = text.startsWith(" ", end) || text.startsWith("\t", end);
            text = text.substring(0, end) + ";" + text.substring(blank ? end + 1 : end);
            XtextResource trial = Language.parse(name, ordinal, text, dataFile);
            if (!readsNextStatement(trial, text, end)) {
                break;
            }
            supplied.add(found.location());
            resource = trial;
        }
        if (!resource.getErrors().isEmpty()) {
            blamePastedSigns(name, resource, dataFile, errors);
        }
        Invisibles.splitNumber(name, written, dataFile).ifPresent(errors::add);
        return new ParsedFile(resource, errors, supplied);
    }

    /** Reports all pasted signs as one error. It replaces the parser's, unless that is in an earlier statement. */
    private static void blamePastedSigns(
            String name, XtextResource resource, boolean dataFile, List<Diagnostic> errors) {
        String text = resource.getParseResult().getRootNode().getText();
        List<PastedSigns.Sign> signs = PastedSigns.find(text, dataFile);
        if (signs.isEmpty()) {
            return;
        }
        PastedSigns.Sign first = signs.get(0);
        if (((AbstractDiagnostic) resource.getErrors().get(0)).getOffset() > text.lastIndexOf(';', first.offset())) {
            errors.remove(errors.size() - 1);
        }
        String advice =
                first.meant().isEmpty() ? "remove it" : "write " + first.meant().strip();
        String others = signs.size() == 1
                ? ""
                : ", and correct " + Words.count(signs.size() - 1L, "more pasted sign") + " in this file";
        errors.add(Diagnostic.error(
                "syntax",
                (first.meant().isEmpty() ? "" : "the character ") + first.shown()
                        + " is allowed only in strings and comments; " + advice + others,
                Places.within(new Location(name, 1, 1, 0), text, first.offset(), 1)));
    }

    private static boolean readsNextStatement(XtextResource trial, String text, int semicolon) {
        if (trial.getErrors().isEmpty()) {
            return true;
        }
        AbstractDiagnostic next = (AbstractDiagnostic) trial.getErrors().get(0);
        return next.getOffset() > semicolon
                && (next.getCode().equals(MISSING_SEMICOLON)
                        || text.lastIndexOf(';', next.getOffset() - 1) > semicolon);
    }
}
