package org.sdapprox.dsl.scoping;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Index;
import org.sdapprox.dsl.sp.Membership;
import org.sdapprox.dsl.sp.ObjectiveDeclaration;
import org.sdapprox.dsl.sp.Statement;

/**
 * Reads AMPL's column-wise and network forms. In them a constraint or an objective holds a placeholder, for the terms
 * that later variables give to it. A placeholder is an index that no braces introduce, unless its name is declared.
 */
public final class Columnwise {
    /** The placeholder for the flow that leaves a node, less that which enters it. */
    public static final String NET_OUT = "net_out";

    private static final String TO_COME = "to_come";

    private Columnwise() {}

    /** Returns whether a name that means nothing else is a placeholder in the statement around an element. */
    static boolean admits(EObject element, String name) {
        if (!name.equals(TO_COME) && !name.equals(NET_OUT) && !name.equals("net_in")) {
            return false;
        }
        Statement statement = EcoreUtil2.getContainerOfType(element, Statement.class);
        return (statement instanceof ConstraintDeclaration || statement instanceof ObjectiveDeclaration)
                && !Indexing.isInDomain(element, statement)
                && isNode(statement) != name.equals(TO_COME);
    }

    /** Returns the placeholders in a statement, one for each place. */
    public static List<Index> placeholders(Statement statement) {
        return EcoreUtil2.eAllOfType(statement, Index.class).stream()
                .filter(Columnwise::isPlaceholder)
                .toList();
    }

    /** Returns whether an index is a placeholder. */
    public static boolean isPlaceholder(Index index) {
        Membership entry = EcoreUtil2.getContainerOfType(index, Membership.class);
        return entry == null || !Indexing.slots(entry).contains(index.eContainer());
    }

    /** Returns whether a statement waits for the terms of later variables. */
    public static boolean isOpen(Statement statement) {
        return isBare(statement) || !placeholders(statement).isEmpty();
    }

    /** Returns whether a statement is an objective or a node without a formula, and so has only such terms. */
    public static boolean isBare(Statement statement) {
        return (statement instanceof ObjectiveDeclaration goal && goal.getValue() == null)
                || (isNode(statement)
                        && ((ConstraintDeclaration) statement).getSides().isEmpty());
    }

    /** Returns whether an element is the declaration of a node. */
    public static boolean isNode(EObject element) {
        return element instanceof ConstraintDeclaration row && row.isNode();
    }
}
