package org.sdapprox.engine.core;

import java.util.function.Supplier;

/**
 * A limit on work, and the limits by which the engine makes its choices. Work is counted in steps of roughly ten
 * nanoseconds and never by the clock, so that a run ends the same way on every machine. One thread uses a limit.
 */
public final class WorkLimit {
    /** About half a second: what one evaluation may cost unless the user asks for more, since a solve takes dozens. */
    public static final long EVALUATION = 50_000_000;

    /** Of the order of a minute: what one evaluation may cost where the user has asked for it. */
    public static final long REQUESTED = 4_000_000_000L;

    /** All replications of a certificate together, unless asked for: no more than the search that they follow. */
    public static final long REPLICATIONS = 3_000_000_000L;

    /** A solve that only finds an export's feasibility cuts: the file is wrong without them, so some seconds. */
    public static final long EXPORT_CUTS = 1_000_000_000;

    /** A solve that only states an export's error: the file is right without it, so a second or two. */
    public static final long EXPORT_ERROR = 200_000_000;

    /** The code of the failure of an enumeration of bases that is too large, for its limit or for rounding. */
    public static final String TOO_MANY_BASES = "too-many-bases";

    private final Supplier<ModelException> failure;
    private double left;

    /** Allows so many steps, after which the work ends with a failure. */
    public WorkLimit(double steps, Supplier<ModelException> failure) {
        left = steps;
        this.failure = failure;
    }

    /** Returns a limit that allows any work, until it is {@link #reset}. */
    public static WorkLimit none() {
        return new WorkLimit(
                Double.POSITIVE_INFINITY,
                () -> new ModelException(
                        ModelException.Kind.LIMIT, "allowance-spent", "the limit of work was reached", Location.NONE));
    }

    /** Allows so many steps from now on. */
    public void reset(double steps) {
        left = steps;
    }

    /** Returns the steps that are left. */
    public double left() {
        return left;
    }

    /** Returns whether the work has gone beyond the limit. */
    public boolean isSpent() {
        return left < 0;
    }

    /** Counts work, and ends the calling work if that was too much. */
    public void spend(double steps) {
        left -= steps;
        if (isSpent()) {
            throw failure.get();
        }
    }
}
