package org.sdapprox.dsl.fixes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.compiler.eval.ServiceLevels;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Distribution;
import org.sdapprox.dsl.sp.Method;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.Relation;
import org.sdapprox.dsl.sp.VariableDeclaration;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Detail;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.solve.operations.Inspector;

/** Turns the cures that the engine proposes into edits. */
public final class EngineFixes {
    /** A proof can involve many rows, and a menu of them all helps nobody. */
    private static final int MOST_ROWS = 4;

    private EngineFixes() {}

    /** Returns the findings with their fixes. The model's own file is the first source. */
    public static List<FixableProblem> of(List<Inspector.Finding> findings, List<EditableFile> sources) {
        EditableFile model = sources.get(0);
        List<FixableProblem> problems = new ArrayList<>();
        for (Inspector.Finding finding : findings) {
            Diagnostic diagnostic = narrowed(model, finding.diagnostic());
            List<Inspector.Slack> slacks = finding.slacks();
            if (slacks.isEmpty() && diagnostic.code().equals("infeasible-recourse")) {
                // It is the constraints that the other findings induce which no decision can meet.
                slacks = findings.stream()
                        .flatMap(other -> other.slacks().stream())
                        .distinct()
                        .toList();
            }
            List<QuickFix> fixes =
                    new ArrayList<>(QuickFixes.of(diagnostic, sources).fixes());
            fixes.addAll(relax(model, slacks));
            if (Set.of("infeasible-recourse", "unbounded-coefficient").contains(diagnostic.code())) {
                fixes.addAll(leaveToChance(model, slacks));
            }
            fixes.addAll(truncate(model, finding.truncations()));
            fixes.addAll(censor(model, finding.truncations()));
            finding.scheme()
                    .ifPresent(spec -> fixes.addAll(QuickFixes.switchScheme(model, diagnostic.location(), spec)));
            problems.add(
                    new FixableProblem(diagnostic, fixes.stream().distinct().toList()));
        }
        return problems;
    }

    /** Moves an objection to a scheme onto the value of an option that it rests on. */
    private static Diagnostic narrowed(EditableFile model, Diagnostic diagnostic) {
        if (!(diagnostic.detail() instanceof Detail.OptionValue culprit)) {
            return diagnostic;
        }
        return model.find(diagnostic.location(), Method.class).stream()
                .flatMap(method -> method.getOptions().stream())
                .filter(option -> option.getKey().equals(culprit.option()))
                .flatMap(option -> option.getValues().stream())
                .filter(value -> Places.text(value).equals(culprit.value()))
                .findFirst()
                .map(value -> diagnostic.at(Places.of(value, null, 0)))
                .orElse(diagnostic);
    }

    /** Offers the rows with random values first, because a demand is more often elastic than a capacity. */
    private static List<QuickFix> relax(EditableFile model, List<Inspector.Slack> slacks) {
        Map<Inspector.Slack, ConstraintDeclaration> rows = new LinkedHashMap<>();
        slacks.forEach(slack -> rowOf(model, slack).ifPresent(row -> rows.put(slack, row)));
        return rows.entrySet().stream()
                .sorted(Comparator.comparing(entry ->
                        named(entry.getValue(), RandomDeclaration.class).isEmpty()))
                .limit(MOST_ROWS)
                .flatMap(entry -> Stream.concat(
                        Slacks.add(model, entry.getValue(), entry.getKey()).stream(),
                        makeRecourse(model, entry.getValue())))
                .toList();
    }

    private static Optional<ConstraintDeclaration> rowOf(EditableFile model, Inspector.Slack slack) {
        return model.find(slack.row(), ConstraintDeclaration.class)
                .filter(row -> !ServiceLevels.holdsProbability(row)
                        && row.getSides().size() > 1
                        && Places.of(row).equals(slack.row()));
    }

    /** Offers the rows with random values, or else all. An equation can hold by more than luck only with a recourse. */
    private static List<QuickFix> leaveToChance(EditableFile model, List<Inspector.Slack> slacks) {
        List<ConstraintDeclaration> rows = slacks.stream()
                .flatMap(slack -> rowOf(model, slack).stream())
                .distinct()
                .toList();
        List<ConstraintDeclaration> random = rows.stream()
                .filter(row -> !named(row, RandomDeclaration.class).isEmpty())
                .toList();
        return (random.isEmpty() ? rows : random)
                .stream()
                        .filter(row -> row.getRelations().get(0) != Relation.EQUAL || hasRecourse(row))
                        .limit(MOST_ROWS)
                        .flatMap(row -> LevelFixes.leaveToChance(model, row).stream())
                        .toList();
    }

