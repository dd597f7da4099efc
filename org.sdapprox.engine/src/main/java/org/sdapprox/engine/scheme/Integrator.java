package org.sdapprox.engine.scheme;

import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.random.points.Emphasis;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.InfeasibleRecourse;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;

/**
 * A scheme at work on one block, which has a gradient to go with its value and so can drive Benders decomposition. It
 * may be a {@link HessianIntegrator} and a {@link BasisIntegrator} as well.
 */
public interface Integrator extends ValueIntegrator {
    @Override
    default double value(Subproblem subproblem) {
        return estimate(subproblem).total().value();
    }
    /** Returns the block's expected recourse and its gradient. */
    Estimate estimate(Subproblem subproblem);

    /** Returns how far an estimate may be from the truth. This may cost more than the estimate did. */
    Accuracy assess(Subproblem subproblem, Estimate estimate);

    /**
     * Under auto, does the same at two decisions, with the same points at both. The second accuracy is missing if a
     * point is infeasible at the second decision.
     */
    default List<Accuracy> assessBoth(Subproblem subproblem, Estimate estimate, Subproblem other, Estimate atOther) {
        Accuracy own = assess(subproblem, estimate);
        try {
            return List.of(own, assess(other, atOther));
        } catch (InfeasibleRecourse infeasible) {
            return List.of(own);
        }
    }

    /**
     * For a scheme of points under auto, assesses with repetitions of any size. Those of one stream and size have
     * the same points at every decision, and those of different streams are independent.
     */
    default Accuracy repeat(Subproblem subproblem, Estimate estimate, int points, int stream) {
        return assess(subproblem, estimate);
    }

    /**
     * For a scheme that claims to be exact, returns what contradicts an estimate, as a clause.
     *
     * @param thorough whether the check may solve at further points
     */
    default Optional<String> contradiction(Subproblem subproblem, Estimate estimate, boolean thorough) {
        return Optional.empty();
    }

    /** For a scheme of points, returns the warning that its repetitions show nothing of its error, if they do not. */
    default Optional<Diagnostic> infiniteVariance(Subproblem subproblem) {
        return Optional.empty();
    }

    /** For a scheme of points, returns the emphasis on rare outcomes that it needs at a decision. */
    default Emphasis neededEmphasis(Subproblem subproblem) {
        return Emphasis.NONE;
    }

    /** Returns the scenarios that stand for the distribution at every decision, if the scheme has such. */
    default Optional<Scenarios> scenarios() {
        return Optional.empty();
    }

    /** For a scheme that restricts the recourse, returns the programs whose optima add up to its estimate. */
    default List<Restriction> restrictions(Block block) {
        return List.of();
    }

    /** Returns whether an estimate meets every outcome, so that it would find any infeasible one. */
    default boolean coversSupport() {
        return false;
    }

    /**
     * Returns whether the estimate is a convex function of the decision, with its gradient a subgradient. If not, a
     * solve follows the gradient alone.
     */
    default boolean isConvex() {
        return true;
    }

    /** Returns a proven bound on the error of the value, for a scheme whose own statement is statistical. */
    default double worstCase(Subproblem subproblem) {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns what the user should know of the scheme on this block. */
    default List<Diagnostic> warnings() {
        return List.of();
    }
}
