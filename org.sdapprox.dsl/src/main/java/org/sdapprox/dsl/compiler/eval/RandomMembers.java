package org.sdapprox.dsl.compiler.eval;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Horizon;
import org.sdapprox.dsl.compiler.value.LawTable;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.sp.Distribution;
import org.sdapprox.dsl.sp.LawArgument;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Detail;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.Drawing;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.distribution.CountFamily;

/** The members of {@code random} declarations: factors drawn from distributions, and transforms of them. */
public final class RandomMembers {
    static final String INVALID = "invalid-law";

    /** Each list of counts can be long, so more of them are drawn from a normal score, unless they form a chain. */
    private static final int MOST_LISTS_OF_COUNTS = 64;

    /** A chain of so many states has a million transitions in each stage. */
    private static final int MOST_LISTS = 2_000;

    private final Interpreter evaluator;
    private final Map<RandomDeclaration, Map<Tuple, Object>> drawn = new HashMap<>();
    private final Map<RandomDeclaration, Memo> computed = new HashMap<>();

    /** A formula without a stage of its own gets its entry when it is computed. */
    private final Map<RandomDeclaration, Map<Tuple, Integer>> stages = new HashMap<>();

    RandomMembers(Interpreter evaluator) {
        this.evaluator = evaluator;
    }

    public void declare(RandomDeclaration declaration) {
        Location location = Places.of(declaration);
        Map<Tuple, Bindings> members = new LinkedHashMap<>();
        evaluator.domains().forEachKept(declaration.getDomain(), Bindings.NONE, members::put);
        Distribution law = declaration.getLaw();
        Map<Tuple, Integer> seen = new HashMap<>();
        stages.put(declaration, seen);
        if (law != null || Attributes.stageSuffix(declaration).isPresent()) {
            members.forEach((key, bindings) -> seen.put(key, evaluator.stage(declaration, key, bindings)));
        }
        if (law != null) {
            Map<Tuple, Object> values = new HashMap<>();
            drawn.put(declaration, values);
            JointMembers joint = new JointMembers(evaluator, declaration, members, seen);
            if (law.getFamily().equals(LawTable.MULTI_NORMAL)) {
                Iterator<Affine> vector = joint.normal().iterator();
                members.keySet().forEach(key -> values.put(key, Operators.simplest(vector.next())));
            } else {
                Optional<Iterator<Affine>> scores = Optional.ofNullable(declaration.getCorrelation())
                        .map(unused -> joint.scores().iterator());
                members.forEach((key, bindings) -> {
                    Drawing drawing = new Drawing(
                            evaluator.randomness().builder(),
                            key.nameIn(declaration),
                            scores.map(Iterator::next),
                            location);
                    values.put(key, drawnIn(declaration, key, () -> scalar(drawing, law, bindings)));
                });
            }
        }
        for (Tuple key : members.keySet()) {
            Object value = settled(declaration, key, Bindings.NONE);
            if (value instanceof Double || value instanceof Affine) {
                if (!Operators.datum(value).isFinite()) {
                    throw new CompileError(
                            declaration, "undefined-value", key.nameIn(declaration) + " is not finite; check its data");
                }
                evaluator.randomness().builder().name(key.nameIn(declaration), Operators.datum(value), location);
            }
        }
    }

    /** Evaluates the distribution of a member, whose factors are seen in its stage and may depend on nothing later. */
    <T> T drawnIn(RandomDeclaration declaration, Tuple key, Supplier<T> drawing) {
        int stage = stageOf(declaration, key);
        evaluator.randomness().builder().seenIn(stage);
        return evaluator
                .horizon()
                .upTo(stage, key.nameIn(declaration) + " is drawn", drawing)
                .value();
    }

    private int stageOf(RandomDeclaration declaration, Tuple key) {
        return stages.getOrDefault(declaration, Map.of()).getOrDefault(key, 1);
    }

    private Object computed(RandomDeclaration declaration, Tuple key, Bindings bindings) {
        int limit = Attributes.stageSuffix(declaration).isPresent() ? stageOf(declaration, key) : Horizon.OPEN;
        Horizon.Dated<Object> dated = evaluator
                .horizon()
                .upTo(
                        limit,
                        key.nameIn(declaration) + " is computed",
                        () -> evaluator.value(declaration.getValue(), bindings));
        stages.computeIfAbsent(declaration, unused -> new HashMap<>()).merge(key, dated.stage(), Math::max);
        return dated.value();
    }

    /** Returns a member's value, or asks for the outcome of the discrete factor that decides it. */
    Object member(RandomDeclaration declaration, Tuple key, EObject source, Bindings bindings) {
        // Only computing a formula tells its stage.
        Object value = declaration.getLaw() == null
                ? computed.computeIfAbsent(declaration, unused -> new Memo(declaration, evaluator))
                        .get(key, bindings, source, inner -> computed(declaration, key, inner))
                : null;
        evaluator.horizon().use(stageOf(declaration, key), () -> key.nameIn(declaration), source);
        return value != null ? value : drawn(declaration, key, source, bindings);
    }

    private Object drawn(RandomDeclaration declaration, Tuple key, EObject source, Bindings bindings) {
        Object value = drawn.getOrDefault(declaration, Map.of()).get(key);
        if (value == null) {
            evaluator.domains().require(declaration, key, Bindings.NONE, source);
            throw new CompileError(
                    source,
                    "circular-definition",
                    key.nameIn(declaration) + " is not drawn yet; a distribution may use only the members before it");
        }

        return value instanceof DiscreteFactor factor ? factor.value(bindings) : value;
    }

