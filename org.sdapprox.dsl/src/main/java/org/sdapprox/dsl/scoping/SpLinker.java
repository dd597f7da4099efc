package org.sdapprox.dsl.scoping;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.diagnostics.IDiagnosticConsumer;
import org.eclipse.xtext.linking.lazy.LazyLinker;
import org.sdapprox.dsl.sp.Braces;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Index;
import org.sdapprox.dsl.sp.Model;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.SpFactory;
import org.sdapprox.dsl.sp.Statement;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.dsl.syntax.Spelling;

/**
 * Creates the dummy indices before names are linked. Syntax cannot tell them: in {@code (i, j) in S} a name is a new
 * index only if it means nothing yet, and otherwise selects the tuples that match it.
 */
public final class SpLinker extends LazyLinker {
    @Override
    protected void beforeModelLinked(EObject root, IDiagnosticConsumer diagnostics) {
        super.beforeModelLinked(root, diagnostics);
        join(List.of((Model) root), ((Model) root).getStatements());
    }

    /** Makes one model of several files whose names are not yet resolved, given all their statements in order. */
    public static void join(List<Model> parts, List<Statement> statements) {
        Declarations.attachTo(parts, statements);
        statements.forEach(SpLinker::introduceIndices);
    }

    private static void introduceIndices(EObject element) {
        Braces domain = Indexing.domainOf(element);
        if (domain != null) {
            introduceIndices(domain);
        }
        if (element instanceof Braces braces) {
            braces.getEntries().forEach(entry -> introduceIndices(Indexing.slots(entry)));
        } else if (element instanceof Reference reference && isBare(reference) && !isSlot(reference)) {
            String name = Places.text(reference);
            reference.setIntroduces(null);
            if (Columnwise.admits(reference, name) && SpScopeProvider.find(reference, name) == null) {
                introduce(reference, name);
            }
        }
        for (EObject child : element.eContents()) {
            if (child != domain) {
                introduceIndices(child);
            }
        }
    }

    private static void introduceIndices(List<Expression> slots) {
        for (Expression slot : slots) {
            if (slot instanceof Reference reference && isBare(reference)) {
                String name = Spelling.composed(Places.text(reference));
                reference.setIntroduces(null);
                if (slots.size() == 1 || SpScopeProvider.find(reference, name) == null) {
                    introduce(reference, name);
                }
            }
        }
    }

    private static boolean isBare(Reference reference) {
        return reference.getSubscripts().isEmpty() && reference.getSuffix() == null;
    }

    private static boolean isSlot(Reference reference) {
        return reference.getIntroduces() != null && !Columnwise.isPlaceholder(reference.getIntroduces());
    }

    private static void introduce(Reference reference, String name) {
        Index index = SpFactory.eINSTANCE.createIndex();
        index.setName(name);
        reference.setIntroduces(index);
    }
}
