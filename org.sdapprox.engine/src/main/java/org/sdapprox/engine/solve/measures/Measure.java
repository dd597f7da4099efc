package org.sdapprox.engine.solve.measures;

import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.solve.Bounds;

/**
 * A number about the model as written, with how far it can be trusted.
 *
 * @param value infinite where a problem is infeasible or unbounded, and NaN where the number is left out
 *
 * @param note why the value is infinite or left out, or what it rests on; usually empty
 */
public record Measure(double value, ErrorStatement error, String note) {
    static Measure leftOut(String reason) {
        return new Measure(Double.NaN, ErrorStatement.UNKNOWN, reason);
    }

    /** Returns a value that is known to lie between two ends. */
    public static Measure within(double value, double lower, double upper, Assurance kind) {
        double error = Math.max(Math.abs(value - lower), Math.abs(upper - value));
        return new Measure(value + 0.0, ErrorStatement.of(error, kind), "");
    }

    /** Returns the interval that the error leaves. */
    public Bounds interval() {
        return new Bounds(value - error.value(), value + error.value(), error.kind());
    }

    /** Returns whether there is a value, be it infinite. */
    public boolean isKnown() {
        return !Double.isNaN(value);
    }
}
