package org.sdapprox.dsl.fixes;

import com.google.common.base.Strings;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sdapprox.dsl.scoping.Declarations;
import org.sdapprox.dsl.scoping.Indexing;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Index;
import org.sdapprox.dsl.sp.ObjectiveDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.syntax.PastedSigns;
import org.sdapprox.dsl.syntax.Spelling;
import org.sdapprox.engine.core.Detail;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Words;

/** Fixes for slips of the keyboard and the clipboard. */
final class SpellingFixes {

    private static final int SHORTEST_SAFE_WORD = 4;

    private SpellingFixes() {}

    static List<QuickFix> semicolon(EditableFile source, Location place) {
        TextEdit edit = source.insert(source.offset(place) + place.length(), ";");
        return List.of(new QuickFix("Insert ';'", source.isCertainSemicolon(place), List.of(edit)));
    }

    /** Replaces all pasted signs of a file, if the first stands at the place. */
    static List<QuickFix> pastedSigns(EditableFile source, Location place) {
        List<PastedSigns.Sign> signs = source.pastedSigns();
        if (signs.isEmpty() || signs.get(0).offset() != source.offset(place)) {
            return List.of();
        }
        List<String> kinds =
                signs.stream().map(PastedSigns.Sign::shown).distinct().toList();
        List<TextEdit> edits = signs.stream()
                .map(sign -> source.replace(sign.offset(), sign.offset() + 1, sign.meant()))
                .toList();
        return List.of(new QuickFix(
                "Replace " + Words.count(signs.size(), "pasted sign") + ": " + Words.list(kinds), true, edits));
    }

    /** Takes the word that the diagnostic suggests, so that fix and message cannot disagree. */
    static List<QuickFix> nearest(EditableFile source, Diagnostic diagnostic) {
        if (!(diagnostic.detail() instanceof Detail.Suggestion suggestion)) {
            return List.of();
        }
        Location place = diagnostic.location();
        String written = source.text(place);
        String meant = suggestion.word();
        boolean safe = isSlip(written, meant)
                && rivals(source, place)
                        .noneMatch(rival -> !rival.equals(meant)
                                && Spelling.nearest(written, List.of(rival)).isPresent())
                && (!diagnostic.code().equals("unknown-name") || fits(source, place, meant));
        return List.of(new QuickFix(
                "Change '" + written + "' to '" + meant + "'", safe, List.of(source.replace(place, meant))));
    }

    private static Stream<String> rivals(EditableFile source, Location place) {
        return source.find(place, EObject.class)
                .map(element -> Stream.concat(
                        Declarations.around(element).names().stream(),
                        Indexing.visibleAt(element).stream().map(Index::getName)))
                .orElseGet(() -> source.text(place).matches("(?i)m(an|ix).*")
                        ? Stream.of("minimize", "maximize")
                        : Stream.empty());
    }

    private static boolean fits(EditableFile source, Location place, String meant) {
        return source.find(place, Reference.class)
                .map(reference -> {
                    Declaration target = Declarations.around(reference).named(meant);
                    return !(target instanceof ConstraintDeclaration || target instanceof ObjectiveDeclaration)
                            && (target == null || Indexing.domainOf(target) == null)
                                    == reference.getSubscripts().isEmpty();
                })
                .orElse(true);
    }

    /**
     * A slip is one of case, or one letter dropped, added, swapped or replaced. Digits and the letters at the ends tell
     * sister names apart, as in {@code cost1}, {@code costs} and {@code ycost}, so only dropping one counts there.
     */
    private static boolean isSlip(String written, String meant) {
        String from = written.toLowerCase(Locale.ROOT);
        String to = meant.toLowerCase(Locale.ROOT);
        if (to.length() < SHORTEST_SAFE_WORD || !from.replaceAll("\\D", "").equals(to.replaceAll("\\D", ""))) {
            return false;
        }
        int head = Strings.commonPrefix(from, to).length();
        int tail =
                Strings.commonSuffix(from.substring(head), to.substring(head)).length();
        String typed = from.substring(head, from.length() - tail);
        String wanted = to.substring(head, to.length() - tail);
        boolean swapped = typed.length() == 2 && wanted.contentEquals(new StringBuilder(typed).reverse());
        return swapped || (wanted.length() <= 1 && (typed.isEmpty() || (typed.length() == 1 && head > 0 && tail > 0)));
    }
}
