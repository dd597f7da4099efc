package org.sdapprox.dsl.validation;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.scoping.Declarations;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Contribution;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Model;
import org.sdapprox.dsl.sp.ObjectiveDeclaration;
import org.sdapprox.dsl.sp.Statement;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Diagnostic;

/** Finds declarations that nothing uses. They do no harm, so this is no validator that every load runs. */
public final class Unused {
    private Unused() {}

    /**
     * Returns a warning for each set, parameter, variable and random value that no other statement names. Those of an
     * included file may serve other models, and get none.
     */
    public static List<Diagnostic> in(Model model) {
        Set<EObject> used = new HashSet<>();
        for (Statement statement : Declarations.around(model).statements()) {
            EcoreUtil2.eAll(statement)
                    .forEachRemaining(element -> element.eCrossReferences().stream()
                            .filter(target -> !target.equals(statement))
                            .forEach(used::add));
        }
        return EcoreUtil2.typeSelect(model.getStatements(), Declaration.class).stream()
                .filter(declaration -> !(declaration instanceof ConstraintDeclaration
                        || declaration instanceof ObjectiveDeclaration
                        || Attributes.of(declaration).stream().anyMatch(Contribution.class::isInstance)
                        || used.contains(declaration)))
                .map(declaration -> Diagnostic.warning(
                        "unused-declaration",
                        "'" + declaration.getName() + "' is never used; use it or remove it",
                        Places.of(declaration)))
                .toList();
    }
}
