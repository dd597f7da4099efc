package org.sdapprox.engine.solve.rows;

import java.util.List;

/** The columns of a simulation, under the model's own names. The random values come first, and the objective last. */
public interface Layout {
    /** Returns the random values. */
    RandomColumns random();

    /** Returns all names. */
    List<String> names();

    /** Returns the reader of outcomes that give some of the random values, by their columns. */
    OutcomeReader reader(int[] given);
}
