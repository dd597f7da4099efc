package org.sdapprox.engine.multistage.program;

/** The mean of the next stage's optimum at a state, with its derivatives by the states. */
public record Mean(double value, double[] slopes) implements Result {
    /** Returns false if rounding has kept it from being found. */
    public boolean exists() {
        return !Double.isNaN(value);
    }
}
