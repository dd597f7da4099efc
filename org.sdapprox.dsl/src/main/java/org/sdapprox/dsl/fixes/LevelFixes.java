package org.sdapprox.dsl.fixes;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.compiler.eval.ServiceLevels;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.sp.Comparison;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Iterated;
import org.sdapprox.dsl.sp.IteratedOperator;
import org.sdapprox.dsl.sp.Logical;
import org.sdapprox.dsl.sp.LogicalOperator;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.Relation;
import org.sdapprox.engine.core.Detail;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;

/** Fixes that mend a chance constraint, or make one of an ordinary row. */
final class LevelFixes {

    /** The level that planners are given most often. */
    private static final String LEVEL = "0.95";

    private LevelFixes() {}

    /** Divides a level by 100: where it is used, or in the declaration of the parameter that holds it. */
    static List<QuickFix> fromPercentage(EditableFile source, Location place, Detail detail) {
        Expression level = source.find(place, Expression.class).orElse(null);
        if (level == null || !(detail instanceof Detail.Percentage)) {
            return List.of();
        }
        List<QuickFix> fixes = new ArrayList<>();
        if (level instanceof Reference reference
                && reference.getTarget() instanceof ParameterDeclaration parameter
                && parameter.getAttributes().size() == 1
                && source.holds(parameter)) {
            Attributes.formula(parameter)
                    .flatMap(formula -> hundredth(formula)
                            .map(text -> change(source, "'" + parameter.getName() + "'", formula, text)))
                    .ifPresent(fixes::add);
        }
        fixes.add(change(source, "the level", level, hundredth(level).orElse(Formulas.operand(level) + " / 100")));
        return fixes;
    }

    private static Optional<String> hundredth(Expression number) {
        return Formulas.literal(number).map(value -> Formulas.text(value.movePointLeft(2)));
    }

    private static QuickFix change(EditableFile source, String what, Expression old, String text) {
        return DeclarationFixes.unsafe("Change " + what + " to " + text, List.of(source.replace(old, text)));
    }

    /** Mends an upper limit: a success wants a lower one, and a failure the rest of the probability. */
    static List<QuickFix> turn(EditableFile source, ConstraintDeclaration row, Location sign) {
        if (row.getSides().size() != 2) {
            return List.of();
        }
        boolean anyOf = EcoreUtil2.eAllOfType(row, Iterated.class).stream()
                        .anyMatch(loop -> loop.getOperator() == IteratedOperator.EXISTS)
                || EcoreUtil2.eAllOfType(row, Logical.class).stream()
                        .anyMatch(logical -> logical.getOperator() == LogicalOperator.OR);
        boolean strict = EcoreUtil2.eAllOfType(row, Comparison.class).stream()
                .map(Comparison::getRelation)
                .anyMatch(relation -> relation == Relation.LESS || relation == Relation.GREATER);
        List<QuickFix> fixes = new ArrayList<>();
        if (strict) {
            ServiceLevels.limitSide(row)
                    .map(limit -> change(
                            source,
                            "the limit on the failure",
                            limit,
                            Formulas.literal(limit)
                                    .map(value -> Formulas.text(BigDecimal.ONE.subtract(value)))
                                    .orElse("1 - " + Formulas.operand(limit))))
                    .ifPresent(fixes::add);
        }
        if (!(strict && anyOf)) {
            fixes.add(sign(source, sign, row.getRelations().get(0) == Relation.AT_MOST ? ">=" : "<="));
        }
        return fixes;
    }

    /** Replaces a comparison's sign by those with which equal sides count as a success. */
    static List<QuickFix> relate(EditableFile source, Diagnostic diagnostic) {
        List<String> weak = List.of(">=", "<=");
        List<String> strict = List.of(">", "<");
        boolean tooNarrow = diagnostic.code().equals("equality-event");
        String written = source.text(diagnostic.location());
        List<String> signs =
                switch (written) {
                    case "=", "==" -> tooNarrow ? weak : strict;
                    case "<>", "!=" -> tooNarrow ? strict : weak;
                    case "<", ">" -> List.of(written + "=");
                    case "<=", ">=" -> List.of(written.substring(0, 1));
                    default -> List.of();
                };
        return signs.stream()
                .map(text -> sign(source, diagnostic.location(), text))
                .toList();
    }

    private static QuickFix sign(EditableFile source, Location place, String text) {
        return DeclarationFixes.unsafe(
                "Change '" + source.text(place) + "' to '" + text + "'", List.of(source.replace(place, text)));
    }

    /** Asks that a row hold only most of the time. The members of an indexed one may do so alone or together. */
    static List<QuickFix> leaveToChance(EditableFile source, ConstraintDeclaration row) {
        List<Expression> sides = row.getSides();
        String event = IntStream.range(1, sides.size())
                .mapToObj(index -> source.text(sides.get(index - 1)) + " "
                        + row.getRelations().get(index - 1).getLiteral() + " " + source.text(sides.get(index)))
                .collect(Collectors.joining(" and "));
        int end = EditableFile.end(sides.get(sides.size() - 1));
        String title = "Make '" + row.getName() + "' a chance constraint, with probability " + LEVEL;
        String limit = ") >= " + LEVEL;
        List<QuickFix> fixes = new ArrayList<>();
        fixes.add(DeclarationFixes.unsafe(
                title + (row.getDomain() == null ? "" : " for each row alone"),
                List.of(source.replace(EditableFile.start(sides.get(0)), end, "probability(" + event + limit))));
        // One constraint for all has no members for another statement to name.
        if (row.getDomain() != null
                && EcoreUtil2.eAllOfType(source.root(), Reference.class).stream()
                        .noneMatch(reference -> row.equals(reference.getTarget())
                                && !reference.getSubscripts().isEmpty())) {
            fixes.add(DeclarationFixes.unsafe(
                    title + " for all rows together",
                    List.of(source.replace(
                            EditableFile.start(row.getDomain()),
                            end,
                            ": probability(forall" + source.text(row.getDomain()) + " " + event + limit))));
        }
        return fixes;
    }
}
