package org.sdapprox.engine.scheme.sample;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.BasisIntegrator;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Integrator;
import org.sdapprox.engine.scheme.Option;
import org.sdapprox.engine.scheme.Scheme;
import org.sdapprox.engine.scheme.SchemeEntry;
import org.sdapprox.engine.scheme.SchemeSpec;

/** The average over a randomised point set. Independent sets of the same size measure its error. */
public record SampleScheme(int count, Sequence sequence) implements Scheme, Serializable {
    /** The default: enough for three digits on most models, and a power of 2 as Sobol's points need. */
    public static final int POINTS = 1024;

    public static final Option<Integer> COUNT = Option.whole("n", POINTS, 1, 1 << 30, "the sample size");
    public static final Option<Sequence> SEQUENCE = Option.choice(
            "sequence",
            Sequence.SOBOL,
            "how the sample is drawn (lhs is Latin hypercube sampling, and mc is plain Monte Carlo)");
    /** The scheme with its default options. */
    public static final SampleScheme DEFAULT = new SampleScheme(POINTS, Sequence.SOBOL);

    static final List<String> COUNTS = List.of("16", "64", "256", "1024", "4096", "16384");

    public static final SchemeEntry ENTRY = new SchemeEntry(
                    "sample",
                    "sample average approximation with quasi-random or random scenarios; applies to every model",
                    List.of(COUNT, SEQUENCE),
                    spec -> new SampleScheme(spec.get(COUNT), spec.get(SEQUENCE)))
            .withLadder("sequence = sobol", COUNT, COUNTS)
            .withLadder("sequence = hammersley", COUNT, COUNTS)
            .withLadder("sequence = lhs", COUNT, COUNTS)
            .withLadder("sequence = mc", COUNT, COUNTS);

    /** Returns the scheme with so many of Sobol's points. */
    public static SchemeSpec spec(int points) {
        return ENTRY.with(COUNT, points);
    }

    @Override
    public Optional<String> objection(Block block) {
        return Optional.empty();
    }

    @Override
    public boolean takesAnyDistribution() {
        return true;
    }

    @Override
    public Integrator prepare(Subproblem pilot, Context context) {
        return under(pilot.block().random(), context);
    }

    /** Returns the scheme at work under a distribution on the block's support. */
    public BasisIntegrator under(RandomVector law, Context context) {
        return new SampleIntegrator(law, sequence, count, context);
    }
}
