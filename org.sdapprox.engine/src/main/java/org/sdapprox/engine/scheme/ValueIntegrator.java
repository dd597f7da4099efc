package org.sdapprox.engine.scheme;

import org.sdapprox.engine.recourse.block.Subproblem;

/** The least that a scheme can do for a block. It solves at no point outside the block's support. */
public interface ValueIntegrator {
    /** Returns the block's expected recourse. */
    double value(Subproblem subproblem);
}
