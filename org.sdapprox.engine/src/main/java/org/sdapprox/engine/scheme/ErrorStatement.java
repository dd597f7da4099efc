package org.sdapprox.engine.scheme;

/**
 * How far a reported number may be from that of the model as written: an expected recourse, a measure or the optimum
 * of an export. What is not known is infinite.
 *
 * @param value the absolute error of the number
 * @param gradient the Euclidean error of its gradient
 * @param worstCase a bound on the first that is proven even where the statement is statistical
 */
public record ErrorStatement(double value, double gradient, Assurance kind, double worstCase) {
    /** Returns the statement on a single number, which claims nothing if its error is not finite. */
    public static ErrorStatement of(double error, Assurance kind) {
        double unknown = Double.POSITIVE_INFINITY;
        return Double.isFinite(error)
                ? new ErrorStatement(error, unknown, kind, kind == Assurance.PROVEN ? error : unknown)
                : UNKNOWN;
    }

    /** The statement that claims nothing. */
    public static final ErrorStatement UNKNOWN = new ErrorStatement(
            Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Assurance.NONE, Double.POSITIVE_INFINITY);
}
