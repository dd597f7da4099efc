package org.sdapprox.engine.scheme.event;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Workers;

/** Estimates from a sample the probability that all sides of a group hold. */
interface Sampler {
    /** The points of each of the small samples by which two samplers are compared. */
    int RACE_POINTS = 256;

    /** Returns the sampler that needs the least work for some accuracy at a decision. It is unbiased at any other. */
    static Sampler of(Group group, double[] decision, long seed, Workers workers) {
        Sampler lines = SampledShare.of(group, decision, seed);
        List<Side.Placed> sides = group.at(decision);
        return FactorShare.of(group, sides)
                .filter(shared -> effort(shared, sides, seed, workers) <= effort(lines, sides, seed, workers))
                .orElse(lines);
    }

    private static double effort(Sampler sampler, List<Side.Placed> sides, long seed, Workers workers) {
        return sampler.work()
                * StatUtils.variance(IntStream.range(0, Probability.REPETITIONS)
                        .mapToDouble(index -> sampler.at(sides, RACE_POINTS, Seeds.derive(seed, index), true, workers)
                                .probability())
                        .toArray());
    }

    /** Estimates from so many points; for a search with sides blurred, so that each has a derivative. */
    Share at(List<Side.Placed> sides, int points, long seed, boolean blurred, Workers workers);

    /** Returns whether no side and no finite outcome is left to chance alone. */
    boolean isSmooth();

    /** Returns what one point takes, in the steps of a work limit. */
    double work();
}
