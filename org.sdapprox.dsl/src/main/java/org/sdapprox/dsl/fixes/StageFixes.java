package org.sdapprox.dsl.fixes;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.VariableDeclaration;
import org.sdapprox.engine.core.Detail;
import org.sdapprox.engine.core.Words;

/** Fixes that write or change {@code suffix stage}. */
final class StageFixes {
    private StageFixes() {}

    /** Moves a declaration to the stage of a random value that it uses too early. */
    static List<QuickFix> postpone(EditableFile source, Declaration declaration, Detail detail) {
        if (!(detail instanceof Detail.TooEarly early)) {
            return List.of();
        }
        TextEdit edit = Attributes.stageSuffix(declaration)
                .map(stage -> source.replace(
                        stage,
                        Formulas.literal(stage)
                                .map(number -> Formulas.text(number.add(BigDecimal.valueOf(early.stages()))))
                                .orElseGet(() -> Formulas.extended(source, stage, " + " + early.stages()))))
                .orElseGet(() -> suffix(source, declaration, String.valueOf(2 + early.stages())));
        return List.of(DeclarationFixes.unsafe(
                "Move '" + declaration.getName() + "' " + Words.count(early.stages(), "stage") + " later",
                List.of(edit)));
    }

    /** Gives a declaration a stage for each member, or spells out the one that it has. */
    static List<QuickFix> add(EditableFile source, Declaration declaration, Detail detail) {
        List<QuickFix> fixes = new ArrayList<>();
        String name = "'" + declaration.getName() + "'";
        if (detail instanceof Detail.StageOf stage) {
            NamedIndexing indexing = NamedIndexing.of(source, declaration);
            String index = indexing.subscripts().split("\\[|, |]", -1)[stage.subscript() + 1];
            String formula = stage.before() + index + stage.after();
            List<TextEdit> edits = new ArrayList<>(indexing.edits());
            edits.add(suffix(source, declaration, formula));
            fixes.add(DeclarationFixes.unsafe("Give " + name + " the stage " + formula, edits));
        }
        boolean first = declaration instanceof VariableDeclaration variable && !variable.isRecourse();
        String kept = first ? "1" : "2";
        fixes.add(DeclarationFixes.unsafe(
                "Keep all of " + name + " in stage " + kept, List.of(suffix(source, declaration, kept))));
        return fixes;
    }

    private static TextEdit suffix(EditableFile source, Declaration declaration, String stage) {
        return source.insert(EditableFile.end(declaration) - 1, ", suffix stage " + stage);
    }
}
