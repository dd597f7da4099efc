package org.sdapprox.engine.recourse.integration;

import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.core.Workers;

/** Ends an enumeration of bases before it takes too much work or memory. One thread uses it. */
public final class Enumeration {
    /** Each new basis is compared with all that are held, so beyond so many the work limit is near anyway. */
    public static final int MOST_BASES = 20_000;

    /** A vertex takes about 200 bytes with its edges, so these fit into a heap of 1 GB. */
    private static final long MOST_VERTICES = 3_000_000;

    private final Workers workers;
    private final Location location;
    private final WorkLimit work;
    private long vertices;
    private int bases;

    /** Starts a budget for a block at a place in the model. */
    public Enumeration(long mostWork, Workers workers, Location location) {
        work = new WorkLimit(mostWork, () -> exceeded("its limit of work"));
        this.workers = workers;
        this.location = location;
    }

    /** Returns whether some work ends before its budget does. */
    public static boolean suffices(Runnable work) {
        try {
            work.run();
            return true;
        } catch (ModelException failure) {
            if (!failure.is(WorkLimit.TOO_MANY_BASES)) {
                throw failure;
            }
            return false;
        }
    }

    /** Counts work, and lets a cancellation take effect. */
    void spend(long steps) {
        workers.checkpoint();
        work.spend((double) steps);
    }

    /** Notes the number of bases held, and the vertices of the newest one. */
    void hold(int heldBases, int newVertices) {
        vertices = heldBases == 1 ? newVertices : vertices + newVertices;
        bases = heldBases;
        if (bases > MOST_BASES) {
            throw exceeded("its limit of " + Words.count(MOST_BASES, "basis", "bases"));
        }
        if (vertices > MOST_VERTICES) {
            throw exceeded("its limit of " + Words.count(MOST_VERTICES, "vertex", "vertices"));
        }
    }

    private ModelException exceeded(String limit) {
        return new ModelException(
                ModelException.Kind.LIMIT,
                WorkLimit.TOO_MANY_BASES,
                "the enumeration of optimal bases reached " + limit + " with " + Words.count(bases, "basis", "bases")
                        + " found; use the scheme lowerdim or sample with few points, or let auto choose",
                location);
    }
}
