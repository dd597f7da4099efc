package org.sdapprox.dsl.compiler.eval;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.sp.Distribution;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.Drawing;
import org.sdapprox.engine.random.RandomVectorBuilder;

/** A value with a list of outcomes. Any function of it becomes a coordinate of the random vector. */
public final class DiscreteFactor {
    /** Asks the nearest enclosing formula to be evaluated once for each outcome of a factor. */
    public static final class OutcomeNeeded extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final transient DiscreteFactor factor;

        OutcomeNeeded(DiscreteFactor factor) {
            super(null, null, false, false);
            this.factor = factor;
        }

        public DiscreteFactor factor() {
            return factor;
        }
    }

    /** The outcomes that a value can have where some others have given ones. */
    record Transition(Map<DiscreteFactor, Integer> given, BitSet reached) {}

    /** Of a function's mean: the most that may come from the last count, which stands for all beyond it. */
    private static final double TAIL_SHARE = 1e-14;

    private final String name;
    private final Optional<Distribution> endless;
    private final List<Object> symbols;
    private final double[] weights;
    private final RandomVectorBuilder.Outcomes outcomes;
    private final Randomness randomness;
    private final Map<List<Double>, Affine> functions = new HashMap<>();
    private final List<Transition> transitions;
    private final @Nullable Affine datum;

    /** Adds an independent factor. Takes the distribution if the last outcome stands for an endless tail of counts. */
    DiscreteFactor(Drawing drawing, Cases.Listing listing, Optional<Distribution> endless, Randomness randomness) {
        this.endless = endless;
        this.randomness = randomness;
        name = drawing.name();
        symbols = listing.symbols();
        weights = Doubles.toArray(listing.weights());
        transitions = List.of();
        outcomes = drawing.builder().finite(name, labels(), weights, endless.isPresent(), drawing.location());
        datum = isNumeric() ? taking(numbers()) : null;
    }

    /** Adds a value that depends on others, given the formula for the number of its outcome. Weights may be NaN. */
    DiscreteFactor(
            Drawing drawing,
            List<Object> symbols,
            double[] weights,
            Affine number,
            List<Transition> transitions,
            Randomness randomness) {
        this.symbols = symbols;
        this.weights = weights;
        this.transitions = transitions;
        this.randomness = randomness;
        name = drawing.name();
        endless = Optional.empty();
        outcomes = drawing.builder()
                .numbered(name, number, weights, isNumeric() ? List.of() : labels(), drawing.location());
        datum = isNumeric() ? taking(numbers()) : null;
    }

    private boolean isNumeric() {
        return symbols.stream().allMatch(Double.class::isInstance);
    }

    private double[] numbers() {
        return symbols.stream().mapToDouble(Double.class::cast).toArray();
    }

    private List<String> labels() {
        return symbols.stream().map(Symbols::text).toList();
    }

    /** Returns the outcomes that some bindings take as known, as words that can follow a name. */
    static String describe(Bindings bindings) {
        return bindings.outcomes().keySet().stream()
                .map(factor -> " given " + factor.name + " = " + Symbols.text(factor.value(bindings)))
                .sorted()
                .collect(Collectors.joining());
    }

    /** Returns whether this value depends on others. */
    boolean isDependent() {
        return !transitions.isEmpty();
    }

    /** Returns the number of the outcome of a value that depends on others. */
    public Optional<Affine> number() {
        return outcomes.number();
    }

    double probability(int outcome) {
        return weights[outcome] / Arrays.stream(weights).sum();
    }

    /**
     * Returns false if the outcome that some bindings give to this value cannot follow those that they give to others.
     */
    boolean agreesWith(Bindings bindings) {
        int outcome = outcome(bindings);
        return !isDependent()
                || transitions.stream()
                        .anyMatch(transition -> transition.reached.get(outcome)
                                && transition.given.entrySet().stream()
                                        .allMatch(entry -> entry.getValue()
                                                .equals(bindings.outcomes()
                                                        .getOrDefault(entry.getKey(), entry.getValue()))));
    }

    public String name() {
        return name;
    }

    int size() {
        return symbols.size();
    }

    /** Returns the outcome that the bindings take as known, or else a datum. A symbolic factor asks for an outcome. */
    public Object value(Bindings bindings) {
        return datum == null || bindings.outcomes().containsKey(this) ? symbols.get(outcome(bindings)) : datum;
    }

    /** Returns the number of the outcome that the bindings take as known, or else asks for one. */
    int outcome(Bindings bindings) {
        Integer outcome = bindings.outcomes().get(this);
        if (outcome == null) {
            throw new OutcomeNeeded(this);
        }
        return outcome;
    }

    /** Returns the datum that takes one finite value for each outcome. Equal functions share a coordinate. */
    Affine taking(double[] values) {
        return functions.computeIfAbsent(Doubles.asList(values), key -> {
            endless.ifPresent(law -> requireNegligibleTail(law, values));
            Affine function = outcomes.taking(values);
            if (function.isRandom()) {
                randomness.describe(function.coordinate(0), this);
            }
            return function;
        });
    }

    private void requireNegligibleTail(Distribution law, double[] values) {
        double size = IntStream.range(0, size())
                .mapToDouble(outcome -> weights[outcome] * Math.abs(values[outcome]))
                .sum();
        if (weights[size() - 1] * Math.abs(values[size() - 1]) > TAIL_SHARE * Math.max(1, size)) {
            throw new CompileError(
                    law,
                    "invalid-law",
                    "a formula grows so fast with " + name + " that its mean depends on counts beyond "
                            + Symbols.text(symbols.get(size() - 1)) + ", and may be infinite; cap it with min");
        }
    }
}
