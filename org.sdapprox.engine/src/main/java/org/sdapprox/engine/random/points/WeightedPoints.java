package org.sdapprox.engine.random.points;

import java.io.Serializable;

/** Points of the open unit cube, each with its weight in an average. */
public interface WeightedPoints extends Serializable {
    /** Writes all coordinates of a point, and returns its weight. */
    double place(int index, double[] point);

    /** Returns the first points of a set, all of one weight. */
    static WeightedPoints equal(PointSet points, int count) {
        return (index, point) -> {
            for (int dimension = 0; dimension < point.length; dimension++) {
                point[dimension] = points.coordinate(index, dimension);
            }
            return 1.0 / count;
        };
    }
}
