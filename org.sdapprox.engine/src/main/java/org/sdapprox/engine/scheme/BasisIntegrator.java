package org.sdapprox.engine.scheme;

import java.util.List;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.geometry.Moments;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.recourse.integration.Condensation;

/** An integrator that knows which bases are optimal, for {@code bases} and for exports. */
public interface BasisIntegrator extends Integrator {
    /** Returns the optimal bases with the probabilities that the scheme gives them, the most probable first. */
    List<BasisShare> bases(Subproblem subproblem);

    /**
     * For a scheme with neither {@link #scenarios} nor {@link #restrictions}, returns conditional means that have its
     * value and gradient at a decision.
     */
    default Condensation condensed(Subproblem subproblem) {
        Scenarios means = Scenarios.conditionedOn(bases(subproblem).stream()
                .map(share -> new Moments(share.probability(), share.mean(), 0))
                .toList());
        return () -> means;
    }
}
