package org.sdapprox.engine.scheme.auto;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Emphasis;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.integration.Enumeration;
import org.sdapprox.engine.scheme.BasisIntegrator;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Estimate;
import org.sdapprox.engine.scheme.SchemeEntry;
import org.sdapprox.engine.scheme.exact.ExactIntegrator;
import org.sdapprox.engine.scheme.exact.ExactScheme;
import org.sdapprox.engine.scheme.lowerdim.LineIntegrator;
import org.sdapprox.engine.scheme.lowerdim.LowerDimScheme;
import org.sdapprox.engine.scheme.sample.SampleScheme;
import org.sdapprox.engine.scheme.sample.StressTest;

/**
 * Picks a block's scheme: exact if a pilot run stays within a budget, and otherwise whichever of lowerdim and sample
 * a second pilot finds to give more accuracy for the work. Work is counted, not timed, so every run picks the same.
 */
public final class Auto {
    public static final SchemeEntry ENTRY = new SchemeEntry(
            "auto",
            "takes the cheapest of exact, lowerdim and sample that reaches the tolerance, and says why",
            List.of(),
            spec -> {
                throw new IllegalStateException("auto stands for another scheme in each block");
            });

    /** The effort of the inner integrations of other schemes: the default of sample and lowerdim. */
    private static final int POINTS = 1024;

    /** With the repetitions, a fifth of one evaluation at the first effort. */
    private static final int PILOT_POINTS = 32;

    /** Enough to tell variances apart that differ by a multiple, which is all that matters here. */
    private static final int PILOT_REPETITIONS = 6;

    /** How much less efficient smooth lines may be and still win, because their error falls faster. */
    private static final double LINE_BONUS = 4;

    /**
     * The scheme for a block.
     *
     * @param cause why it is not exact, as a clause; empty if it is
     * @param workPerPoint in the steps of a work limit
     * @param emphasis on the rare outcomes that have been found to matter
     */
    record Pick(Method method, String cause, double workPerPoint, Emphasis emphasis) implements Serializable {
        static final Pick EXACT = new Pick(Method.EXACT, "", 0);

        Pick(Method method, String cause, double workPerPoint) {
            this(method, cause, workPerPoint, Emphasis.NONE);
        }

        boolean isExact() {
            return method == Method.EXACT;
        }

        SchemeEntry entry() {
            return switch (method) {
                case EXACT -> ExactScheme.ENTRY;
                case LINES -> LowerDimScheme.ENTRY;
                case POINTS -> SampleScheme.ENTRY;
            };
        }

        Pick emphasising(Emphasis more) {
            return new Pick(method, cause, workPerPoint, emphasis.and(more));
        }
    }

    /** The schemes among which auto picks. */
    enum Method {
        EXACT,
        LINES,
        POINTS
    }

    private Auto() {}

    /** Returns the scheme for a block under a distribution; for an export, one with few scenarios. */
    static Pick pick(RandomVector law, Subproblem pilot, boolean needsScenarios, long budget, Context context) {
        return ExactIntegrator.whyNotAffordable(law, pilot, budget, context)
                .map(cause -> inexact(law, pilot, needsScenarios, cause, context))
                .orElse(Pick.EXACT);
    }

    /** Returns the scheme for a block that is not to be integrated exactly, for a cause. */
    static Pick inexact(RandomVector law, Subproblem pilot, boolean needsScenarios, String cause, Context context) {
        Pick pick = needsScenarios ? new Pick(Method.POINTS, cause, 0) : race(law, pilot, cause, context);
        // Rare outcomes that the model declares are looked at before the search; tails depend on where it ends.
        return StressTest.hasRareOutcome(law) ? pick.emphasising(StressTest.of(pilot, law, POINTS, context)) : pick;
    }

    /** Returns the more efficient of lowerdim and sample. */
    static Pick race(RandomVector law, Subproblem pilot, String cause, Context context) {
        Block block = pilot.block();
        Trial sampled = Trial.of(
                block,
                seed -> new SampleScheme(PILOT_POINTS, Sequence.SOBOL)
                        .under(law, new Context(context.seed(seed), 0, context.workers()))
                        .estimate(pilot));
        Pick sample = new Pick(Method.POINTS, cause, sampled.workPerPoint);
        if (LowerDimScheme.candidates(block, law).isEmpty()) {
            return sample;
        }
        LineIntegrator lines = new LowerDimScheme(PILOT_POINTS, Sequence.SOBOL).under(law, pilot, context);
        Trial walked = Trial.of(block, seed -> lines.estimate(pilot, seed));
        double bonus = lines.isSmooth() ? LINE_BONUS : 1;
        return walked.variance * walked.workPerPoint <= bonus * sampled.variance * sampled.workPerPoint
                ? new Pick(Method.LINES, cause, walked.workPerPoint)
                : new Pick(
                        Method.POINTS,
                        cause + ", and in a pilot run lines gained less than they cost",
                        sampled.workPerPoint);
    }

    /** Returns the best integrator at a fixed effort for a distribution on the block's support. */
    public static BasisIntegrator under(RandomVector law, Subproblem pilot, Context context) {
        return ExactIntegrator.ifAffordable(law, pilot, context)
                .orElseGet(() -> LowerDimScheme.candidates(pilot.block(), law).isEmpty()
                        ? SampleScheme.DEFAULT.under(law, context)
                        : new LowerDimScheme(POINTS, Sequence.SOBOL).under(law, pilot, context));
    }

    /** Returns an integrator whose census is affordable at every step of a solve. */
    public static BasisIntegrator basisCounter(Subproblem pilot, Context context) {
        RandomVector law = pilot.block().random();
        return ExactIntegrator.isEnumerable(pilot.block(), law)
                        && Enumeration.suffices(
                                () -> new ExactIntegrator(law, context.workers(), WorkLimit.EVALUATION).atoms(pilot))
                ? new ExactIntegrator(law, context.workers(), WorkLimit.REQUESTED)
                : new SampleScheme(POINTS, Sequence.SOBOL).under(law, context);
    }

    private record Trial(double variance, double workPerPoint) {
        static Trial of(Block block, IntFunction<Estimate> estimator) {
            long before = block.work();
            double[] values = IntStream.range(0, PILOT_REPETITIONS)
                    .mapToDouble(repetition ->
                            estimator.apply(-10 - repetition).total().value())
                    .toArray();
            return new Trial(
                    StatUtils.variance(values), (block.work() - before) / (double) (PILOT_REPETITIONS * PILOT_POINTS));
        }
    }
}
