package org.sdapprox.engine.scheme;

import java.util.Optional;
import org.sdapprox.engine.recourse.block.Subproblem;

/** An integrator that may have second derivatives, for Newton steps and for {@code evaluate --hessian}. */
public interface HessianIntegrator extends Integrator {
    /** Returns the Hessian if there is one: with its error, or else roughly and fast, for a Newton step. */
    Optional<Curvature> curvature(Subproblem subproblem, Estimate estimate, boolean measured);
}
