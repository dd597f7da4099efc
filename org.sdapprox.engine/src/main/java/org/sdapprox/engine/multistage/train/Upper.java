package org.sdapprox.engine.multistage.train;

import org.sdapprox.engine.multistage.policy.CutPolicy;
import org.sdapprox.engine.scheme.Assurance;

/**
 * A policy, with a bound on what its first decision costs if the later ones are optimal.
 *
 * @param bound infinite if there is none
 * @param estimate of the policy's own expected cost; NaN if there is none
 * @param erratic whether it comes from a simulation in which a few paths make most of the spread
 * @param source how the bound was found, as the end of a sentence
 */
record Upper(CutPolicy policy, double bound, double estimate, Assurance kind, boolean erratic, String source) {
    static Upper proven(CutPolicy policy, double bound, double estimate, String source) {
        return new Upper(policy, bound, estimate, Assurance.PROVEN, false, source);
    }
    /** Returns the claim of nothing. */
    static Upper none(CutPolicy policy) {
        return new Upper(policy, Double.POSITIVE_INFINITY, Double.NaN, Assurance.NONE, false, "");
    }

    boolean isProven() {
        return kind == Assurance.PROVEN && Double.isFinite(bound);
    }
}
