package org.sdapprox.engine.scheme.bounding;

import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Integrator;
import org.sdapprox.engine.scheme.Scheme;
import org.sdapprox.engine.scheme.SchemeEntry;
import org.sdapprox.engine.scheme.exact.ExactIntegrator;
import org.sdapprox.engine.scheme.exact.ExactScheme;

/** The {@link SeparableBound} over all of a block's factors. With only one, that is the expectation itself. */
public final class SeparableScheme implements Scheme {
    public static final SchemeEntry ENTRY = new SchemeEntry(
            "separable",
            "an upper bound on the expected cost: restricts the recourse to a sum of piecewise "
                    + "linear functions, each of one random variable",
            List.of(),
            spec -> new SeparableScheme());

    SeparableScheme() {}

    @Override
    public Optional<String> objection(Block block) {
        return isSingle(block) ? new ExactScheme().objection(block) : SeparableIntegrator.objection(block);
    }

    @Override
    public Integrator prepare(Subproblem pilot, Context context) {
        return isSingle(pilot.block())
                ? new ExactScheme().prepare(pilot, context)
                : new SeparableIntegrator(context.workers());
    }

    private static boolean isSingle(Block block) {
        return block.random().finite().size() + ExactIntegrator.dimension(block, block.random()) <= 1;
    }
}
