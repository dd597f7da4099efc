package org.sdapprox.engine.scheme.sample;

import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Emphasis;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.integration.Bunching;
import org.sdapprox.engine.scheme.Accuracy;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Estimate;

/** Averages over a sample of a distribution, and measures its error by independent ones. */
final class SampleIntegrator extends ScenarioIntegrator {
    private final RandomVector law;
    private final Sequence sequence;
    private final int count;
    private final Context context;

    SampleIntegrator(RandomVector law, Sequence sequence, int count, Context context) {
        super(Scenarios.sample(law, sequence, count, context.seed(0), context.emphasis()), context.workers());
        this.law = law;
        this.sequence = sequence;
        this.count = count;
        this.context = context;
    }

    @Override
    public Emphasis neededEmphasis(Subproblem subproblem) {
        return StressTest.of(subproblem, law, count, context);
    }

    @Override
    public Accuracy assess(Subproblem subproblem, Estimate estimate) {
        return Accuracy.repeated(
                estimate,
                subproblem.block(),
                count,
                context,
                neededEmphasis(subproblem),
                repetition(subproblem, law, sequence, context));
    }

    /** The result may travel to other machines, so it holds nothing of this object. */
    private static Accuracy.Repetition repetition(
            Subproblem subproblem, RandomVector law, Sequence sequence, Context context) {
        return (number, points, emphasis) -> Estimate.of(Bunching.tally(
                subproblem,
                Scenarios.sample(law, sequence, points, context.seed(number), emphasis),
                context.workers()));
    }
}
