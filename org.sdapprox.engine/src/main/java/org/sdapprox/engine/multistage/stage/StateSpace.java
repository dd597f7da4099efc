package org.sdapprox.engine.multistage.stage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * The span of all that later stages read linearly from the past, in reduced echelon form. Each function of its basis is
 * a state. It has a <em>pivot</em>, a term with coefficient 1 that no other state has; so the share of a state in any
 * function of the span is that function's coefficient at the pivot.
 */
final class StateSpace {
    /** A column is preferred as a pivot unless another term is this many times larger. */
    private static final double STABLE = 1e3;

    /** Of a function's largest weight on a coordinate: the most that an elimination leaves of any by rounding. */
    private static final double NOISE = 1e-11;

    private final NavigableMap<Integer, Form> byPivot = new TreeMap<>();

    /** The functions that have widened the span, as they were given. */
    private final List<Form> generators = new ArrayList<>();

    /** Widens the span by a function. */
    void add(Form given) {
        Form form = given.part(key -> true);
        for (int key : given.terms().keySet()) {
            Form state = byPivot.get(key);
            if (state != null) {
                form.add(-given.coefficient(key), state);
            }
        }
        // The weights of an autoregression pass through zero, where their rounding is that of their neighbours.
        double noise = NOISE
                * given.terms().headMap(0).values().stream()
                        .mapToDouble(Math::abs)
                        .max()
                        .orElse(0);
        if (form.terms().entrySet().stream()
                .allMatch(term -> term.getKey() < 0 && Math.abs(term.getValue()) <= noise && isRead(term.getKey()))) {
            return;
        }
        generators.add(given);
        int pivot = pivotOf(form);
        double size = form.coefficient(pivot);
        form.terms().replaceAll((key, coefficient) -> coefficient / size);
        for (Form state : byPivot.values()) {
            if (state.terms().containsKey(pivot)) {
                state.add(-state.coefficient(pivot), form);
            }
        }
        byPivot.put(pivot, form);
    }

    private boolean isRead(int key) {
        return byPivot.values().stream().anyMatch(state -> state.terms().containsKey(key));
    }

    /**
     * Returns functions of the model's own that have the same span. The stage before takes its span from these, since
     * the rounding in the states would grow from stage to stage.
     */
    List<Form> generators() {
        return generators;
    }

    /** Keeping columns and coordinates apart gives states that a modeller knows, such as a stock and a last demand. */
    private static int pivotOf(Form form) {
        ToDoubleFunction<Map.Entry<Integer, Double>> merit =
                term -> Math.abs(term.getValue()) * (term.getKey() >= 0 ? STABLE : 1);
        return Collections.max(form.terms().entrySet(), Comparator.comparingDouble(merit))
                .getKey();
    }

    /** Returns the states in the order of their pivots. */
    List<Form> states() {
        return List.copyOf(byPivot.values());
    }

    /** Returns the index of each pivot's state. */
    Map<Integer, Integer> pivots() {
        Map<Integer, Integer> indices = new HashMap<>();
        byPivot.keySet().forEach(pivot -> indices.put(pivot, indices.size()));
        return indices;
    }
}
