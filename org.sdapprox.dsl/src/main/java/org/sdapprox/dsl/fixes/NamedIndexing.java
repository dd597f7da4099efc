package org.sdapprox.dsl.fixes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.sdapprox.dsl.scoping.Indexing;
import org.sdapprox.dsl.scoping.Shapes;
import org.sdapprox.dsl.sp.Braces;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.syntax.Places;

/**
 * A declaration's indexing with a name for every index, so that a companion can be declared over the same members.
 *
 * @param braces empty if the declaration is not indexed
 * @param subscripts in square brackets, or empty
 * @param edits give the declaration itself those names
 */
record NamedIndexing(String braces, String subscripts, List<TextEdit> edits) {
    static NamedIndexing of(EditableFile source, Declaration declaration) {
        Braces domain = Indexing.domainOf(declaration);
        if (domain == null) {
            return new NamedIndexing("", "", List.of());
        }
        Shapes shapes = new Shapes();
        List<String> indices = new ArrayList<>();
        List<String> entries = new ArrayList<>();
        boolean unnamed = false;
        for (Expression entry : shapes.isLiteral(domain) ? List.of(domain) : domain.getEntries()) {
            if (Indexing.slots(entry).isEmpty()) {
                entries.add(entry(source, Places.text(entry), shapes.dimension(entry), indices));
                unnamed = true;
            } else {
                entries.add(Places.text(entry));
                Indexing.slots(entry).stream()
                        .map(Indexing::introducedBy)
                        .filter(Objects::nonNull)
                        .forEach(index -> indices.add(index.getName()));
            }
        }
        String condition = domain.getCondition() == null ? "" : ": " + Places.text(domain.getCondition());
        String braces = "{" + String.join(", ", entries) + condition + "}";
        return new NamedIndexing(
                braces,
                "[" + String.join(", ", indices) + "]",
                unnamed ? List.of(source.replace(domain, braces)) : List.of());
    }

    /** Returns an entry such as {@code (i, i2) in S}, and adds its new indices to a list. */
    static String entry(EditableFile source, String set, int dimension, List<String> indices) {
        int first = indices.size();
        do {
            indices.add(source.freshName("i", indices));
        } while (indices.size() < first + dimension);
        String names = String.join(", ", indices.subList(first, indices.size()));
        return (dimension > 1 ? "(" + names + ")" : names) + " in " + set;
    }
}
