package org.sdapprox.engine.solve.outcomes;

import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Tolerances;

/** The distribution of one quantity, given that the blocks which it reads have a feasible recourse. */
interface Spread {
    /** Of the nearer tail: a sum of probabilities that falls short of a level by rounding still reaches it. */
    double ROUNDING = 1e-10;

    Statistic mean();

    /** Returns the standard deviation. */
    Statistic deviation();

    /** Returns the least value that is not exceeded with at least some probability, strictly between 0 and 1. */
    Statistic quantile(double level);

    /** Returns by how much a sum of probabilities may miss a level. */
    static double slack(double level) {
        return Math.max(Tolerances.ZERO, ROUNDING * Math.min(level, 1 - level));
    }

    /** Returns the root of a variance, with the error that goes with it. */
    static Statistic root(Statistic variance) {
        double deviation = Math.sqrt(variance.value());
        double error = variance.error().value();
        return variance.with(
                deviation,
                Math.max(
                        Math.sqrt(variance.value() + error) - deviation,
                        deviation - Math.sqrt(Math.max(0, variance.value() - error))));
    }

    /** Returns a value of a quantity, which must be finite. */
    static double finite(double value) {
        if (!Double.isFinite(value)) {
            throw ModelException.input(
                    "undefined-value",
                    "the formula has no finite value at some outcomes; guard it with 'if'",
                    Location.NONE);
        }
        return value + 0.0;
    }

    static ModelException nowhereFeasible(SecondStage stage) {
        return new ModelException(
                ModelException.Kind.INFEASIBLE,
                "infeasible-recourse",
                "this decision has a feasible recourse at none of the outcomes that were tried",
                stage.problem.objective().location());
    }
}
