package org.sdapprox.engine.multistage.stage;

import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.random.Affine;

/**
 * A variable of a stage's linear program, which is always minimised.
 *
 * @param cost known in the column's own stage
 */
record Column(String name, int stage, double lower, double upper, Affine cost, boolean integer, Location location) {
    /** Returns a continuous column without bounds. */
    static Column free(String name, int stage, Affine cost, Location location) {
        return new Column(name, stage, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, cost, false, location);
    }
}
