package org.sdapprox.engine.scheme.bounding;

import java.util.List;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.integration.Bunching;
import org.sdapprox.engine.scheme.Accuracy;
import org.sdapprox.engine.scheme.Estimate;
import org.sdapprox.engine.scheme.Tangent;
import org.sdapprox.engine.scheme.exact.Slopes;

/**
 * What a partition proves of a block's expected recourse at one decision.
 *
 * @param lower Jensen's bound
 * @param upper a bound from above, or infinite
 * @param gradientError how far the gradient of Jensen's bound may be from the true one
 */
record Bracket(Estimate lower, double upper, double gradientError) {
    /** The most corners to solve at for the sake of an error statement, times the size of the linear program. */
    private static final double MOST_WORK = 1e8;

    static Bracket of(Cells cells, Subproblem subproblem, Workers workers) {
        Block block = subproblem.block();
        Estimate lower = Estimate.of(Bunching.tally(subproblem, cells.means(), workers));
        double corners = cells.cornerCount();
        Cells.Survey survey = cells.hasFewCorners()
                        || corners * (50 + block.rows() + block.program().columns()) <= MOST_WORK
                ? cells.survey(subproblem, workers)
                : new Cells.Survey(Double.POSITIVE_INFINITY, 1);
        Slopes slopes = Slopes.of(subproblem, workers);
        return new Bracket(
                lower,
                Math.min(survey.upper(), lower.total().value() + slopes.change(cells.distances())),
                slopes.gradientChange(survey.bent()) + lower.gradientDoubt());
    }

    /** Returns the accuracy of an estimate that is a bound from above. */
    Accuracy ofUpper(Estimate estimate, double excess) {
        Tangent total = estimate.total();
        double doubt = estimate.valueDoubt();
        return new Accuracy(
                doubt,
                Math.max(0, total.value() - lower.total().value()) + doubt + lower.valueDoubt(),
                gradientError
                        + Vectors.norm(
                                Vectors.minus(total.gradient(), lower.total().gradient())),
                excess + doubt,
                List.of());
    }
}
