package org.sdapprox.engine.recourse.integration;

import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;

/** Conditional means that have a scheme's value and gradient on one block at some decisions. */
public interface Condensation {
    /** Returns the means with their probabilities. */
    Scenarios scenarios();

    /** Returns means that agree with the scheme at one more decision, or else these. */
    default Condensation dividedAt(Subproblem other) {
        return this;
    }
}
