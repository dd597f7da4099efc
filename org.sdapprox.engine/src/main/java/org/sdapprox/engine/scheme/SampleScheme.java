package org.sdapprox.engine.scheme;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.Sequence;
import org.sdapprox.engine.recourse.Block;
import org.sdapprox.engine.recourse.Subproblem;

/** The average over a randomised point set. Independent sets of the same size measure its error. */
record SampleScheme(int count, Sequence sequence) implements Scheme, Serializable {
    static final Option<Integer> COUNT = Option.whole("n", 1024, 1, 1 << 30, "the number of points");
    static final Option<Sequence> SEQUENCE = Option.choice("sequence", Sequence.SOBOL, "the kind of points");
    static final List<String> COUNTS = List.of("16", "64", "256", "1024", "4096", "16384");

    static final SchemeEntry ENTRY = new SchemeEntry(
                    "sample",
                    "averages over quasi-random or random points; applies to every model",
                    List.of(COUNT, SEQUENCE),
                    spec -> new SampleScheme(spec.get(COUNT), spec.get(SEQUENCE)))
            .withLadder("sequence = sobol", COUNT, COUNTS)
            .withLadder("sequence = hammersley", COUNT, COUNTS)
            .withLadder("sequence = lhs", COUNT, COUNTS)
            .withLadder("sequence = mc", COUNT, COUNTS);

    @Override
    public Optional<String> objection(Block block) {
        return Optional.empty();
    }

    @Override
    public Integrator prepare(Subproblem pilot, Context context) {
        return under(pilot.block().random(), context);
    }

    /** Returns the scheme at work under a law on the block's support. */
    Integrator under(RandomVector law, Context context) {
        return new SampleIntegrator(law, sequence, count, context);
    }
}
