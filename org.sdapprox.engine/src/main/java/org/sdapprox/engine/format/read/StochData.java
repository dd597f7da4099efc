package org.sdapprox.engine.format.read;

import java.util.List;
import java.util.Map;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.RandomVectorBuilder;

/**
 * What a stoch file says: the random vector, the functions of it that replace data of the core, and the service levels.
 *
 * @param stages in which each coordinate of the vector is seen
 */
record StochData(
        RandomVector vector,
        int[] stages,
        Map<CoreDatum, Affine> data,
        List<LevelReader.Stated> levels,
        List<Diagnostic> warnings) {
    /** Shared, because most columns of a large file have this bound. */
    private static final Affine ENDLESS = Affine.of(Double.POSITIVE_INFINITY);

    /** Returns that of a plain linear program. */
    static StochData none() {
        return new StochData(new RandomVectorBuilder().build(), new int[0], Map.of(), List.of(), List.of());
    }

    /** Returns a datum as the stoch file has it, or else the given value. */
    Affine valueOr(CoreDatum datum, double fixed) {
        Affine value = data.isEmpty() ? null : data.get(datum);
        if (value != null) {
            return value;
        }
        return fixed == 0 ? Affine.ZERO : fixed == Double.POSITIVE_INFINITY ? ENDLESS : Affine.of(fixed);
    }
}
