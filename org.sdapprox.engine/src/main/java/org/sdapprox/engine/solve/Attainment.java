package org.sdapprox.engine.solve;

import java.util.OptionalDouble;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.scheme.ErrorStatement;

/**
 * How far a decision meets a service level, in the model as written.
 *
 * @param value the probability or the expectation, under the recourse that is planned
 * @param met whether the whole range of the error meets the level, up to rounding
 * @param price by how much the optimum worsens for one more point (0.01) of probability, or for a limit on an
 *     expectation that is tighter by 1, as a derivative. It is absent outside a solve, and where the optimum moves in
 *     steps
 *
 */
public record Attainment(ServiceLevel level, double value, ErrorStatement error, boolean met, OptionalDouble price) {

    /** The step of a probability that a price is for. */
    public static final double POINT = 0.01;

    /** Returns this with a price. */
    public Attainment priced(OptionalDouble other) {
        return new Attainment(level, value, error, met, other);
    }
}
