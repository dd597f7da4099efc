package org.sdapprox.dsl.editor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.sdapprox.dsl.editor.Occurrences.Occurrence;
import org.sdapprox.dsl.fixes.TextEdit;
import org.sdapprox.dsl.scoping.Indexing;
import org.sdapprox.dsl.sp.Index;
import org.sdapprox.dsl.sp.InputColumn;
import org.sdapprox.dsl.sp.Named;
import org.sdapprox.dsl.syntax.Lexeme;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;

/** Renames a declaration or an index, provided that every name then means what it meant before. */
final class Renamer {
    private Renamer() {}

    static List<TextEdit> edits(Analysis analysis, Occurrence chosen, String name) {
        Named target = chosen.target();
        if (name.equals(target.getName())) {
            return List.of();
        }
        checkSpelling(name, chosen);
        for (Occurrence other : analysis.occurrences().all()) {
            if (other.declares() && other.target().getName().equals(name) && meet(target, other.target())) {
                Location place = Places.of(other.holder(), null, 0);
                throw refusal(
                        "'" + name + "' already names the " + analysis.meaning().kind(other.target()) + " on line "
                                + place.line() + "; choose another name",
                        chosen);
            }
        }
        List<TextEdit> edits = analysis.occurrences()
                .of(target)
                .map(found -> new TextEdit(
                        found.span().file(), found.span().offset(), found.span().length(), spelling(found, name)))
                .toList();
        Analysis after = analysis.after(edits);
        if (after.sources().stream().anyMatch(source -> source.syntaxError().isPresent())
                || !links(after).equals(links(analysis))) {
            throw refusal("'" + name + "' would mean something else where it is written; choose another name", chosen);
        }
        return edits;
    }

    private static void checkSpelling(String name, Occurrence chosen) {
        List<Lexeme> tokens = Lexeme.scan(name, false);
        if (tokens.size() != 1
                || !tokens.get(0).isWord()
                || !tokens.get(0).text().equals(name)) {
            throw refusal(
                    "'" + name + "' is not a valid name; use letters, digits and '_', and do not start with a digit",
                    chosen);
        }
        if (new TokenizedFile("name", "param " + name + ";", false, new XtextResourceSet())
                .syntaxError()
                .isPresent()) {
            throw refusal("'" + name + "' is a reserved word; choose another name", chosen);
        }
    }

    /** A table's column is called after its parameter unless it says otherwise, and the table's file is not changed. */
    private static String spelling(Occurrence found, String name) {
        return found.holder() instanceof InputColumn column && column.getField() == null
                ? name + " ~ " + found.target().getName()
                : name;
    }

    /** Returns whether two names are visible in one place. */
    private static boolean meet(Named first, Named second) {
        return !(first instanceof Index one && second instanceof Index other)
                || Indexing.visibleAt(one).contains(other)
                || Indexing.visibleAt(other).contains(one)
                || one.eContainer().eContainer().equals(other.eContainer().eContainer());
    }

    /** Returns, for each occurrence, the number of the first one with the same meaning. */
    private static List<Integer> links(Analysis analysis) {
        Map<Named, Integer> first = new HashMap<>();
        List<Integer> links = new ArrayList<>();
        for (Occurrence found : analysis.occurrences().all()) {
            links.add(first.computeIfAbsent(found.target(), target -> links.size()));
        }
        return links;
    }

    private static ModelException refusal(String message, Occurrence chosen) {
        return ModelException.input("not-renamed", message, Places.of(chosen.holder(), null, 0));
    }
}
