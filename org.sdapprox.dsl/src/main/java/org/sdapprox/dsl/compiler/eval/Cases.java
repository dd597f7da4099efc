package org.sdapprox.dsl.compiler.eval;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Limits;
import org.sdapprox.dsl.sp.Distribution;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.Drawing;
import org.sdapprox.engine.random.distribution.Counts;

/**
 * The lists of outcomes of a random value that depends on other discrete ones, such as the next state of a Markov
 * chain. One new factor of ranks chooses from all lists at once, and the value is the choice of the case that holds. So
 * a link of a chain adds one factor, and formulas in that and in the link before, however long the chain is.
 */
final class Cases {
    /** Of the number of distinct lists times their total length, which is what the factor of ranks can hold. */
    private static final long MOST_CELLS = 20_000_000;

    /** The outcomes of a value with their weights, and whether the last one stands for an endless tail of counts. */
    record Listing(List<Object> symbols, List<Double> weights, boolean endless) {
        static Listing of(Counts counts) {
            return new Listing(
                    List.copyOf(Doubles.asList(counts.values())),
                    Doubles.asList(counts.probabilities()),
                    counts.endless());
        }

        /** Returns the distribution of a number that each outcome has. */
        Counts counts(ToDoubleFunction<Object> numberOf) {
            Counts sorted = Counts.of(symbols.stream().mapToDouble(numberOf).toArray(), Doubles.toArray(weights));
            return new Counts(sorted.values(), sorted.probabilities(), endless);
        }
    }

    private sealed interface Tree {}

    private record Leaf(Map<DiscreteFactor, Integer> given, Listing listing) implements Tree {}

    private record Fork(DiscreteFactor factor, List<Tree> branches) implements Tree {}

    private final Interpreter evaluator;
    private final Distribution law;
    private final int mostCases;
    private final List<Leaf> leaves = new ArrayList<>();
    private final Map<Listing, Integer> distinct = new LinkedHashMap<>();
    private final Tree tree;
    private long length;

    /** Evaluates a distribution under each outcome of whatever it asks for, or refuses it as too large. */
    Cases(
            Interpreter evaluator,
            Distribution law,
            int mostCases,
            Bindings bindings,
            Function<Bindings, Listing> listing) {
        this.evaluator = evaluator;
        this.law = law;
        this.mostCases = mostCases;
        tree = grow(bindings, listing);
    }

    private Tree grow(Bindings bindings, Function<Bindings, Listing> listing) {
        Leaf leaf;
        try {
            leaf = new Leaf(bindings.outcomes(), listing.apply(bindings));
        } catch (DiscreteFactor.OutcomeNeeded need) {
            return new Fork(
                    need.factor(), evaluator.underEachOutcome(need, law, bindings, given -> grow(given, listing)));
        }
        leaves.add(leaf);
        if (distinct.putIfAbsent(leaf.listing, distinct.size()) == null) {
            length += leaf.listing.symbols.size();
        }
        if (distinct.size() > mostCases) {
            throw Limits.exceeded(law, mostCases, "different lists of outcomes");
        } else if (distinct.size() * length > MOST_CELLS) {
            throw Limits.exceeded(law, MOST_CELLS, "transitions");
        }
        return leaf;
    }

    /** Returns the value: a number, a string, a datum or a {@link DiscreteFactor}. */
    Object value(Drawing drawing) {
        List<Listing> lists = List.copyOf(distinct.keySet());
        List<Object> symbols =
                lists.stream().flatMap(list -> list.symbols.stream()).distinct().toList();
        boolean endless = lists.stream().anyMatch(Listing::endless);
        if (drawing.score().isPresent() && !symbols.stream().allMatch(Double.class::isInstance)) {
            throw new CompileError(
                    law,
                    RandomMembers.INVALID,
                    "a correlation needs outcomes that have an order; make those of " + drawing.name() + " numbers");
        } else if (drawing.score().isPresent()) {
            return chosen(
                    tree,
                    lists.stream()
                            .map(list -> drawing.of(list.counts(Double.class::cast)))
                            .toList());
        } else if (symbols.size() == 1) {
            return symbols.get(0);
        } else if (lists.size() == 1) {
            return new DiscreteFactor(
                    drawing, lists.get(0), Optional.of(law).filter(unused -> endless), evaluator.randomness());
        } else if (endless) {
            return chosen(
                    tree,
                    drawing.together(lists.stream()
                            .map(list -> list.counts(Double.class::cast))
                            .toList()));
        }
        Map<Object, Integer> numbers = new HashMap<>();
        symbols.forEach(symbol -> numbers.put(symbol, numbers.size()));
        Object number = chosen(
                tree,
                drawing.together(
                        lists.stream().map(list -> list.counts(numbers::get)).toList()));
        double[] weights = new double[symbols.size()];
        List<DiscreteFactor.Transition> transitions = new ArrayList<>();
        for (Leaf leaf : leaves) {
            double share = probability(leaf)
                    / leaf.listing.weights.stream()
                            .mapToDouble(Double::doubleValue)
                            .sum();
            BitSet reached = new BitSet();
            for (int index = 0; index < leaf.listing.symbols.size(); index++) {
                int outcome = Objects.requireNonNull(numbers.get(leaf.listing.symbols.get(index)));
                weights[outcome] += share * leaf.listing.weights.get(index);
                reached.set(outcome);
            }
            transitions.add(new DiscreteFactor.Transition(leaf.given, reached));
        }
        return new DiscreteFactor(
                drawing, symbols, weights, Operators.datum(number), transitions, evaluator.randomness());
    }

    /** Returns the probability of a case, or NaN if it rests on several values that may depend on each other. */
    private static double probability(Leaf leaf) {
        if (leaf.given.size() > 1 && leaf.given.keySet().stream().anyMatch(DiscreteFactor::isDependent)) {
            return Double.NaN;
        }
        // Sorted, since the order of the map differs from run to run.
        return leaf.given.entrySet().stream()
                .mapToDouble(entry -> entry.getKey().probability(entry.getValue()))
                .sorted()
                .reduce(1, (left, right) -> left * right);
    }

    /** Returns the formula that is the choice of the list whose case holds. */
    private Object chosen(Tree part, List<Affine> choices) {
        if (part instanceof Fork fork) {
            List<Object> values = fork.branches.stream()
                    .map(branch -> chosen(branch, choices))
                    .toList();
            return evaluator.randomness().merge(fork.factor, values, law);
        }
        return Operators.simplest(choices.get(Objects.requireNonNull(distinct.get(((Leaf) part).listing))));
    }
}
