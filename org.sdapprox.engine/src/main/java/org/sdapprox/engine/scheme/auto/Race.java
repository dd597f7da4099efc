package org.sdapprox.engine.scheme.auto;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.NormalLaw;
import org.sdapprox.engine.random.points.Emphasis;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Design;
import org.sdapprox.engine.scheme.Estimate;
import org.sdapprox.engine.scheme.Rotation;
import org.sdapprox.engine.scheme.lowerdim.LineIntegrator;
import org.sdapprox.engine.scheme.lowerdim.LowerDimScheme;
import org.sdapprox.engine.scheme.sample.HeavyTails;
import org.sdapprox.engine.scheme.sample.SampleScheme;

/**
 * Picks the way to sample a block that gives the least error for the work: points, rotated points or lines. Each is
 * tried a few times with few points, at a decision that should be near the optimum.
 */
final class Race {
    /** The work of one trial, a tenth of an evaluation. */
    private static final double TRIAL_WORK = WorkLimit.EVALUATION / 10.0;

    /** Fewer points or lines miss the tails too often for their variance to mean anything. */
    private static final int FEWEST = 16;

    /** More points tell little more, and a race should be short beside the shortest solve. */
    private static final int MOST = 256;

    /** Of all blocks together. Where they are many, each is solved with few points, and so is raced with few. */
    private static final int MOST_IN_ALL = 16 * MOST;

    /** A line takes about so many times the pivots of a point. */
    private static final int LINE_PIVOTS = 4;

    /** Each of its pivots ends a stretch that is integrated, which takes longer than the pivot that is counted. */
    static final double LINE_TIME = 2.5;

    /** Enough to tell variances apart that differ by a multiple, which is all that matters here. */
    private static final int REPETITIONS = 8;

    /** How much less efficient smooth lines may be and still win: their error falls faster, and Newton steps apply. */
    private static final double LINE_BONUS = 2;

    /** The noise of a trial alone often makes one way seem so many times better than another. */
    private static final double NOISE = 2;

    /** A way to sample, with the variance that it would leave after a fixed amount of work. */
    private record Trial(double cost, double workPerPoint) {
        static Trial of(Block block, int points, IntFunction<Estimate> estimator) {
            long before = block.work();
            double[] values = IntStream.range(0, REPETITIONS)
                    .mapToDouble(repetition ->
                            estimator.apply(-10 - repetition).total().value())
                    .toArray();
            double work = (block.work() - before) / (double) REPETITIONS;
            return new Trial(StatUtils.variance(values) * Math.pow(work, Plan.RATE), work / points);
        }
    }

    private Race() {}

    /** Returns the best way for one of so many blocks, which is not exact for a cause. */
    static Auto.Pick of(Subproblem pilot, int blocks, String cause, Context context) {
        Block block = pilot.block();
        RandomVector law = block.random();
        long before = block.work();
        sample(pilot, FEWEST, Design.PLAIN, context, 0);
        double work = Math.max(1, (block.work() - before) / (double) FEWEST);
        int most = Math.max(FEWEST, Math.min(MOST, MOST_IN_ALL / blocks));
        int points = Integer.highestOneBit((int) Math.min(most, TRIAL_WORK / REPETITIONS / work));
        // Normal factors lose nothing by a rotation, whereas it mixes up the shapes of others.
        boolean normal =
                LowerDimScheme.candidates(block, law).stream().allMatch(factor -> factor.law() instanceof NormalLaw);
        Design turned = new Design(Emphasis.NONE, Rotation.of(pilot, law, context));
        int[] heavy = HeavyTails.in(block);
        if (LowerDimScheme.candidates(block, law).stream()
                .anyMatch(factor -> Arrays.binarySearch(heavy, factor.coordinate()) >= 0)) {
            return new Auto.Pick(Auto.Method.LINES, cause, LINE_PIVOTS * work, Design.PLAIN);
        } else if (points < FEWEST) {
            return new Auto.Pick(Auto.Method.POINTS, cause, work, normal ? turned : Design.PLAIN);
        }
        Design design = Design.PLAIN;
        Trial best = Trial.of(block, points, seed -> sample(pilot, points, Design.PLAIN, context, seed));
        if (turned.rotation().isPresent()) {
            Trial rotated = Trial.of(block, points, seed -> sample(pilot, points, turned, context, seed));
            if (rotated.cost < best.cost * (normal ? NOISE : 1 / Math.sqrt(NOISE))) {
                design = turned;
                best = rotated;
            }
        }
        // Implied bounds serve only points, and matter more than any variance does.
        if (LowerDimScheme.candidates(block, law).isEmpty() || !pilot.implied().isEmpty()) {
            return new Auto.Pick(Auto.Method.POINTS, cause, best.workPerPoint, design);
        }
        int count = Math.max(FEWEST, points / LINE_PIVOTS);
        LineIntegrator lines = new LowerDimScheme(count, Sequence.SOBOL).under(law, pilot, context);
        Trial walked = Trial.of(block, count, seed -> lines.estimate(pilot, seed));
        return walked.cost * Math.pow(LINE_TIME, Plan.RATE) <= (lines.isSmooth() ? LINE_BONUS : 1 / NOISE) * best.cost
                ? new Auto.Pick(Auto.Method.LINES, cause, walked.workPerPoint, Design.PLAIN)
                : new Auto.Pick(
                        Auto.Method.POINTS,
                        cause + ", and in a pilot run lines gained less than they cost",
                        best.workPerPoint,
                        design);
    }

    private static Estimate sample(Subproblem pilot, int points, Design design, Context context, int seed) {
        return new SampleScheme(points, Sequence.SOBOL)
                .under(
                        pilot.block().random(),
                        new Context(context.seed(seed), 0, context.workers(), Optional.of(design)))
                .estimate(pilot);
    }
}