    /** Returns a member's value; for one that is symbolic, its value under the first outcomes. */
    private Object settled(RandomDeclaration declaration, Tuple key, Bindings bindings) {
        try {
            Object value =
                    evaluator.conditioned(declaration, bindings, given -> member(declaration, key, declaration, given));
            if (!(value instanceof Double || value instanceof Affine || value instanceof String)) {
                throw new CompileError(
                        declaration.getValue(), "type-mismatch", "a random value must be a number or a string");
            }
            return value;
        } catch (DiscreteFactor.OutcomeNeeded need) {
            return Symbols.text(settled(declaration, key, bindings.given(need.factor(), 0)));
        }
    }

    private Object scalar(Drawing drawing, Distribution law, Bindings bindings) {
        if (LawTable.listsOutcomes(law.getFamily())) {
            return new Cases(evaluator, law, MOST_LISTS, bindings, given -> listed(drawing.name(), law, given))
                    .value(drawing);
        }
        List<Affine> data = law.getArguments().stream()
                .map(argument -> evaluator.datum(argument.getValue(), bindings))
                .toList();
        boolean fixed = data.stream().noneMatch(Affine::isRandom);
        double[] parameters = data.stream().mapToDouble(Affine::constant).toArray();
        try {
            return CountFamily.named(law.getFamily())
                    .filter(family -> drawing.score().isEmpty())
                    .flatMap(family -> counted(family, law, data, bindings))
                    .map(cases -> cases.value(drawing))
                    .orElseGet(() -> Operators.simplest(drawing.of(law.getFamily(), data)));
        } catch (IllegalArgumentException refusal) {
            String given = fixed
                    ? law.getFamily()
                            + Arrays.stream(parameters)
                                    .mapToObj(Symbols::text)
                                    .collect(Collectors.joining(", ", "(", ")"))
                    : Places.text(law);
            throw new CompileError(
                    law,
                    INVALID,
                    drawing.name() + " ~ " + given + ": " + refusal.getMessage(),
                    fixed ? endsOf(law, parameters) : Detail.NONE);
        }
    }

    /** Returns the lists of a count, if its parameters are fixed or have few enough valid outcomes. */
    private Optional<Cases> counted(CountFamily family, Distribution law, List<Affine> data, Bindings bindings) {
        if (data.stream().noneMatch(Affine::isRandom)) {
            Cases.Listing only = Cases.Listing.of(
                    family.counts(data.stream().mapToDouble(Affine::constant).toArray()));
            return Optional.of(new Cases(evaluator, law, 1, bindings, given -> only));
        }
        boolean staged = evaluator.horizon().limit() > 2;
        try {
            return Optional.of(new Cases(
                    evaluator,
                    law,
                    staged ? MOST_LISTS : MOST_LISTS_OF_COUNTS,
                    bindings,
                    given -> Cases.Listing.of(family.counts(law.getArguments().stream()
                            .mapToDouble(argument -> evaluator.number(argument.getValue(), given))
                            .toArray()))));
        } catch (CompileError | IllegalArgumentException unlisted) {
            // The general drawing takes any parameters, and says which ones are invalid.
            return Optional.empty();
        }
    }

    private static Detail endsOf(Distribution law, double[] parameters) {
        List<String> names = LawTable.parameters().getOrDefault(law.getFamily(), List.of());
        int low = names.indexOf("low");
        return low >= 0 && parameters[low] > parameters[names.indexOf("high")]
                ? new Detail.ReversedEnds()
                : Detail.NONE;
    }

    private Cases.Listing listed(String member, Distribution law, Bindings bindings) {
        String name = member + DiscreteFactor.describe(bindings);
        boolean observed = law.getFamily().equals(LawTable.EMPIRICAL);
        Map<Tuple, Double> outcomes = new LinkedHashMap<>();
        for (LawArgument argument : law.getArguments()) {
            evaluator.domains().forEachKept(argument.getDomain(), bindings, (key, inner) -> {
                Tuple outcome = new Tuple(evaluator.symbol(argument.getValue(), inner));
                double probability = observed ? 1 : evaluator.number(argument.getProbability(), inner);
                if (!(probability >= 0)) {
                    throw new CompileError(
                            argument.getProbability(),
                            INVALID,
                            "the probability that " + name + " is " + outcome + " is " + Symbols.text(probability)
                                    + "; it must not be negative");
                } else if (outcome.get(0) instanceof Double number && !Double.isFinite(number)) {
                    throw new CompileError(argument.getValue(), INVALID, "the outcomes of " + name + " must be finite");
                } else if (probability > 0) {
                    outcomes.merge(outcome, probability, Double::sum);
                }
            });
        }
        double[] weights =
                outcomes.values().stream().mapToDouble(Double::doubleValue).toArray();
        double total = Arrays.stream(weights).sum();
        if (observed && outcomes.isEmpty()) {
            throw new CompileError(law, INVALID, name + " has no observations; check its set and its data");
        }
        if (!observed && !FiniteFactor.isWholeProbability(total)) {
            throw new CompileError(
                    law,
                    "probability-sum",
                    "the probabilities of " + name + " sum to " + Symbols.text(total)
                            + ", not 1; correct them or divide each by that sum",
                    new Detail.ProbabilitySum(total));
        }
        List<Object> symbols =
                outcomes.keySet().stream().map(outcome -> outcome.get(0)).toList();
        return new Cases.Listing(symbols, Doubles.asList(weights), false);
    }
}
