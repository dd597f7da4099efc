package org.sdapprox.engine.solve.service;

import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Solution;

/** Solves a problem that has no service levels. */
public interface OrdinarySolver {

    /** Solves it, or fails with a {@link ModelException}. */
    Solution solve(TwoStageProblem problem, SchemeSpec scheme, Settings settings);
}
