package org.sdapprox.dsl.compiler.eval;

import com.google.common.primitives.Doubles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.sp.Distribution;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.random.Affine;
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

    /** Of a function's mean: the most that may come from the last count, which stands for all beyond it. */
    private static final double TAIL_SHARE = 1e-14;

    private final String name;
    private final Optional<Distribution> endless;
    private final List<Object> symbols;
    private final double[] weights;
    private final RandomVectorBuilder.Outcomes outcomes;
    private final Randomness randomness;
    private final Map<List<Double>, Affine> functions = new HashMap<>();
    private final @Nullable Affine datum;

    /** Takes the distribution if the last outcome stands for an endless tail of counts. */
    DiscreteFactor(
            String name,
            List<Object> symbols,
            double[] weights,
            Optional<Distribution> endless,
            Location location,
            Randomness randomness) {
        this.endless = endless;
        this.name = name;
        this.symbols = symbols;
        this.weights = weights;
        this.randomness = randomness;
        this.outcomes = randomness
                .builder()
                .finite(name, symbols.stream().map(Symbols::text).toList(), weights, endless.isPresent(), location);
        this.datum = symbols.stream().allMatch(Double.class::isInstance)
                ? taking(symbols.stream().mapToDouble(Double.class::cast).toArray())
                : null;
    }

    public String name() {
        return name;
    }

    int size() {
        return symbols.size();
    }

    /** Returns the outcome that the bindings take as known, or else a datum. A symbolic factor asks for an outcome. */
    Object value(Bindings bindings) {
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
