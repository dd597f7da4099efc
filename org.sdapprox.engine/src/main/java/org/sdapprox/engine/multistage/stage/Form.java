package org.sdapprox.engine.multistage.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.sdapprox.engine.random.Affine;

/**
 * A linear function of columns and coordinates. A column has its index as its key, and a coordinate the complement of
 * its own. No coefficient is zero.
 */
record Form(NavigableMap<Integer, Double> terms) {
    /** Of the two terms of a difference: what is left below this is the rounding of an elimination. */
    private static final double CANCELLED = 1e-12;

    static Form empty() {
        return new Form(new TreeMap<>());
    }

    /** Returns the terms of a datum, without its constant. */
    static Form of(Affine datum) {
        Form form = empty();
        for (int term = 0; term < datum.terms(); term++) {
            form.add(~datum.coordinate(term), datum.coefficient(term));
        }
        return form;
    }

    void add(int key, double addend) {
        double sum = coefficient(key) + addend;
        if (Math.abs(sum) > CANCELLED * Math.abs(addend)) {
            terms.put(key, sum);
        } else if (addend != 0) {
            terms.remove(key);
        }
    }

    void add(double factor, Form other) {
        other.terms.forEach((key, coefficient) -> add(key, factor * coefficient));
    }

    /** Returns a copy of the terms whose keys pass a test. */
    Form part(IntPredicate chosen) {
        Form part = new Form(new TreeMap<>(terms));
        part.terms.keySet().removeIf(key -> !chosen.test(key));
        return part;
    }

    double coefficient(int key) {
        return terms.getOrDefault(key, 0.0);
    }

    SortedMap<Integer, Double> columns() {
        return terms.tailMap(0);
    }

    /** Returns the terms in coordinates. */
    Affine randomPart() {
        List<Affine> parts = new ArrayList<>(List.of(Affine.ZERO));
        terms.headMap(0)
                .forEach((key, coefficient) ->
                        parts.add(Affine.ofCoordinate(~key).times(coefficient)));
        return Affine.sum(parts);
    }
}
