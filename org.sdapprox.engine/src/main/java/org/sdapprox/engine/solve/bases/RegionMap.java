package org.sdapprox.engine.solve.bases;

import java.util.List;
import java.util.OptionalInt;

/**
 * The regions of a block's optimal bases over one or two random values, with the others at their means. An unbounded
 * value is shown to 3.5 standard deviations.
 *
 * @param part the block's number in the {@link BasisTable}
 * @param axes the names of the values
 * @param others whether the block has further random dimensions
 */
public record RegionMap(int part, List<String> axes, boolean others, List<Patch> patches) {
    /**
     * The convex region of one basis.
     *
     * @param basis its number within the part, from 1; empty if the table's scheme did not meet it
     * @param corners in order around the region; over a single value, its two ends
     */
    public record Patch(OptionalInt basis, List<double[]> corners) {}
}
