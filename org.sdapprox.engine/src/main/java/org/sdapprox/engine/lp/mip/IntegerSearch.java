package org.sdapprox.engine.lp.mip;

import org.sdapprox.engine.lp.LinearProgram;

/** A search for integer points that pauses at each one, so that its caller can add cuts. */
public interface IntegerSearch {
    /** Why the search paused. */
    enum Status {
        /** There is a {@link #point} below the cutoff. */
        FOUND,
        /** No part is left. */
        EXHAUSTED,
        /** The relaxation has no minimum. */
        UNBOUNDED,
        /** The tree has outgrown its limits. */
        TOO_LARGE
    }

    /** Searches on for a point whose objective is below a cutoff, which never rises from one call to the next. */
    Status next(double cutoff);

    /** Returns the point that was found last. It is the lowest of its part. */
    double[] point();

    /** Gives up the present part, whose bound still counts. */
    void close();

    /** Goes on with a program that has the same columns and further rows after the present ones. */
    void extend(LinearProgram longer);

    /** Offers a feasible point of the program as it now stands, which a search may try to improve on. */
    default void suggest(double[] feasible) {}

    /** Returns the program as it is searched, with bounds rounded inwards. */
    LinearProgram program();

    /** Returns a lower bound on the objective of all integer points, even after a checkpoint has thrown. */
    double bound();

    /** Returns, for a line of progress, the bound and the objective of a point that is yet to be handed over. */
    default IntegerOptimum outlook() {
        return new IntegerOptimum(bound(), Double.POSITIVE_INFINITY);
    }

    /** Returns whether rounding left a part undecided, so that finding no point does not prove that there is none. */
    boolean isDoubtful();

    /** Returns whether a row had a share in making some part infeasible. */
    boolean conflicts(int row);
}
