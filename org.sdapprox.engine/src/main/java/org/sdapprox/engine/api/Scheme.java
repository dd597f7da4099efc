package org.sdapprox.engine.api;

import org.sdapprox.engine.scheme.SchemeChoice;

/** The scheme that took the expectations, and why. */
public final class Scheme {
    private final SchemeChoice choice;

    Scheme(SchemeChoice choice) {
        this.choice = choice;
    }

    /**
     * Returns the name, such as {@code exact}. It is never {@code auto}, and {@code none} if an export kept the
     * distributions.
     */
    public String name() {
        return choice.name();
    }

    /** Returns the name with all options, as {@link Options#withScheme} takes it. */
    public String spec() {
        return choice.spec();
    }

    /** Returns why this scheme was used, in words. */
    public String reason() {
        return choice.reason();
    }

    /** Returns the {@link #spec}. */
    @Override
    public String toString() {
        return spec();
    }
}
