package org.sdapprox.engine.random.points;

import java.io.Serializable;

/** Points inside the unit cube. Each depends on the seed and its index alone, and is uniform over the seeds. */
public interface PointSet extends Serializable {
    /** Returns one coordinate of one point, strictly between 0 and 1. */
    double coordinate(int index, int dimension);

    /** Writes an integer point. */
    default void place(int index, double[] point) {
        for (int dimension = 0; dimension < point.length; dimension++) {
            point[dimension] = coordinate(index, dimension);
        }
    }

    /** Returns a place within one of so many equal strata of the unit interval; rounding cannot make it 1. */
    static double within(long stratum, double offset, double strata) {
        return Math.min((stratum + offset) / strata, 1 - 0x1p-53);
    }
}
