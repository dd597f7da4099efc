package org.sdapprox.engine.scheme;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.statistics.distribution.TDistribution;

/** The confidence interval for the mean of independent repetitions, by Student's t distribution. */
public record StudentInterval(double mean, double variance, int count) {
    /** Returns the interval of two or more values. */
    public static StudentInterval of(double[] values) {
        return new StudentInterval(StatUtils.mean(values), StatUtils.variance(values), values.length);
    }

    /** Returns how far the mean may lie from the truth, on either side. */
    public double halfWidth() {
        return quantile() * Math.sqrt(variance / count);
    }

    /** Returns how far a single repetition may. */
    public double halfWidthOfOne() {
        return quantile() * Math.sqrt(variance);
    }

    private double quantile() {
        return factor(count, 1);
    }

    /**
     * Returns the standard errors to either side of the mean of some repetitions, if so many intervals are all to hold.
     */
    public static double factor(int repetitions, int among) {
        return TDistribution.of(repetitions - 1).inverseSurvivalProbability((1 - Assurance.CONFIDENCE) / 2 / among);
    }

    /** Returns the radius that holds the truth around another estimate, which is at some distance from the mean. */
    double radius(double distance) {
        double standardError = Math.sqrt(variance / count);
        double apart = 2 * distance / standardError;
        if (!(apart < 1e9)) {
            return distance + 2 * standardError;
        }
        TDistribution student = TDistribution.of(count - 1);
        double beyond = new BrentSolver(1e-9)
                .solve(
                        200,
                        steps -> student.survivalProbability(steps)
                                + student.survivalProbability(steps + apart)
                                - (1 - Assurance.CONFIDENCE),
                        0,
                        100);
        return distance + beyond * standardError;
    }
}
