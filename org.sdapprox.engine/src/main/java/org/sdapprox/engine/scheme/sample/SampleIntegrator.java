package org.sdapprox.engine.scheme.sample;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Emphasis;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.integration.Bunching;
import org.sdapprox.engine.recourse.integration.KnownBases;
import org.sdapprox.engine.recourse.integration.WarmStarts;
import org.sdapprox.engine.scheme.Accuracy;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Design;
import org.sdapprox.engine.scheme.Estimate;
import org.sdapprox.engine.scheme.Tangent;

/** Averages over a sample of a distribution, and measures its error by independent ones. */
final class SampleIntegrator extends ScenarioIntegrator {
    /** The smallest stretched sample looks as far into its tails as a plain one of so many points. */
    private static final int STRETCHED_REACH = 1 << 13;

    /** Smaller samples are those of pilot runs, which are too short for known bases to pay. */
    private static final int FEW_POINTS = 512;

    private final RandomVector law;
    private final Sequence sequence;
    private final int count;
    private final Context context;
    private final KnownBases known;

    SampleIntegrator(RandomVector law, Sequence sequence, int count, Context context) {
        super(sample(law, sequence, count, 0, context.emphasis(), context), context.workers());
        this.law = law;
        this.sequence = sequence;
        this.count = count;
        this.context = context;
        known = new KnownBases(points -> sample(law, sequence, points, -6, context.emphasis(), context));
    }

    @Override
    KnownBases.Choice known(Subproblem subproblem, long points) {
        return points < FEW_POINTS ? KnownBases.Choice.NONE : known.at(subproblem, points);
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
    public Optional<Diagnostic> infiniteVariance(Subproblem subproblem) {
        return HeavyTails.warning(subproblem, coordinate -> true);
    }

    @Override
    public Accuracy assess(Subproblem subproblem, Estimate estimate) {
        return Accuracy.repeated(
                estimate,
                subproblem.block(),
                count,
                context,
                () -> neededEmphasis(subproblem),
                repetition(subproblem, count));
    }

    @Override
    public List<Accuracy> assessBoth(Subproblem subproblem, Estimate estimate, Subproblem other, Estimate atOther) {
        Repetition repetition = repetition(subproblem, count);
        int points = count;
        List<List<Tangent>> pairs =
                context.repeat(1, subproblem.block(), 2L * points, number -> repetition.runBoth(number, points, other));
        List<Estimate> estimates = List.of(estimate, atOther);
        return IntStream.range(0, pairs.stream().mapToInt(List::size).min().orElse(1))
                .mapToObj(which -> Accuracy.of(
                        estimates.get(which),
                        pairs.stream().map(pair -> pair.get(which)).toList()))
                .toList();
    }

    @Override
    public Accuracy repeat(Subproblem subproblem, Estimate estimate, int points, int stream) {
        return Accuracy.repeated(estimate, subproblem.block(), points, stream, context, repetition(subproblem, points));
    }

    private static Scenarios sample(
            RandomVector law, Sequence sequence, int points, int number, Emphasis emphasis, Context context) {
        return context.design()
                .flatMap(Design::rotation)
                .filter(unused -> emphasis.isNone())
                .map(rotation -> rotation.sample(law, sequence, points, context.seed(number)))
                .orElseGet(() -> Scenarios.sample(law, sequence, points, context.seed(number), emphasis));
    }

    private Repetition repetition(Subproblem subproblem, int points) {
        return new Repetition(
                subproblem, known(subproblem, (long) context.replications() * points), law, sequence, context);
    }

    /** It may travel to other machines, so it holds nothing of the integrator. */
    private record Repetition(
            Subproblem subproblem, KnownBases.Choice known, RandomVector law, Sequence sequence, Context context)
            implements Accuracy.Repetition {
        @Override
        public Estimate run(int number, int points, Emphasis emphasis) {
            return Estimate.of(Bunching.tally(
                    subproblem,
                    sample(law, sequence, points, number, emphasis, context),
                    new WarmStarts(subproblem.block(), 0),
                    known,
                    context.workers()));
        }

        List<Tangent> runBoth(int number, int points, Subproblem other) {
            Scenarios sample = sample(law, sequence, points, number, context.emphasis(), context);
            return Bunching.tallyBoth(subproblem, other, sample, known, context.workers()).stream()
                    .map(tallies -> Estimate.of(tallies).total())
                    .toList();
        }
    }
}
