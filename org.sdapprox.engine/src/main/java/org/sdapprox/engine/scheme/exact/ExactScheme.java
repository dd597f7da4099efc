package org.sdapprox.engine.scheme.exact;

import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Integrator;
import org.sdapprox.engine.scheme.Scheme;
import org.sdapprox.engine.scheme.SchemeEntry;

/** The true expectation: a sum over all finite outcomes, and within each an integral over the bases' regions. */
public final class ExactScheme implements Scheme {
    public static final SchemeEntry ENTRY = new SchemeEntry(
            "exact",
            "computes the expectation exactly: sums over the discrete outcomes, and integrates "
                    + "over the region in which each second-stage basis is optimal",
            List.of(),
            spec -> new ExactScheme());

    @Override
    public Optional<String> objection(Block block) {
        return ExactIntegrator.objection(block, block.random());
    }

    @Override
    public boolean takesAnyDistribution() {
        return true;
    }

    @Override
    public Integrator prepare(Subproblem pilot, Context context) {
        return new ExactIntegrator(pilot.block().random(), context.workers(), WorkLimit.REQUESTED);
    }
}
