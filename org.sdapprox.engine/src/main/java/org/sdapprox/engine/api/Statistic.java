package org.sdapprox.engine.api;

import org.sdapprox.engine.report.OutcomeWording;

/** A mean, deviation, probability or quantile of the second stage, with how far it can be trusted. */
public final class Statistic {
    private final org.sdapprox.engine.solve.outcomes.Statistic result;

    Statistic(org.sdapprox.engine.solve.outcomes.Statistic result) {
        this.result = result;
    }

    /** Returns the number. */
    public double value() {
        return result.value();
    }

    /** Returns how far it may be from that of the model as written, or infinity if that is unknown. */
    public double error() {
        return result.error().value();
    }

    /** Returns how far the error can be trusted. */
    public Assurance assurance() {
        return Assurance.of(result.error().kind());
    }

    /** Returns false if the second stage was found to have another optimal solution that may give another value. */
    public boolean isUnique() {
        return result.unique();
    }

    /** Returns the probability of the outcomes without a feasible recourse. The value is conditional on the rest. */
    public double infeasible() {
        return result.infeasible();
    }

    /** Returns the value with all that qualifies it, for people to read. */
    @Override
    public String toString() {
        return OutcomeWording.statistic(result)
                + OutcomeWording.origin(result)
                + (isUnique() ? "" : "; not unique")
                + (infeasible() > 0 ? "; without " + OutcomeWording.infeasible(infeasible()) : "");
    }
}
