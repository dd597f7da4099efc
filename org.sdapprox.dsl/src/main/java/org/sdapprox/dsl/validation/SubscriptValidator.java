package org.sdapprox.dsl.validation;

import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.validation.Check;
import org.sdapprox.dsl.compiler.value.LawTable;
import org.sdapprox.dsl.scoping.Indexing;
import org.sdapprox.dsl.scoping.Shapes;
import org.sdapprox.dsl.sp.Braces;
import org.sdapprox.dsl.sp.Change;
import org.sdapprox.dsl.sp.ChangeAction;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Display;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Named;
import org.sdapprox.dsl.sp.NumberLiteral;
import org.sdapprox.dsl.sp.Range;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Words;

/** References have as many subscripts as their declarations, and index tuples as many components as their sets. */
final class SubscriptValidator extends Concern {
    @Check
    void subscriptCount(Reference reference) {
        Named target = reference.getTarget();
        int given = reference.getSubscripts().size();
        int wanted = target instanceof Declaration declaration ? shapes().arity(declaration) : 0;
        boolean wholeArray = given == 0
                && (reference.eContainer() instanceof Display
                        || LawTable.takesWhole(reference)
                        || isChangedAsWhole(reference));
        if (given != wanted && !wholeArray && !target.eIsProxy() && isLinked(target)) {
            refuse(
                    reference,
                    "subscript-count",
                    "'" + target.getName() + "' takes " + Words.count(wanted, "subscript") + ", not " + given);
        }
    }

    private static boolean isChangedAsWhole(Reference reference) {
        return reference.eContainer() instanceof Change change
                && change.getValue() == null
                && change.getAction() != ChangeAction.OBJECTIVE;
    }

    @Check
    void tupleLength(Braces braces) {
        for (Expression entry : braces.getEntries()) {
            int slots = Indexing.slots(entry).size();
            Expression set = Indexing.setOf(entry);
            int dimension = slots == 0 ? 0 : shapes().dimension(set);
            if (dimension > 0 && dimension != slots) {
                refuse(
                        entry,
                        "set-dimension",
                        "the members of " + Places.excerpt(set) + " have " + Words.count(dimension, "component")
                                + ", not " + slots + "; write one index for each");
            }
        }
    }

    @Check
    void emptyRange(Range range) {
        if (range.getStep() == null
                && range.getFrom() instanceof NumberLiteral from
                && range.getTo() instanceof NumberLiteral to
                && Double.parseDouble(from.getText()) > Double.parseDouble(to.getText())) {
            warning(
                    "the range " + Places.excerpt(range) + " has no members; swap its ends, or count down with 'by -1'",
                    range,
                    null,
                    "empty-range");
        }
    }

    /** The number of subscripts is a guess while the domain names something unknown. */
    private static boolean isLinked(Named target) {
        Braces domain = Indexing.domainOf(target);
        return domain == null
                || EcoreUtil2.eAllOfType(domain, Reference.class).stream()
                        .noneMatch(reference -> reference.getTarget().eIsProxy());
    }

    private Shapes shapes() {
        return (Shapes) getContext().computeIfAbsent(Shapes.class, key -> new Shapes());
    }
}
