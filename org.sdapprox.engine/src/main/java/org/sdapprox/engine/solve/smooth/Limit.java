package org.sdapprox.engine.solve.smooth;

import java.util.Arrays;
import java.util.Optional;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.solve.Answer;
import org.sdapprox.engine.solve.Attainment;

/**
 * A service level as the constraint {@code g(x) <= 0}. The function is scaled so that 1 is a large violation. It stands
 * for the true one only approximately, and may change as it learns.
 */
public abstract class Limit {

    public final ServiceLevel level;

    /** The places of the decisions that the function reads. */
    final int[] decisions;

    /** Counts the changes of the function, each of which makes its earlier readings void. */
    int version;

    Limit(ServiceLevel level, int[] decisions) {
        this.level = level;
        this.decisions = decisions;
    }

    /** Returns whether the function's tangents cut off no decision that truly meets the level. */
    public boolean isConvex() {
        return doubtOfConvexity().isEmpty();
    }

    /**
     * Returns why the decisions that meet the level are not known to form a convex set, as a clause, if they are not.
     */
    public Optional<String> doubtOfConvexity() {
        return Optional.empty();
    }

    /** Returns whether the search sees a sample. */
    public abstract boolean isSampled();

    abstract Answer<Reading> read(double[] decision);

    /** Checks a decision, with errors that hold for all of so many sampled functions at once. */
    abstract Answer<Check> check(double[] decision, int among);

    /** Raises the effort so that the error falls by a factor, and returns whether it could at all. */
    boolean refine(double[] decision, double factor) {
        return false;
    }

    /**
     * Returns how fast the function rises at a decision as the level gets stricter, by the step that a price is for.
     */
    abstract double strictness(double[] decision);

    /** Returns what the last check has found, unless the level is better measured otherwise. */
    Optional<Attainment> attainment() {
        return Optional.empty();
    }

    final double[] own(double[] decision) {
        return Arrays.stream(decisions).mapToDouble(place -> decision[place]).toArray();
    }
}
