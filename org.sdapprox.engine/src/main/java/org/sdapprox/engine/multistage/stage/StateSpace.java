package org.sdapprox.engine.multistage.stage;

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

    private final NavigableMap<Integer, Form> byPivot = new TreeMap<>();

    /** Widens the span by a function, which it may change and keep. */
    void add(Form form) {
        for (int key : List.copyOf(form.terms().keySet())) {
            Form state = byPivot.get(key);
            if (state != null) {
                form.add(-form.coefficient(key), state);
            }
        }
        if (form.terms().isEmpty()) {
            return;
        }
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
