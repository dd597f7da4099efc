package org.sdapprox.engine.scheme;

import java.util.Optional;
import org.sdapprox.engine.core.Detail;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Subproblem;

/** A way to compute expected recourse, with its options settled. It treats each block of the second stage apart. */
public interface Scheme {
    /** Returns why the scheme does not apply to a block, as a clause that can follow "because", if it does not. */
    Optional<String> objection(Block block);

    /** Returns whether the scheme takes formulas of random values, and distributions with an infinite variance. */
    default boolean takesAnyDistribution() {
        return false;
    }

    /** Like {@link #objection(Block)}, for what concerns the second stage as a whole. */
    default Optional<String> objection(Recourse recourse) {
        return Optional.empty();
    }

    /** Returns the value of an option on which the objection to a block rests, if it rests on one. */
    default Detail culprit(Block block) {
        return Detail.NONE;
    }

    /** Likewise for the objection to the second stage as a whole. */
    default Detail culprit(Recourse recourse) {
        return Detail.NONE;
    }

    /**
     * Prepares the scheme for a random block to which it has no objection. The pilot is that block at a decision near
     * those that will follow.
     */
    Integrator prepare(Subproblem pilot, Context context);

    /** Returns whether the pilot matters so much that a solve should prepare again at its first optimum. */
    default boolean adapts() {
        return false;
    }
}
