package org.sdapprox.engine.solve;

import java.util.Optional;
import org.sdapprox.engine.scheme.Assessment;
import org.sdapprox.engine.scheme.Expectation;

/**
 * The expected cost of all that follows a decision, as a minimisation and as a master problem consumes it. It stands
 * for the true one only approximately, and may change as it learns.
 */
public interface ValueFunction {
    /** Returns the value at a decision, with the tangents that are its optimality cuts; or else feasibility cuts. */
    Answer<Expectation> ask(double[] decision);

    /** Returns how far a value may be from the truth. This may cost more than the value did. */
    Answer<Assessment> assess(Expectation value);

    /** Returns a rough Hessian where a value was taken, if there is one. */
    Optional<double[][]> hessian(Expectation value);

    /** Returns whether nothing follows the decision. */
    boolean isZero();

    /** Once there has been a value, returns whether nothing is approximated. */
    boolean isExact();

    /** Likewise returns whether the tangents lie below the function. If not, a search follows the gradient alone. */
    boolean isConvex();

    /** Returns the work so far, in the steps of a work limit. */
    double work();

    /** Has a listener told whenever the function changes, which makes earlier values and optimality cuts void. */
    void onChange(Runnable listener);
}
