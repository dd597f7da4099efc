package org.sdapprox.engine.random.operation;

import java.util.List;
import org.sdapprox.engine.random.distribution.Law;

/** The value of a continuous distribution that has as much probability below it as a standard normal score has. */
public record Quantile(Law law) implements Operation {

    @Override
    public double apply(double[] arguments) {
        return law.drawAtScore(arguments[0]);
    }

    @Override
    public Extent range(List<Extent> arguments) {
        Extent scores = arguments.get(0);
        return Extent.between(
                Double.isFinite(law.lower()) || !scores.isBounded() ? law.lower() : law.atScore(scores.lower()),
                Double.isFinite(law.upper()) || !scores.isBounded() ? law.upper() : law.atScore(scores.upper()));
    }
}
