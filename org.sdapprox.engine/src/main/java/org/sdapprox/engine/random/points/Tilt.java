package org.sdapprox.engine.random.points;

import java.io.Serializable;
import org.sdapprox.engine.random.distribution.Laws;

/**
 * A shift of the normal scores of the dimensions of the unit cube, which sends points towards a tail.
 *
 * @param share of an {@link Emphasis}'s tilted points
 */
public record Tilt(double[] shift, double share) implements Serializable {
    /** Returns the normal score that has some probability below it. */
    public static double score(double probability) {
        return Laws.STANDARD_NORMAL.quantile(probability);
    }

    /** Returns the probability below a normal score, kept strictly between 0 and 1. */
    public static double probability(double score) {
        return Math.max(Math.ulp(0.5), Math.min(Math.nextDown(1.0), Laws.STANDARD_NORMAL.cumulative(score)));
    }

    /** Returns where a coordinate of a plain point goes. */
    double move(int dimension, double coordinate) {
        return shift[dimension] == 0 ? coordinate : probability(score(coordinate) + shift[dimension]);
    }

    /** Returns the logarithm of the tilted density of one dimension, at a normal score. */
    double logDensity(int dimension, double score) {
        return shift[dimension] * (score - shift[dimension] / 2);
    }

    /** Returns the logarithm of the mean of that density over each of the intervals that have these ends. */
    double[] logDensities(int dimension, double[] ends) {
        double[] logs = new double[ends.length - 1];
        for (int step = 0; step < logs.length && shift[dimension] != 0; step++) {
            double tilted = Laws.STANDARD_NORMAL.mass(
                    score(ends[step]) - shift[dimension], score(ends[step + 1]) - shift[dimension]);
            logs[step] = tilted > 0 ? Math.log(tilted / (ends[step + 1] - ends[step])) : 0;
        }
        return logs;
    }
}