    private static boolean hasRecourse(ConstraintDeclaration row) {
        return named(row, VariableDeclaration.class).stream()
                .anyMatch(variable -> Attributes.stage(variable) == Stage.SECOND);
    }

    /** A random row without any recourse variable suggests that one was not marked. */
    private static Stream<QuickFix> makeRecourse(EditableFile model, ConstraintDeclaration row) {
        return hasRecourse(row)
                ? Stream.empty()
                : named(row, VariableDeclaration.class).stream()
                        .filter(variable -> model.holds(variable)
                                && Attributes.definition(variable).isEmpty())
                        .limit(MOST_ROWS)
                        .flatMap(variable -> DeclarationFixes.makeRecourse(model, variable).stream());
    }

    /** Offers to take negative values as zero, where only those are at fault. One fix does so for all of them. */
    private static List<QuickFix> censor(EditableFile model, List<Inspector.Truncation> truncations) {
        Set<RandomDeclaration> randoms = new LinkedHashSet<>();
        for (Inspector.Truncation tail : truncations) {
            Optional<RandomDeclaration> random = model.find(tail.factor(), RandomDeclaration.class)
                    .filter(found -> !tail.above() && LawFixes.mayBeCensored(found));
            if (random.isEmpty()) {
                return List.of();
            }
            randoms.add(random.get());
        }
        String names =
                randoms.stream().map(random -> "'" + random.getName() + "'").collect(Collectors.joining(", "));
        List<TextEdit> edits = randoms.stream()
                .flatMap(random -> LawFixes.censor(model, random).stream())
                .toList();
        return randoms.isEmpty()
                ? List.of()
                : List.of(DeclarationFixes.unsafe(
                        "Take negative values of " + names + " as zero, with max(0, ...)", edits));
    }

    /** All the tails must go, so one fix cuts them all, and there is none unless every distribution is normal. */
    private static List<QuickFix> truncate(EditableFile model, List<Inspector.Truncation> truncations) {
        Map<RandomDeclaration, List<Inspector.Truncation>> tails = new LinkedHashMap<>();
        for (Inspector.Truncation tail : truncations) {
            Optional<RandomDeclaration> random = model.find(tail.factor(), RandomDeclaration.class)
                    .filter(found -> found.getLaw() != null && LawFixes.isNormal(found.getLaw()));
            if (random.isEmpty()) {
                return List.of();
            }
            tails.computeIfAbsent(random.get(), key -> new ArrayList<>()).add(tail);
        }
        List<TextEdit> byDeviations = new ArrayList<>();
        List<TextEdit> atZero = new ArrayList<>();
        tails.forEach((random, ends) -> {
            Distribution law = random.getLaw();
            boolean below = ends.stream().anyMatch(Inspector.Truncation::below);
            boolean above = ends.stream().anyMatch(Inspector.Truncation::above);
            byDeviations.add(LawFixes.truncate(model, law, below, above, false));
            atZero.add(LawFixes.truncate(model, law, below, above, LawFixes.mayNeedCutAtZero(law)));
        });
        String title = "Truncate "
                + tails.keySet().stream()
                        .map(random -> "'" + random.getName() + "'")
                        .collect(Collectors.joining(", "));
        List<QuickFix> fixes = new ArrayList<>();
        if (!atZero.equals(byDeviations)) {
            fixes.add(DeclarationFixes.unsafe(title + " at zero", atZero));
        }
        if (!tails.isEmpty()) {
            fixes.add(DeclarationFixes.unsafe(
                    title + " at " + LawFixes.DEVIATIONS + " standard deviations", byDeviations));
        }
        return fixes;
    }

    private static <T> List<T> named(ConstraintDeclaration row, Class<T> kind) {
        return EcoreUtil2.eAllOfType(row, Reference.class).stream()
                .map(Reference::getTarget)
                .filter(kind::isInstance)
                .map(kind::cast)
                .distinct()
                .toList();
    }
}
