package org.sdapprox.engine.solve.measures;

import java.util.List;
import org.sdapprox.engine.scheme.ErrorStatement;

/**
 * The distribution of the total objective at one decision, in the model's sense.
 *
 * @param exact whether every outcome was solved; otherwise all is estimated from a sample of the joint distribution
 * @param points the number of outcomes or sample points
 * @param infeasible the share of them without a feasible recourse; all else is conditional on the rest
 *
 * @param curve corners of the distribution function, in increasing order and thinned for drawing
 */
public record CostDistribution(
        boolean exact,
        int points,
        double infeasible,
        double mean,
        ErrorStatement meanError,
        List<Quantile> quantiles,
        List<Corner> curve) {
    CostDistribution withMean(double value, ErrorStatement error) {
        return new CostDistribution(exact, points, infeasible, value, error, quantiles, curve);
    }

    /** The least value that the objective does not exceed with at least some probability, and an interval for it. */
    public record Quantile(double level, double value, double lower, double upper) {}

    /** The probability that the objective does not exceed a value. */
    public record Corner(double value, double probability) {}
}
