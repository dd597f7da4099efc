package org.sdapprox.engine.scheme.sample;

import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Emphasis;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.integration.Bunching;
import org.sdapprox.engine.scheme.Accuracy;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Design;
import org.sdapprox.engine.scheme.Estimate;

/** Averages over a sample of a distribution, and measures its error by independent ones. */
final class SampleIntegrator extends ScenarioIntegrator {
    /** The smallest stretched sample looks as far into its tails as a plain one of so many points. */
    private static final int STRETCHED_REACH = 1 << 13;

    private final RandomVector law;
    private final Sequence sequence;
    private final int count;
    private final Context context;

    SampleIntegrator(RandomVector law, Sequence sequence, int count, Context context) {
        super(sample(law, sequence, count, 0, context.emphasis(), context), context.workers());
        this.law = law;
        this.sequence = sequence;
        this.count = count;
        this.context = context;
    }

    @Override
    public Emphasis neededEmphasis(Subproblem subproblem) {
        boolean stretched = context.design()
                .flatMap(Design::rotation)
                .filter(rotation -> rotation.stretch() > 1)
                .isPresent();
        return StressTest.of(subproblem, law, stretched ? Math.max(count, STRETCHED_REACH) : count, context);
    }

    @Override
    public Accuracy assess(Subproblem subproblem, Estimate estimate) {
        return Accuracy.repeated(
                estimate,
                subproblem.block(),
                count,
                context,
                () -> neededEmphasis(subproblem),
                repetition(subproblem, law, sequence, context));
    }

    @Override
    public Accuracy repeat(Subproblem subproblem, Estimate estimate, int points, int stream) {
        return Accuracy.repeated(
                estimate, subproblem.block(), points, stream, context, repetition(subproblem, law, sequence, context));
    }

    private static Scenarios sample(
            RandomVector law, Sequence sequence, int points, int number, Emphasis emphasis, Context context) {
        return context.design()
                .flatMap(Design::rotation)
                .filter(unused -> emphasis.isNone())
                .map(rotation -> rotation.sample(law, sequence, points, context.seed(number)))
                .orElseGet(() -> Scenarios.sample(law, sequence, points, context.seed(number), emphasis));
    }

    /** The result may travel to other machines, so it holds nothing of this object. */
    private static Accuracy.Repetition repetition(
            Subproblem subproblem, RandomVector law, Sequence sequence, Context context) {
        return (number, points, emphasis) -> Estimate.of(Bunching.tally(
                subproblem, sample(law, sequence, points, number, emphasis, context), context.workers()));
    }
}
