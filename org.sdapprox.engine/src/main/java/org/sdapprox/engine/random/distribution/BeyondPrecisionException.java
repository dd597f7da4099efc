package org.sdapprox.engine.random.distribution;

/** Parameters are within a distribution's domain, but so extreme that it cannot be computed. */
public final class BeyondPrecisionException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    BeyondPrecisionException(String message) {
        super(message);
    }
}
