package org.sdapprox.engine.format.read;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.format.Card;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.RandomVectorBuilder;

/**
 * The outcomes of one finite factor: a discrete INDEP entry, a block, or the scenarios of a tree. An outcome takes from
 * its parent whatever it does not state.
 */
final class OutcomeTable {
    /** The parent that stands for the core file. */
    static final int CORE = -1;

    private static final double ROUNDING = 0.002;
    private static final double MOST_NORMALISED = 0.02 + 1e-12;

    private record Outcome(String label, int parent, double probability, Card card) {}

    private final String name;
    private final List<Outcome> outcomes = new ArrayList<>();
    /** For each datum, the values that outcomes state, by the outcome's index. */
    private final Map<CoreDatum, Map<Integer, Double>> stated = new LinkedHashMap<>();

    /** The period in which an entry or a block becomes known. */
    private Optional<Timing.Stated> period = Optional.empty();

    /** The shape of a tree of more than two periods. */
    private final Optional<Branching> branching;

    OutcomeTable(String name, Optional<Branching> branching) {
        this.name = name;
        this.branching = branching;
    }

    int size() {
        return outcomes.size();
    }

    /** Returns the probability in a field. */
    static double probability(Card card, int field) {
        double probability = card.number(field);
        if (probability < 0 || probability > 1) {
            throw card.error(field, "bad-probability", "a probability lies between 0 and 1; correct this one");
        }
        return probability;
    }

    /** Starts an outcome. */
    void open(String label, int parent, double probability, Card card) {
        outcomes.add(new Outcome(label, parent, probability, card));
    }

    /** Takes the period that an outcome names, on which all must agree. */
    void knownIn(Timing.Stated stated) {
        if (period.isEmpty()) {
            period = Optional.of(stated);
        } else if (period.get().period() != stated.period()) {
            throw ModelException.input(
                    "bad-period",
                    "line " + period.get().location().line() + " gives '" + name
                            + "' another period; give all its outcomes the same",
                    stated.location());
        }
    }

    /**
     * Lets some outcomes, by index, take some data that they do not state from the first outcome, and not from the
     * core.
     */
    void shareFirst(BiPredicate<CoreDatum, Integer> chosen) {
        stated.forEach((datum, values) -> {
            Double first = values.get(0);
            for (int index = 1; first != null && index < size(); index++) {
                if (outcomes.get(index).parent() == CORE && chosen.test(datum, index)) {
                    values.putIfAbsent(index, first);
                }
            }
        });
    }

    /** Gives a datum its value in the outcome started last. */
    void state(CoreDatum datum, double value, Card card) {
        if (stated.computeIfAbsent(datum, key -> new HashMap<>()).put(size() - 1, value) != null) {
            throw card.error("duplicate-entry", "this outcome already has a value for " + datum.name() + "; keep one");
        }
    }

    /** Adds the factor to a random vector and returns the function for each datum. */
    Map<CoreDatum, Affine> addTo(RandomVectorBuilder builder, Timing timing, List<Diagnostic> warnings) {
        double[] weights = outcomes.stream().mapToDouble(Outcome::probability).toArray();
        checkSum(Arrays.stream(weights).sum(), "'" + name + "'", outcomes.get(0).card(), warnings);
        RandomVectorBuilder.Outcomes factor = builder.finite(
                name,
                outcomes.stream().map(Outcome::label).toList(),
                weights,
                outcomes.get(0).card().location(0));
        branching.ifPresent(tree -> tree.addNodes(factor, timing));
        Map<CoreDatum, Affine> data = new LinkedHashMap<>();
        stated.forEach((datum, values) -> {
            double[] all = inherit(datum, values);
            Affine function = Arrays.stream(all).allMatch(value -> value == all[0]) && Double.isInfinite(all[0])
                    ? Affine.of(all[0])
                    : factor.taking(Arrays.stream(all)
                            .map(value -> Double.isFinite(value) ? value : Math.copySign(FiniteFactor.NO_LIMIT, value))
                            .toArray());
            data.put(datum, function);
            branching.ifPresent(tree -> timing.place(
                    function,
                    tree.stageOf(datum, all, index -> outcomes.get(index).card())));
        });
        if (branching.isEmpty()) {
            timing.together(data, period);
        }
        return data;
    }

    /** Refuses a sum of probabilities that is far from 1, and warns of one that is further than rounding explains. */
    static void checkSum(double sum, String owner, Card first, List<Diagnostic> warnings) {
        String shown =
                new BigDecimal(sum, new MathContext(6)).stripTrailingZeros().toPlainString();
        String finding = "the probabilities of " + owner + " sum to " + shown;
        if (!(Math.abs(sum - 1) <= MOST_NORMALISED)) {
            throw first.error("bad-probability", finding + ", not 1; look for a missing or repeated outcome");
        }
        if (Math.abs(sum - 1) > ROUNDING) {
            warnings.add(Diagnostic.warning(
                    "normalised-probabilities", finding + " and are scaled to sum to 1", first.location(0)));
        }
    }

    private double[] inherit(CoreDatum datum, Map<Integer, Double> values) {
        double coreValue = datum.coreValue();
        double[] all = new double[size()];
        for (int index = 0; index < all.length; index++) {
            Outcome outcome = outcomes.get(index);
            all[index] = values.getOrDefault(index, outcome.parent() == CORE ? coreValue : all[outcome.parent()]);
            if (!Double.isFinite(all[index]) && !datum.isLiftedBy(all[index])) {
                throw outcome.card()
                        .error(
                                "missing-value",
                                "this outcome leaves " + datum.name() + " without a finite value; give it one");
            }
        }
        return all;
    }
}
