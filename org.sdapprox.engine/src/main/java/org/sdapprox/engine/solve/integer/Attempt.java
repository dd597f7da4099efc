package org.sdapprox.engine.solve.integer;

import java.util.Optional;
import org.sdapprox.engine.core.ModelException;

/**
 * How far the solve of a problem over some outcomes has come, as a minimisation without the constant.
 *
 * @param decision the best one; none if the objective is infinite
 * @param terms the size of the objective's terms, against which rounding is measured
 * @param duals of the first-stage rows; none with integers
 * @param method how it was solved, in words that follow "solved"
 * @param limit the limit or cancellation that has ended the work
 */
record Attempt(
        double[] decision,
        double objective,
        double lower,
        double terms,
        double[] duals,
        int iterations,
        String method,
        Optional<ModelException> limit) {
    boolean hasDecision() {
        return Double.isFinite(objective);
    }

    /** Returns a later attempt with the better decision and the better bound of the two. */
    Attempt then(Attempt later) {
        Attempt better = later.objective <= objective ? later : this;
        return new Attempt(
                better.decision,
                better.objective,
                Math.max(lower, later.lower),
                better.terms,
                better.duals,
                iterations + later.iterations,
                later.method,
                later.limit);
    }
}
