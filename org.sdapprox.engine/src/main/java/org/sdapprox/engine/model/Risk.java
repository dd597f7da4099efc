package org.sdapprox.engine.model;

import java.io.Serializable;
import java.math.BigDecimal;
import org.sdapprox.engine.core.Location;

/**
 * How a risk-adjusted problem came about.
 *
 * @param threshold the name of the last first-stage variable, whose best value is the value at risk
 * @param neutral the problem before the adjustment; its variables and constraints keep their indices
 */
public record Risk(Cvar measure, String threshold, TwoStageProblem neutral) implements Serializable {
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
        BigDecimal weight = BigDecimal.valueOf(measure.weight());
        BigDecimal share = BigDecimal.ONE.subtract(BigDecimal.valueOf(measure.level()));
        String tail = "the mean of the worst " + plain(share.movePointRight(2)) + "%";
        String blend = plain(BigDecimal.ONE.subtract(weight)) + " times the expectation plus " + plain(weight);
        return "the objective is risk-adjusted: " + (measure.weight() == 1 ? tail : blend + " times " + tail)
                + "; that tail starts at " + threshold;
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }
}
