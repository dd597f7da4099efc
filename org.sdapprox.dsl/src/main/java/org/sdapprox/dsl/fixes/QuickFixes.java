package org.sdapprox.dsl.fixes;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sdapprox.dsl.compiler.value.Horizon;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.scoping.Indexing;
import org.sdapprox.dsl.sp.Approximation;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Distribution;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Method;
import org.sdapprox.dsl.sp.Option;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.Range;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.Relation;
import org.sdapprox.dsl.sp.VariableDeclaration;
import org.sdapprox.engine.core.Detail;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;

/** Chooses the fixes for a diagnostic by its code, its detail and the element at its place. */
public final class QuickFixes {
    private QuickFixes() {}

    /** Returns a diagnostic with its fixes. */
    public static FixableProblem of(Diagnostic diagnostic, List<EditableFile> sources) {
        return new FixableProblem(
                diagnostic,
                sources.stream()
                        .filter(source -> source.holds(diagnostic.location()))
                        .limit(1)
                        .flatMap(source -> Stream.concat(
                                SpellingFixes.nearest(source, diagnostic).stream(),
                                byCode(source, diagnostic, sources).stream()))
                        .toList());
    }

    private static List<QuickFix> byCode(EditableFile source, Diagnostic diagnostic, List<EditableFile> sources) {
        Location place = diagnostic.location();
        Detail detail = diagnostic.detail();
        Optional<Reference> reference = source.find(place, Reference.class);
        Optional<Distribution> law = source.find(place, Distribution.class);
        Optional<Declaration> declaration = source.find(place, Declaration.class);
        Optional<List<QuickFix>> fixes =
                switch (diagnostic.code()) {
                    case "syntax" -> Optional.of(SpellingFixes.pastedSigns(source, place));
                    case "missing-semicolon" -> Optional.of(SpellingFixes.semicolon(source, place));
                    case "unknown-name" -> reference.map(found -> DeclarationFixes.declare(source, found, place));
                    case "used-too-early" -> reference.map(found -> DeclarationFixes.moveUp(source, found, place));
                    case "unused-declaration" ->
                        declaration.map(found -> DeclarationFixes.remove(source, found, sources));
                    case "misplaced-random" ->
                        declaration
                                .filter(found ->
                                        reference.stream().noneMatch(value -> Indexing.isInDomain(value, found)))
                                .map(found -> admitRandom(source, found));
                    case Horizon.CODE -> declaration.map(found -> StageFixes.postpone(source, found, detail));
                    case "missing-stage" -> declaration.map(found -> StageFixes.add(source, found, detail));
                    case "invalid-law" -> law.map(found -> LawFixes.swapEnds(source, found, detail));
                    case "probability-sum" -> law.map(found -> LawFixes.normalise(source, found, detail));
                    case "invalid-covariance" ->
                        source.find(place, RandomDeclaration.class)
                                .map(found -> LawFixes.symmetrise(source, found.getLaw(), detail));
                    case "invalid-level" -> Optional.of(LevelFixes.fromPercentage(source, place, detail));
                    case "wrong-direction" ->
                        source.find(place, ConstraintDeclaration.class).map(row -> LevelFixes.turn(source, row, place));
                    case "equality-event", "invalid-event" -> Optional.of(LevelFixes.relate(source, diagnostic));
                    case "empty-range" ->
                        source.find(place, Range.class).map(range -> swap(source, range.getFrom(), range.getTo()));
                    case "crossed-bounds" -> declaration.map(found -> swapBounds(source, found));
                    case "unknown-option", "bad-option" ->
                        source.find(place, Option.class).map(option -> removeOption(source, option));
                    case "unknown-scheme" -> Optional.of(switchScheme(source, place, "auto"));
                    default -> Optional.empty();
                };
        return fixes.orElse(List.of());
    }

    static List<QuickFix> switchScheme(EditableFile source, Location place, String spec) {
        return source
                .find(place, Approximation.class)
                .map(statement -> DeclarationFixes.unsafe(
                        "Switch to the scheme " + spec, List.of(source.replace(statement.getScheme(), spec))))
                .stream()
                .toList();
    }

    private static List<QuickFix> admitRandom(EditableFile source, Declaration declaration) {
        if (declaration instanceof VariableDeclaration variable) {
            return DeclarationFixes.makeRecourse(source, variable);
        }
        return declaration instanceof ParameterDeclaration parameter
                ? DeclarationFixes.makeRandom(source, parameter)
                : List.of();
    }

    private static List<QuickFix> swapBounds(EditableFile source, Declaration declaration) {
        if (declaration instanceof ConstraintDeclaration row && row.getSides().size() == 3) {
            return swap(source, row.getSides().get(0), row.getSides().get(2));
        }
        return Attributes.bound(declaration, Relation.AT_LEAST)
                .flatMap(low -> Attributes.bound(declaration, Relation.AT_MOST).map(high -> swap(source, low, high)))
                .orElse(List.of());
    }

    private static List<QuickFix> swap(EditableFile source, Expression low, Expression high) {
        return List.of(DeclarationFixes.unsafe("Swap the bounds", source.swap(low, high)));
    }

    private static List<QuickFix> removeOption(EditableFile source, Option option) {
        Method method = (Method) option.eContainer();
        String others = method.getOptions().stream()
                .filter(other -> !other.equals(option))
                .map(source::text)
                .collect(Collectors.joining(", "));
        return List.of(DeclarationFixes.unsafe(
                "Remove the option '" + option.getKey() + "'",
                List.of(source.replace(method, method.getWord() + (others.isEmpty() ? "" : "(" + others + ")")))));
    }
}
