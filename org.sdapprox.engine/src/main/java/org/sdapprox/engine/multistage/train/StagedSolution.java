package org.sdapprox.engine.multistage.train;

import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.multistage.policy.Policy;
import org.sdapprox.engine.solve.Solution;

/**
 * The result of a multistage solve.
 *
 * @param solution with the first stage's decision. Its gap is that of this decision, if the later ones are optimal
 */
public record StagedSolution(Solution solution, Policy policy) {
    StagedSolution limited(Diagnostic reason) {
        return new StagedSolution(solution.limited(reason), policy);
    }
}
