package org.sdapprox.engine.multistage.stage;

import java.util.Arrays;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;

/**
 * A distribution on the line cut into cells, with the two finite ones that bound the mean of every convex function:
 * Jensen's from below, and Edmundson and Madansky's from above. A cell without an end has a ray in place of that end.
 */
final class Slices {
    /** Cells are best spaced by the cube root of the density, which for a normal one is so many times as wide. */
    static final double WIDENING = 1.7;

    /** The probabilities and conditional means of the cells. */
    final double[] masses;

    final double[] means;

    /** The finite ends of the cells, with their weights. */
    final double[] ends;

    final double[] endWeights;

    /** The mean excess below the first of those ends, and above the last. */
    final double[] excesses = new double[2];

    /** Cuts a distribution into a number of cells, which must be at least 2 for the upper bound. */
    Slices(Law law, int count) {
        double widening = law.upper() - law.lower() < 10 * law.spread() ? 1 : WIDENING;
        double[] cuts = new double[count + 1];
        for (int index = 1; index < count; index++) {
            cuts[index] = law.atScore(widening * Laws.STANDARD_NORMAL.quantile((double) index / count));
        }
        cuts[0] = law.lower();
        cuts[count] = law.upper();
        masses = new double[count];
        means = new double[count];
        double[] weights = new double[count + 1];
        for (int cell = 0; cell < count; cell++) {
            double from = cuts[cell];
            double to = cuts[cell + 1];
            masses[cell] = law.mass(from, to);
            means[cell] = masses[cell] > 0 ? law.meanBetween(from, to) : from;
            double share = Double.isInfinite(from) ? 1 : masses[cell] > 0 ? (means[cell] - from) / (to - from) : 0;
            weights[cell] += (1 - share) * masses[cell];
            weights[cell + 1] += share * masses[cell];
            excesses[0] += Double.isInfinite(from) ? masses[cell] * (to - means[cell]) : 0;
            excesses[1] += Double.isInfinite(to) ? masses[cell] * (means[cell] - from) : 0;
        }
        int first = Double.isFinite(cuts[0]) ? 0 : 1;
        int last = Double.isFinite(cuts[count]) ? count : count - 1;
        ends = Arrays.copyOfRange(cuts, first, last + 1);
        endWeights = Arrays.copyOfRange(weights, first, last + 1);
    }
}
