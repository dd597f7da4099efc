package org.sdapprox.engine.scheme.event;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Scenarios;

/**
 * Independent samples of the random part of one wall whose decisions have fixed coefficients, each in ascending order.
 */
public final class WallSample {

    /** So many halvings of the range reach the last digit. */
    private static final int HALVINGS = 60;

    private final List<double[]> samples;

    /** Draws so many points in all. */
    public WallSample(RandomVector law, Wall wall, int points, long seed, Workers workers) {
        int each = points / Probability.REPETITIONS;
        samples = workers.map(Probability.REPETITIONS, repetition -> {
            workers.checkpoint();
            Scenarios sample = Scenarios.sample(law, Sequence.SOBOL, each, Seeds.derive(seed, repetition));
            double[] point = new double[law.dimension()];
            double[] values = new double[each];
            for (int index = 0; index < each; index++) {
                sample.place(index, point);
                values[index] = Vectors.dot(wall.slope(), point);
            }
            Arrays.sort(values);
            return values;
        });
    }

    /** Returns the probability that the random part is at most a limit. */
    public Probability.Measurement below(double limit) {
        double[] shares =
                samples.stream().mapToDouble(values -> share(values, limit)).toArray();
        return new Probability.Measurement(
                StatUtils.mean(shares),
                Math.sqrt(StatUtils.variance(shares) / shares.length),
                1.0 / (shares.length * samples.get(0).length),
                true);
    }

    private static double share(double[] values, double limit) {
        int low = 0;
        int high = values.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (values[middle] <= limit) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return (double) low / values.length;
    }

    /**
     * Returns the quantile, with ends that hold for all of so many at once; or nothing if it lies beyond the sample.
     */
    public Optional<WallQuantile> quantile(double level, int among) {
        double estimate = least(limit -> below(limit).value() >= level);
        // An error that varies from one limit to the next would let the search pick a lucky one.
        double step = Math.min(level, 1 - level) / 10;
        double error = DoubleStream.of(level - step, level, level + step)
                .map(near -> below(least(limit -> below(limit).value() >= near)).error(among))
                .max()
                .orElseThrow();
        double rise = least(limit -> below(limit).value() >= level + step)
                - least(limit -> below(limit).value() >= level - step);
        double safe = least(
                limit -> below(limit).value() - Math.max(error, below(limit).error(among)) >= level);
        return level + error < 1
                ? Optional.of(new WallQuantile(
                        Math.max(estimate, safe),
                        least(limit -> below(limit).value() + error >= level),
                        rise > 0 ? rise / (2 * step) : Double.NaN))
                : Optional.empty();
    }

    /** Returns the least value of the samples at which a test holds that holds for all larger ones. */
    private double least(DoublePredicate holds) {
        double low = samples.stream().mapToDouble(values -> values[0]).min().orElseThrow();
        double high = samples.stream()
                .mapToDouble(values -> values[values.length - 1])
                .max()
                .orElseThrow();
        if (holds.test(low)) {
            return low;
        }
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = low / 2 + high / 2;
            if (holds.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
