package org.sdapprox.engine.random.points;

import org.sdapprox.engine.core.Seeds;

/** The kinds of point set. */
public enum Sequence {
    /** Sobol's points under Owen's scrambling. */
    SOBOL,
    /** Hammersley's points with scrambled digits. */
    HAMMERSLEY,
    /** A Latin hypercube. */
    LHS,
    /** Independent points. */
    MC;

    /** Returns so many points of a dimension. Different seeds give independent sets. */
    public PointSet points(int count, int dimensions, long seed) {
        long[] keys = new long[dimensions];
        for (int dimension = 0; dimension < dimensions; dimension++) {
            keys[dimension] = Seeds.derive(seed, dimension);
        }
        return switch (this) {
            case SOBOL -> new SobolPoints(count, keys);
            case HAMMERSLEY -> new HammersleyPoints(count, keys);
            case LHS ->
                (index, dimension) -> PointSet.within(
                        Shuffle.of(index, count, ~keys[dimension]), Seeds.unit(keys[dimension] + index), count);
            case MC -> (index, dimension) -> Seeds.unit(keys[dimension] + index);
        };
    }
}
