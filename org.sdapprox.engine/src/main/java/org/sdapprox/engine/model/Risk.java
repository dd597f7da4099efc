package org.sdapprox.engine.model;

import java.io.Serializable;
import org.sdapprox.engine.core.Location;

/**
 * How a risk-adjusted problem came about.
 *
 * @param threshold the name of the last first-stage variable, whose best value is the value at risk
 * @param neutral the problem before the adjustment; its variables and constraints keep their indices
 */
public record Risk(RiskMeasure measure, String threshold, TwoStageProblem neutral) implements Serializable {
    /** Returns the fixed part of the objective's constant, which the threshold includes. */
    public double constant() {
        return neutral.objective().constant().constant();
    }

    /** Returns the adjusted problem with the same objective, but with a threshold that leaves the constant out. */
    public TwoStageProblem centred(TwoStageProblem adjusted) {
        Location location = adjusted.variables().get(neutral.variables().size()).location();
        return measure.applyTo(neutral.plus(-constant()), location).plus(constant());
    }

    /** Says in words what the objective has become. */
    public String description() {
        return "the objective is risk-adjusted: " + measure.describe(threshold);
    }
}
