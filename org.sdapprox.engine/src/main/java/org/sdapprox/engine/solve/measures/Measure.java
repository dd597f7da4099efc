package org.sdapprox.engine.solve.measures;

import org.sdapprox.engine.scheme.Assurance;

/**
 * A number about the model as written, with how far it can be trusted.
 *
 * @param value infinite where a problem is infeasible or unbounded, and NaN where the number is left out
 * @param error the most by which the value is off; infinite if that is not known
 * @param note why the value is infinite or left out, or what it rests on; usually empty
 */
public record Measure(double value, double error, Assurance kind, String note) {
    static Measure leftOut(String reason) {
        return new Measure(Double.NaN, Double.POSITIVE_INFINITY, Assurance.NONE, reason);
    }

    /** Returns a value that is known to lie between two ends. */
    static Measure within(double value, double lower, double upper, Assurance kind) {
        double error = Math.max(Math.abs(value - lower), Math.abs(upper - value));
        return Double.isFinite(error)
                ? new Measure(value + 0.0, error, kind, "")
                : new Measure(value + 0.0, Double.POSITIVE_INFINITY, Assurance.NONE, "");
    }

    /** Returns whether there is a value, be it infinite. */
    public boolean isKnown() {
        return !Double.isNaN(value);
    }
}
