package org.sdapprox.engine.solve.rows;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns the values that a user gives to some of the {@link RandomColumns} into points of the random vector. */
public interface OutcomeReader {
    /** Of a value's terms: how far it may differ from what the other given values make it, as after rounding. */
    double AGREEMENT = 1e-6;

    /**
     * One outcome.
     *
     * @param stated by column, the values that are given, and NaN for those that are left open
     */
    record Outcome(double[] point, Map<Integer, Object> stated) {}

    /** Makes the failure for a fault in one of the given values, by its place among them. */
    interface Blame {
        RuntimeException of(int place, String message);
    }

    /** Returns the names of the random values that are not determined, if the problem's data never are. */
    Optional<List<String>> missing();

    /** Returns the outcome of some values: a text for each that is a label, and a number for any other. */
    Outcome outcome(List<Object> values, Blame blame);
}
