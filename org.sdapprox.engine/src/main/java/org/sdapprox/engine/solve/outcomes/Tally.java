package org.sdapprox.engine.solve.outcomes;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.scheme.StudentInterval;

/** The distribution of a quantity from its values at all outcomes, or at those of some independent samples. */
final class Tally implements Spread {
    /** An event that so many points were expected to meet is missed by 5% of all samples. */
    private static final double UNSEEN = 3;

    /** Of the absolute deviations from the mean: if one point has more, too few decide for an interval to hold. */
    private static final double DOMINANT = 0.1;

    private final double[] values;
    private final double[] weights;
    private final int samples;
    private final boolean condition;
    private final double heaviest;
    private final Statistic basis;
    private double[] sorted = {};
    private double[] cumulative = {};

    /**
     * Takes over the arrays. Some weight must be positive.
     *
     * @param samples into how many independent samples of one size the values fall; 0 if they are all outcomes
     * @param condition whether the quantity can only be 0 or 1
     * @param basis has all that the results share
     */
    Tally(double[] values, double[] weights, int samples, boolean condition, Statistic basis) {
        this.values = values;
        this.weights = weights;
        this.samples = samples;
        this.condition = condition;
        this.basis = basis;
        double mass = Arrays.stream(weights).sum();
        for (int row = 0; row < weights.length; row++) {
            weights[row] /= mass;
        }
        heaviest = Vectors.largest(weights);
    }

    /** Returns what the results from so many values share, given why they are a sample if they are one. */
    static Statistic basis(int values, int samples, String reason, double infeasible) {
        return new Statistic(
                0,
                ErrorStatement.of(0, samples == 0 ? Assurance.PROVEN : Assurance.STATISTICAL),
                samples == 0 ? 0 : values,
                reason,
                infeasible,
                true);
    }

    @Override
    public Statistic mean() {
        return condition ? share() : average(value -> value);
    }

    @Override
    public Statistic deviation() {
        double mean = sum(value -> value);
        return Spread.root(average(value -> (value - mean) * (value - mean)));
    }

    /** A sample's interval is where its distribution function is within its own error of the level (Woodruff). */
    @Override
    public Statistic quantile(double level) {
        double value = reaching(level - Spread.slack(level));
        if (samples == 0) {
            return basis.with(value, 0);
        }
        double doubt = halfWidthAt(value) + UNSEEN * heaviest;
        if (!(level - doubt > 0 && level + doubt < 1)) {
            return basis.with(value, 0).doubted("too few points lie beyond this level");
        }
        return basis.with(value, Math.max(value - reaching(level - doubt), reaching(level + doubt) - value));
    }

    /** Evenly spread samples can agree exactly and all be wrong, so the error allows for what none has met. */
    private Statistic share() {
        double share = Math.max(0, Math.min(1, sum(value -> value)));
        return basis.with(share, samples == 0 ? 0 : halfWidth(value -> value, share) + UNSEEN * heaviest);
    }

    /** Returns the larger half-width of the distribution function, at a value and just below it. */
    private double halfWidthAt(double value) {
        int rank = Arrays.binarySearch(sorted, value);
        double[] below = new double[samples];
        double[] upTo = new double[samples];
        int each = values.length / samples;
        for (int sample = 0; sample < samples; sample++) {
            double less = 0;
            double more = 0;
            double all = 0;
            for (int row = sample * each; row < (sample + 1) * each; row++) {
                // The values are in no order, so a branch would be mispredicted half of the time.
                less += weights[row] * Vectors.signBit(values[row] - value);
                more += weights[row] * Vectors.signBit(value - values[row]);
                all += weights[row];
            }
            below[sample] = samples * (less - all * (rank == 0 ? 0 : cumulative[rank - 1]));
            upTo[sample] = samples * (all - more - all * cumulative[rank]);
        }
        return Math.max(
                StudentInterval.of(below).halfWidth(), StudentInterval.of(upTo).halfWidth());
    }

    private Statistic average(DoubleUnaryOperator function) {
        double mean = sum(function);
        if (samples == 0) {
            return basis.with(mean, 0);
        }
        double largest = 0;
        double all = 0;
        for (int row = 0; row < values.length; row++) {
            double influence = weights[row] * Math.abs(function.applyAsDouble(values[row]) - mean);
            largest = Math.max(largest, influence);
            all += influence;
        }
        Statistic result = basis.with(mean, halfWidth(function, mean) + UNSEEN * largest);
        if (all <= Tolerances.ROUNDING * Math.abs(mean)) {
            return result.doubted("it is the same at all points, which does not rule out a rarer outcome");
        }
        return largest > DOMINANT * all ? result.doubted("a few points decide it") : result;
    }

    /** Sums around a value that occurs, so that a constant comes out exactly, and with Kahan's compensation. */
    private double sum(DoubleUnaryOperator function) {
        int likeliest = 0;
        while (weights[likeliest] < heaviest) {
            likeliest++;
        }
        double centre = function.applyAsDouble(values[likeliest]);
        double sum = 0;
        double lost = 0;
        for (int row = 0; row < values.length; row++) {
            double addend = weights[row] * (function.applyAsDouble(values[row]) - centre) - lost;
            double next = sum + addend;
            lost = (next - sum) - addend;
            sum = next;
        }
        return centre + sum;
    }

    private double halfWidth(DoubleUnaryOperator function, double mean) {
        double[] residuals = new double[samples];
        int each = values.length / samples;
        for (int sample = 0; sample < samples; sample++) {
            for (int row = sample * each; row < (sample + 1) * each; row++) {
                residuals[sample] += samples * weights[row] * (function.applyAsDouble(values[row]) - mean);
            }
        }
        return StudentInterval.of(residuals).halfWidth();
    }

    /** Returns the least value up to which the weights add up to a probability. */
    private double reaching(double probability) {
        if (sorted.length == 0) {
            sort();
        }
        int found = Arrays.binarySearch(cumulative, probability);
        return sorted[Math.min(sorted.length - 1, found < 0 ? -found - 1 : found)];
    }

    private void sort() {
        double[] all = new double[values.length];
        int count = 0;
        for (int row = 0; row < values.length; row++) {
            all[count] = values[row];
            count += weights[row] > 0 ? 1 : 0;
        }
        Arrays.sort(all, 0, count);
        int distinct = 1;
        for (int rank = 1; rank < count; rank++) {
            if (all[rank] > all[distinct - 1]) {
                all[distinct++] = all[rank];
            }
        }
        sorted = Arrays.copyOf(all, distinct);
        cumulative = new double[sorted.length];
        for (int row = 0; row < values.length; row++) {
            if (weights[row] > 0) {
                cumulative[Arrays.binarySearch(sorted, values[row])] += weights[row];
            }
        }
        for (int rank = 1; rank < cumulative.length; rank++) {
            cumulative[rank] += cumulative[rank - 1];
        }
    }
}
