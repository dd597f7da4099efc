package org.sdapprox.dsl.fixes;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.ObjectiveDeclaration;
import org.sdapprox.dsl.sp.Relation;
import org.sdapprox.engine.solve.operations.Inspector;

/** Lets a constraint give way at a price. */
final class Slacks {
    private Slacks() {}

    /** An equation gets a slack on both sides, or the other side would be the next complaint. */
    static Optional<QuickFix> add(EditableFile source, ConstraintDeclaration row, Inspector.Slack slack) {
        Optional<ObjectiveDeclaration> goal =
                EcoreUtil2.typeSelect(source.root().getStatements(), ObjectiveDeclaration.class).stream()
                        .findFirst()
                        .filter(objective -> objective.getDomain() == null
                                && objective.getValue() != null
                                && source.holds(objective));
        return goal.map(objective -> add(source, row, slack, objective));
    }

    private static QuickFix add(
            EditableFile source, ConstraintDeclaration row, Inspector.Slack slack, ObjectiveDeclaration objective) {
        NamedIndexing domain = NamedIndexing.of(source, row);
        String penalty = Formulas.text(BigDecimal.valueOf(slack.penalty()));
        List<String> declarations = new ArrayList<>();
        StringBuilder rowTerms = new StringBuilder();
        StringBuilder costs = new StringBuilder();
        boolean equation = row.getRelations().get(0) == Relation.EQUAL;
        for (boolean lower : equation ? List.of(true, false) : List.of(slack.lowerSide())) {
            String name = source.freshName(row.getName() + (lower ? "_short" : "_excess"), List.of());
            String member = name + domain.subscripts();
            declarations.add("recourse var " + name + domain.braces() + " >= 0;");
            rowTerms.append(lower ? " + " : " - ").append(member);
            costs.append(objective.isMaximize() ? " - " : " + ")
                    .append(penalty)
                    .append(domain.braces().isEmpty() ? " * " : " * sum" + domain.braces() + " ")
                    .append(member);
        }
        Expression side = row.getSides().get(row.getSides().size() - 2);
        List<TextEdit> edits = new ArrayList<>(domain.edits());
        edits.add(source.replace(side, Formulas.extended(source, side, rowTerms.toString())));
        String formula = Formulas.extended(source, objective.getValue(), costs.toString());
        if (row.getDomain() == null || Formulas.isKnownAt(row.getDomain(), objective)) {
            edits.add(source.insertBefore(
                    EditableFile.start(objective) < EditableFile.start(row) ? objective : row, declarations));
            edits.add(source.replace(objective.getValue(), formula));
        } else {
            // The row's sets are declared below the objective, which must therefore move down.
            String head = source.text(objective)
                    .substring(0, EditableFile.start(objective.getValue()) - EditableFile.start(objective));
            declarations.add(head + formula + ";");
            edits.add(source.insertBefore(row, declarations));
            edits.add(source.remove(objective));
        }
        return DeclarationFixes.unsafe("Add a slack to '" + row.getName() + "' at a penalty of " + penalty, edits);
    }
}
