package org.sdapprox.engine.solve.outcomes;

/** A question has no exact answer, or none that is affordable. The message says why, as a clause. */
final class NotExact extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NotExact(String reason) {
        super(reason, null, false, false);
    }

    static NotExact tooExpensive() {
        return new NotExact("the regions of the optimal bases are too many or too expensive to integrate");
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
