package org.sdapprox.engine.solve.smooth;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.scheme.StudentInterval;
import org.sdapprox.engine.scheme.event.Probability;
import org.sdapprox.engine.solve.Job;

/**
 * What a sample's policy keeps clear of the limits of several expectations, so that it truly meets them all. That each
 * can be met alone says nothing of that. So independent samples measure the policy, and the margins grow until it
 * passes with all errors.
 */
final class Margins {
    /** Of an error: a margin is that much larger than needed, so that the next policy passes. */
    private static final double SPARE = 0.05;

    /** By the number of the constraint. A search takes these from the room. */
    final double[] kept;

    /** The last policy's expectations on the independent samples, with their errors; empty if there is no sample. */
    double[] estimates = {};

    double[] errors = {};

    private int attempts;

    Margins(int constraints) {
        kept = new double[constraints];
    }

    /** Forgets what was learnt of one sample. */
    void reset() {
        Arrays.fill(kept, 0);
        attempts = 0;
    }

    /** Measures a pricing's last policy, on samples of so many points, with errors for so many constraints at once. */
    void measure(Pricing pricing, Job job, int points, int among) {
        List<double[]> repetitions = job.workers()
                .map(
                        Probability.REPETITIONS,
                        repetition -> pricing.mixedOver(subproblem -> {
                            long seed =
                                    Seeds.derive(Seeds.derive(~job.settings().seed(), points), repetition);
                            return Scenarios.sample(
                                    subproblem.block().random(),
                                    Sequence.SOBOL,
                                    points,
                                    Seeds.derive(
                                            seed, subproblem.block().learnt().number()));
                        }));
        estimates = new double[kept.length];
        errors = new double[kept.length];
        for (int index = 0; index < kept.length; index++) {
            int own = index;
            StudentInterval interval = StudentInterval.of(
                    repetitions.stream().mapToDouble(sums -> sums[own]).toArray());
            estimates[index] = interval.mean();
            errors[index] =
                    StudentInterval.factor(interval.count(), among) * Math.sqrt(interval.variance() / interval.count());
        }
    }

    /**
     * Sets the margins by the last measurement, and returns whether they have changed. They may shrink only at first.
     *
     * @param seen the policy's expectations on its own sample
     */
    boolean adapt(double[] seen, double[] room) {
        boolean passed = IntStream.range(0, kept.length).allMatch(index -> holds(index, room[index]));
        if (passed && attempts > 0) {
            return false;
        }
        for (int index = 0; index < kept.length; index++) {
            double needed = estimates[index] - seen[index] + (1 + SPARE * (1 + attempts)) * errors[index];
            kept[index] = attempts == 0 ? needed : Math.max(kept[index], needed);
        }
        attempts++;
        return true;
    }

    /** Returns whether a constraint has been shown to keep within some room. */
    boolean holds(int index, double room) {
        return estimates[index] + errors[index] <= room + Tolerances.FEASIBLE * Math.abs(room);
    }

    /**
     * Returns by how much a cut under some multipliers may be too high at the true optimum. The best policy there may
     * need more room on the search's sample than it truly does, by the error of one sample.
     */
    double credit(double[] multipliers) {
        return IntStream.range(0, errors.length)
                .mapToDouble(index -> multipliers[index]
                        * Math.max(0, kept[index] + Math.sqrt(Probability.REPETITIONS) * errors[index]))
                .sum();
    }
}
