package org.sdapprox.engine.multistage.policy;

import java.util.List;
import org.sdapprox.engine.model.MultistageProblem;

/**
 * What a policy does along one outcome. Nobody changes the arrays.
 *
 * @param stages the number of stages that were decided. If it is fewer than were asked for, the next one is infeasible,
 *     or what it shows cannot follow the earlier ones
 * @param values by variable of the problem; NaN for those of later stages
 * @param states for each stage that was decided, the values of {@link Policy#states}
 * @param marginals likewise, the change of the expected objective for one more unit of each state, as the cuts have it
 */
public record Course(int stages, double[] values, List<double[]> states, List<double[]> marginals) {
    /** Returns the objective of a course through all stages, at the point that it followed. */
    public double objective(MultistageProblem problem, double[] point) {
        double sum = problem.flat().objective().constant().at(point);
        for (int variable = 0; variable < values.length; variable++) {
            sum += problem.variables().get(variable).cost().at(point) * values[variable];
        }
        return sum;
    }
}
