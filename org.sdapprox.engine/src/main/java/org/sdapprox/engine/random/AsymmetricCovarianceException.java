package org.sdapprox.engine.random;

/** A covariance matrix differs from its transpose by more than rounding. */
public final class AsymmetricCovarianceException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    AsymmetricCovarianceException(String subject, String first, String second) {
        super("the " + subject + " is not symmetric: its two entries for " + first + " and " + second + " differ");
    }
}
