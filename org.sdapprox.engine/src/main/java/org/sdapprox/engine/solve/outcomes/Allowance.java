package org.sdapprox.engine.solve.outcomes;

/** The work that one exact answer may take, in the steps of a work limit. */
final class Allowance {
    private final double most;
    private double spent;

    Allowance(double most) {
        this.most = most;
    }

    double left() {
        return most - spent;
    }

    double spent() {
        return spent;
    }

    /** Counts work, and throws {@link NotExact} if that was too much. */
    void spend(double steps) {
        boolean enough = steps <= left();
        spent = Math.min(most, spent + steps);
        if (!enough) {
            throw NotExact.tooExpensive();
        }
    }
}
