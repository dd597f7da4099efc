package org.sdapprox.engine.random.distribution;

/**
 * A distribution's values by their normal scores, interpolated by cubic Hermite pieces. It spares a sample the root
 * finding of a quantile, which can cost more than the linear program that follows.
 */
final class ScoreTable {
    /** One point in 500 million lies further out, and takes the quantile itself. */
    private static final double REACH = 6;

    /** For each standard deviation. The error falls with the fourth power, and is then about 1e-9 of the spread. */
    private static final int NODES = 32;

    private final double[] values = new double[(int) (2 * REACH * NODES) + 1];

    /** The derivatives, for a step from one node to the next. */
    private final double[] slopes = new double[values.length];

    private final Law law;

    ScoreTable(Law law) {
        this.law = law;
        for (int node = 0; node < values.length; node++) {
            double score = (double) node / NODES - REACH;
            values[node] = law.atScore(score);
            slopes[node] = Laws.STANDARD_NORMAL.density(score) / law.density(values[node]) / NODES;
        }
    }

    double at(double score) {
        double place = (score + REACH) * NODES;
        int node = (int) place;
        if (!(place >= 0 && node < values.length - 1)) {
            return law.atScore(score);
        }
        double rise = values[node + 1] - values[node];
        double left = slopes[node] - rise;
        double right = slopes[node + 1] - rise;
        // Near a pole of the density the values change too fast for a cubic, and the slopes show it.
        if (!(Math.abs(left + right) <= 1e-3 * rise)) {
            return law.atScore(score);
        }
        double share = place - node;
        return values[node] + share * (rise + (1 - share) * ((1 - share) * left - share * right));
    }
}
