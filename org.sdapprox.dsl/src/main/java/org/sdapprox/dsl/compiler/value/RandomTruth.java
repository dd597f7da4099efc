package org.sdapprox.dsl.compiler.value;

import org.sdapprox.engine.random.Affine;

/** A condition whose truth is random, as the datum that is 1 where it holds and 0 elsewhere. */
public record RandomTruth(Affine indicator) {

    /** Returns a {@link Boolean} for a fixed indicator, and otherwise a random truth. */
    public static Object of(Affine indicator) {
        return indicator.isRandom() ? new RandomTruth(indicator) : (Object) (indicator.constant() != 0);
    }

    /** Returns the indicator of a {@link Boolean} or a random truth. */
    public static Affine indicator(Object truth) {
        if (truth instanceof RandomTruth random) {
            return random.indicator;
        }
        return (Boolean) truth ? Affine.ONE : Affine.ZERO;
    }

    /** Returns the opposite of either. */
    public static Object not(Object truth) {
        return truth instanceof Boolean fixed ? !fixed : of(Affine.ONE.minus(indicator(truth)));
    }
}
