package org.sdapprox.dsl.compiler;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.compiler.eval.Bindings;
import org.sdapprox.dsl.compiler.eval.Interpreter;
import org.sdapprox.dsl.compiler.value.Adjustments;
import org.sdapprox.dsl.compiler.value.Finding;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.scoping.Indexing;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Index;
import org.sdapprox.dsl.sp.Named;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.Statement;
import org.sdapprox.dsl.sp.Sum;
import org.sdapprox.dsl.sp.VariableDeclaration;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Detail;
import org.sdapprox.engine.core.Diagnostic;

/**
 * Finds, in a model of many stages, what is indexed over time and yet has no stage. A subscript counts as one of time
 * if some statement gives it the same index as a subscript that decides another declaration's stage.
 */
final class MissingStages {
    /**
     * A declaration's subscript of time.
     *
     * @param source the index from which a suffix computes a stage, in the declaration that showed it to be one
     */
    private record Time(int place, Index source) {}

    private final Interpreter evaluator;
    private final Map<Named, Time> times = new HashMap<>();

    private MissingStages(Interpreter evaluator) {
        this.evaluator = evaluator;
    }

    /** Returns a warning for each such variable and distribution. */
    static List<Finding> in(List<Statement> statements, Interpreter evaluator) {
        List<Declaration> parts = statements.stream()
                .filter(SizeCheck::builds)
                .map(Declaration.class::cast)
                .toList();
        Set<Declaration> assigned = Stream.of(evaluator.adjustments().stages, evaluator.adjustments().fixed)
                .flatMap(members -> members.keySet().stream())
                .map(Adjustments.Member::declaration)
                .collect(Collectors.toSet());
        MissingStages search = new MissingStages(evaluator);
        parts.forEach(search::seed);
        for (int known = 0; known < search.times.size(); ) {
            known = search.times.size();
            parts.forEach(search::spread);
        }
        return parts.stream()
                .filter(part -> search.times.containsKey(part) && lacksStage(part) && !assigned.contains(part))
                .map(search::warning)
                .toList();
    }

    private static boolean lacksStage(Declaration part) {
        return Attributes.stageSuffix(part).isEmpty()
                && (part instanceof VariableDeclaration variable
                        ? Attributes.definition(variable).isEmpty()
                        : part instanceof RandomDeclaration random && random.getLaw() != null);
    }

    private void seed(Declaration part) {
        List<Named> used = Attributes.stageSuffix(part).stream()
                .flatMap(suffix -> EcoreUtil2.eAllOfType(suffix, Reference.class).stream())
                .map(Reference::getTarget)
                .toList();
        indices(part).forEach((index, place) -> {
            if (used.contains(index)) {
                times.putIfAbsent(part, new Time(place, index));
            }
        });
    }

    private void spread(Declaration part) {
        Map<Index, Time> timed = new HashMap<>();
        Time own = times.get(part);
        indices(part).forEach((index, place) -> {
            if (own != null && own.place == place) {
                timed.put(index, own);
            }
        });
        List<Reference> references = EcoreUtil2.eAllOfType(part, Reference.class);
        for (Reference reference : references) {
            Time time = times.get(reference.getTarget());
            if (time != null && time.place < reference.getSubscripts().size()) {
                indexOf(reference.getSubscripts().get(time.place)).ifPresent(index -> timed.putIfAbsent(index, time));
            }
        }
        indices(part).forEach((index, place) -> {
            Time time = timed.get(index);
            if (time != null) {
                times.putIfAbsent(part, new Time(place, time.source));
            }
        });
        for (Reference reference : references) {
            for (int place = 0; place < reference.getSubscripts().size(); place++) {
                Time time = indexOf(reference.getSubscripts().get(place))
                        .map(timed::get)
                        .orElse(null);
                if (time != null && reference.getTarget() instanceof Declaration target && SizeCheck.builds(target)) {
                    times.putIfAbsent(target, new Time(place, time.source));
                }
            }
        }
    }

    /** Returns the index of a subscript such as {@code t} or {@code t - 1}. */
    private static Optional<Index> indexOf(Expression subscript) {
        Expression first = subscript instanceof Sum sum ? sum.getOperands().get(0) : subscript;
        return first instanceof Reference reference && reference.getTarget() instanceof Index index
                ? Optional.of(index)
                : Optional.empty();
    }

    /** Returns the place among the subscripts of each index that a declaration names. */
    private Map<Index, Integer> indices(Declaration part) {
        Map<Index, Integer> places = new LinkedHashMap<>();
        int place = 0;
        for (Expression entry : part.getDomain() == null
                ? List.<Expression>of()
                : part.getDomain().getEntries()) {
            place += Indexing.slots(entry).isEmpty() ? evaluator.shapes().dimension(entry) : 0;
            for (Expression slot : Indexing.slots(entry)) {
                Index index = Indexing.introducedBy(slot);
                if (index != null) {
                    places.put(index, place++);
                }
            }
        }
        return places;
    }

    private Finding warning(Declaration part) {
        boolean random = part instanceof RandomDeclaration;
        int stage = random || ((VariableDeclaration) part).isRecourse() ? 2 : 1;
        return Finding.at(
                        Diagnostic.Severity.WARNING,
                        part,
                        "missing-stage",
                        "'" + part.getName() + "' is indexed over the stages, but all its members are "
                                + (random
                                        ? "seen in stage 2, so the decisions know them in advance"
                                        : "decided in stage " + stage + ", before the later values are seen")
                                + "; give it a stage for each, or write 'suffix stage " + stage + "' if that is meant")
                .with(proposal(part, stage));
    }

    /** Proposes the subscript itself, raised if it starts too low, where the suffix that it follows is a bare index. */
    private Detail proposal(Declaration part, int least) {
        Time time = Objects.requireNonNull(times.get(part));
        Expression suffix = Attributes.stageSuffix(EcoreUtil2.getContainerOfType(time.source, Declaration.class))
                .orElseThrow();
        Matcher index =
                Pattern.compile("(?U)\\b" + time.source.getName() + "\\b").matcher(Places.text(suffix));
        long indices = EcoreUtil2.eAllOfType(suffix, Reference.class).stream()
                .filter(reference -> reference.getTarget() instanceof Index)
                .count();
        if (indices != 1 || !index.find()) {
            return Detail.NONE;
        }
        double[] first = {least};
        evaluator.domains().forEach(part.getDomain(), Bindings.NONE, (key, bindings) -> {
            if (index.matches() && key.get(time.place) instanceof Double number) {
                first[0] = Math.min(first[0], number);
            }
        });
        String[] around = index.pattern().split(Places.text(suffix), 2);
        return new Detail.StageOf(
                around[0], time.place, first[0] < least ? " + " + Symbols.text(least - first[0]) : around[1]);
    }
}
