package org.sdapprox.engine.multistage.train;

/** A way to prove an upper bound, which also decides how the cuts are improved between two bounds. */
interface Proof {
    /** Returns the relative width of the bounds that it aims at, unless the user says otherwise. */
    double tolerance();

    /** Returns the power of the work by which the width of the bounds falls; infinite if they meet in the end. */
    double order();

    /** Improves the cuts, and returns false if neither that nor another bound can help. */
    boolean advance();

    /** Bounds the cost of the present first decision. */
    Upper bound();
}
