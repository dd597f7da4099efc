package org.sdapprox.engine.scheme.truncation;

import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Integrator;
import org.sdapprox.engine.scheme.Option;
import org.sdapprox.engine.scheme.Scheme;
import org.sdapprox.engine.scheme.SchemeEntry;

/** Scaling truncation: the distribution conditioned on its bounded support, shrunk towards the mean. */
public record ScalingScheme(double factor) implements Scheme {
    private static final Option<Double> FACTOR = Option.real(
            "factor", "0.99", BoxScheme.SHARE, BoxScheme::isShare, "the size of the copy relative to the support");

    public static final SchemeEntry ENTRY = new SchemeEntry(
                    "scaling",
                    "truncates a bounded distribution to a copy of its support that is shrunk towards the mean",
                    List.of(FACTOR),
                    spec -> new ScalingScheme(spec.get(FACTOR)))
            .withLadder("", FACTOR, BoxScheme.SHARES);

    @Override
    public Optional<String> objection(Block block) {
        return block.random().continuous().stream()
                .filter(random ->
                        Double.isInfinite(random.law().upper() - random.law().lower()))
                .findFirst()
                .map(random -> "the support of " + random.name()
                        + " is unbounded (box and levelset truncate such distributions)");
    }

    @Override
    public Integrator prepare(Subproblem pilot, Context context) {
        return Truncation.ofFactors(pilot, this::truncate, context);
    }

    private Law truncate(Law law) {
        return Laws.truncated(
                law,
                law.lower() + (1 - factor) * (law.mean() - law.lower()),
                law.upper() - (1 - factor) * (law.upper() - law.mean()));
    }
}
