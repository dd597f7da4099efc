package org.sdapprox.engine.random.operation;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** A function of a few numbers that is not linear. */
public sealed interface Operation extends Serializable permits Elementary, Quantile, Steps, Draw, Lookup {

    /** Returns the value, or NaN outside the domain. The array may be longer than the arguments. */
    double apply(double[] arguments);

    /** Returns the range of the values, given those of the arguments. */
    Extent range(List<Extent> arguments);

    /** Returns whether it has one argument, and is constant between some jumps. */
    default boolean isStepwise() {
        return false;
    }

    /** For a stepwise function, returns the jumps strictly between two ends in order, unless they exceed a number. */
    default Optional<double[]> jumps(double from, double to, int most) {
        return Optional.empty();
    }
}
