package org.sdapprox.engine.lp.mip;

import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.lp.Basis;

/** A part of a branch-and-bound tree: its parent's, with one bound of one column tightened. */
final class Node {
    /** The split of a column at a whole limit, which moves it up or down by a distance from the parent's solution. */
    record Branch(int column, boolean up, double limit, double distance) {}

    final @Nullable Node parent;
    final @Nullable Branch branch;
    final int depth;
    final long number;

    /** No point of this part has a lower objective. */
    double bound;

    /** Where the solve starts when the search comes back to this part. */
    @Nullable
    Basis basis;

    Node(@Nullable Node parent, @Nullable Branch branch, long number) {
        this.parent = parent;
        this.branch = branch;
        this.number = number;
        depth = parent == null ? 0 : parent.depth + 1;
        bound = parent == null ? Double.NEGATIVE_INFINITY : parent.bound;
    }

    /** Narrows the program's bounds to those of this part. */
    void narrow(double[] lower, double[] upper) {
        for (Node node = this; node != null; node = node.parent) {
            Branch split = node.branch;
            if (split != null && split.up) {
                lower[split.column] = Math.max(lower[split.column], split.limit);
            } else if (split != null) {
                upper[split.column] = Math.min(upper[split.column], split.limit);
            }
        }
    }
}
