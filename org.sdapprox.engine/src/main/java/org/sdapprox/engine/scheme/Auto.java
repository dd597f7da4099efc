package org.sdapprox.engine.scheme;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.random.Emphasis;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.Sequence;
import org.sdapprox.engine.recourse.Block;
import org.sdapprox.engine.recourse.Budget;
import org.sdapprox.engine.recourse.Scenarios;
import org.sdapprox.engine.recourse.Subproblem;

/**
 * Picks a block's scheme: exact if a pilot run stays within a budget, and otherwise whichever of lowerdim and sample
 * a second pilot finds to give more accuracy for the work. Work is counted, not timed, so every run picks the same.
 */
final class Auto {
    static final SchemeEntry ENTRY = new SchemeEntry(
            "auto",
            "takes the cheapest of exact, lowerdim and sample that reaches the tolerance, and says why",
            List.of(),
            spec -> {
                throw new IllegalStateException("auto stands for another scheme in each block");
            });

    /** In the steps of a {@link Budget}: the most that one evaluation may cost unless the user asks for more. */
    static final long AFFORDABLE = 50_000_000;

    /** The effort of the inner integrations of other schemes, and the finite laws that are always enumerated. */
    private static final int POINTS = 1024;

    private static final int PILOT_POINTS = 32;
    private static final int PILOT_REPETITIONS = 6;

    /** How much less efficient smooth lines may be and still win, because their error falls faster. */
    private static final double LINE_BONUS = 4;

    /**
     * The scheme for a block.
     *
     * @param cause why it is not exact, as a clause; empty if it is
     * @param workPerPoint in the steps of a {@link Budget}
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

    /** Returns whether exact integration applies and the finite outcomes alone do not make it dear. */
    static boolean isEnumerable(Block block, RandomVector law) {
        return ExactIntegrator.objection(block, law).isEmpty() && !hasTooManyOutcomes(block, law, AFFORDABLE);
    }

    private static boolean hasTooManyOutcomes(Block block, RandomVector law, long budget) {
        double outcomes = Scenarios.outcomeCount(law);
        return outcomes > POINTS
                && outcomes * (block.rows() + block.program().columns()) * (1 + block.rows() / 50.0) > budget;
    }

    /** Returns the scheme for a block under a law; for an export, one with few scenarios. */
    static Pick pick(RandomVector law, Subproblem pilot, boolean needsScenarios, long budget, Context context) {
        return whyNotExact(law, pilot, budget, context)
                .map(cause -> inexact(law, pilot, needsScenarios, cause, context))
                .orElse(Pick.EXACT);
    }

    /** Returns the scheme for a block that is not to be integrated exactly, for a cause. */
    static Pick inexact(RandomVector law, Subproblem pilot, boolean needsScenarios, String cause, Context context) {
        Pick pick = needsScenarios ? new Pick(Method.POINTS, cause, 0) : race(law, pilot, cause, context);
        // Rare outcomes that the model declares are looked at before the search; tails depend on where it ends.
        return StressTest.hasRareOutcome(law) ? pick.emphasising(StressTest.of(pilot, law, POINTS, context)) : pick;
    }

    private static Optional<String> whyNotExact(RandomVector law, Subproblem pilot, long budget, Context context) {
        if (hasTooManyOutcomes(pilot.block(), law, budget)) {
            return Optional.of(Words.count(Scenarios.outcomeCount(law), "scenario is", "scenarios are")
                    + " too many to enumerate");
        }
        Optional<String> objection = ExactIntegrator.objection(pilot.block(), law);
        return objection.isPresent()
                        || law.continuous().isEmpty()
                        || Budget.suffices(() -> new ExactIntegrator(law, context.workers(), budget).estimate(pilot))
                ? objection
                : Optional.of("a pilot run found the regions of the optimal bases too many or too dear to integrate");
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

    /** Returns the best integrator at a fixed effort for a law on the block's support. */
    static Integrator under(RandomVector law, Subproblem pilot, Context context) {
        if (whyNotExact(law, pilot, AFFORDABLE, context).isEmpty()) {
            return new ExactIntegrator(law, context.workers(), Budget.MOST_WORK);
        }
        return LowerDimScheme.candidates(pilot.block(), law).isEmpty()
                ? new SampleScheme(POINTS, Sequence.SOBOL).under(law, context)
                : new LowerDimScheme(POINTS, Sequence.SOBOL).under(law, pilot, context);
    }

    /** Returns an integrator whose census is affordable at every step of a solve. */
    static Integrator censusTaker(Subproblem pilot, Context context) {
        RandomVector law = pilot.block().random();
        return isEnumerable(pilot.block(), law)
                        && Budget.suffices(() -> new ExactIntegrator(law, context.workers(), AFFORDABLE).atoms(pilot))
                ? new ExactIntegrator(law, context.workers(), Budget.MOST_WORK)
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
