package org.sdapprox.engine.scheme.event;

/**
 * A {@link Premium} at one decision.
 *
 * @param gradient by the block's decisions
 * @param threshold the largest extra cost that is paid, which is also the derivative by the level
 * @param shareOfTie of the outcomes that cost just that much, the share that is served
 * @param doubt the error of an exact integration
 * @param scatter that of a sample
 */
public record Quote(
        double value, double[] gradient, double threshold, double shareOfTie, double doubt, Scatter scatter) {
    /** Returns the quote of an event that costs nothing. */
    static Quote free(int decisions) {
        return new Quote(0, new double[decisions], 0, 1, 0, Scatter.NONE);
    }

    /** Returns the error of its value. */
    public double error() {
        return doubt + scatter.errorBeside(new double[gradient.length], Scatter.NONE);
    }
}
