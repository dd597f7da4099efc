package org.sdapprox.engine.random.operation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.random.distribution.Counts;
import org.sdapprox.engine.random.distribution.Laws;

/** The outcome of a discrete distribution that has as much probability below it as a standard normal score has. */
public final class Steps implements Operation {
    private static final long serialVersionUID = 1L;

    private final Counts outcomes;

    /** The scores from which on each outcome but the first holds. */
    private final double[] thresholds;

    /** Takes outcomes in ascending order, whose probabilities are positive and need not be normalised. */
    public Steps(Counts outcomes) {
        this.outcomes = outcomes;
        double[] weights = outcomes.probabilities();
        double total = Arrays.stream(weights).sum();
        thresholds = new double[weights.length - 1];
        // Each tail is summed from its own end, which keeps its digits.
        int middle = 0;
        for (double below = weights[0]; middle < thresholds.length && below <= total / 2; below += weights[middle]) {
            thresholds[middle++] = Laws.STANDARD_NORMAL.quantile(below / total);
        }
        double above = 0;
        for (int index = thresholds.length - 1; index >= middle; index--) {
            above += weights[index + 1];
            thresholds[index] = Laws.STANDARD_NORMAL.upperQuantile(above / total);
        }
    }

    /** Returns the distribution. */
    public Counts outcomes() {
        return outcomes;
    }

    @Override
    public double apply(double[] arguments) {
        int found = Arrays.binarySearch(thresholds, arguments[0]);
        return outcomes.values()[Math.abs(found + 1)];
    }

    @Override
    public Extent range(List<Extent> arguments) {
        Extent listed = Extent.ofAll(outcomes.values());
        return outcomes.endless() && !arguments.get(0).isBounded()
                ? new Extent(listed.lower(), Double.POSITIVE_INFINITY, listed.whole())
                : listed;
    }

    @Override
    public boolean isStepwise() {
        return true;
    }

    @Override
    public Optional<double[]> jumps(double from, double to, int most) {
        return Optional.of(Arrays.stream(thresholds)
                        .filter(score -> score > from && score < to)
                        .toArray())
                .filter(jumps -> jumps.length <= most);
    }
}
