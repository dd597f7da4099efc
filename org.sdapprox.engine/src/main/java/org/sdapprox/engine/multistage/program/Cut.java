package org.sdapprox.engine.multistage.program;

import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.Origin;

/**
 * A plane over the states that a node hands on. An optimality cut is below the cost to go, and a feasibility cut is not
 * positive wherever the later stages can be met. Nobody changes the array.
 *
 * @param cause present for a feasibility cut
 */
public record Cut(double height, double[] slopes, Optional<Cause> cause) {
    /**
     * Why some states are infeasible.
     *
     * @param rows some of those that cannot hold together
     * @param tail the name of a random value without an end, if the cut is for the point that stands for that end
     */
    public record Cause(List<Origin> rows, Optional<String> tail) {}

    /** Returns the optimality cut that has a value at a state. */
    public static Cut through(double[] state, double value, double[] slopes) {
        return new Cut(value - Vectors.dot(slopes, state), slopes, Optional.empty());
    }

    /** Returns its height at a state. */
    public double at(double[] state) {
        return height + Vectors.dot(slopes, state);
    }

    /** Returns the size of the terms of that height. */
    public double size(double[] state) {
        double size = Math.abs(height);
        for (int index = 0; index < slopes.length; index++) {
            size += Math.abs(slopes[index] * state[index]);
        }
        return size;
    }
}
