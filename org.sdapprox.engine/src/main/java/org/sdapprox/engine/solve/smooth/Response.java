package org.sdapprox.engine.solve.smooth;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;

/**
 * The cheapest recourse of some blocks under some multipliers, at one decision.
 *
 * @param recourse the second stage without those multipliers
 * @param sums of the recourse terms of each constraint, with the sign under which they are to be small
 */
record Response(Recourse recourse, List<Subproblem> subproblems, List<List<Constraint.Term>> sums) {
    /** Returns the mean of each sum, and after them that of the cost, over some scenarios for each block. */
    double[] means(Function<Subproblem, Scenarios> scenarios) {
        TwoStageProblem problem = recourse.problem();
        double sense = problem.objective().sense().sign();
        double[] means = new double[sums.size() + 1];
        for (Subproblem subproblem : subproblems) {
            List<Integer> variables = subproblem.block().names().variables();
            List<List<Constraint.Term>> rows = new ArrayList<>();
            sums.forEach(sum -> rows.add(sum.stream()
                    .filter(term -> Collections.binarySearch(variables, term.variable()) >= 0)
                    .toList()));
            rows.add(variables.stream()
                    .map(index -> new Constraint.Term(
                            index, problem.variables().get(index).cost().times(sense)))
                    .toList());
            Vectors.add(1, average(subproblem, scenarios.apply(subproblem), rows), means);
        }
        return means;
    }

    /** Returns the means of some sums of a block's variables, under its optimal recourse. */
    private static double[] average(Subproblem subproblem, Scenarios scenarios, List<List<Constraint.Term>> sums) {
        Block block = subproblem.block();
        double[] averages = new double[sums.size()];
        double[] point = new double[block.random().dimension()];
        double mass = 0;
        try (PointSolver solver = subproblem.open()) {
            for (long index = 0; index < scenarios.count(); index++) {
                double weight = scenarios.place(index, point);
                if (block.support().admits(point)) {
                    solver.solve(point);
                    double[] values = solver.simplex().values();
                    double[] whole = block.names().inProblem(point);
                    mass += weight;
                    for (int sum = 0; sum < averages.length; sum++) {
                        for (Constraint.Term term : sums.get(sum)) {
                            int column = Collections.binarySearch(block.names().variables(), term.variable());
                            averages[sum] += weight * term.coefficient().at(whole) * values[column];
                        }
                    }
                }
            }
        }
        return Vectors.times(1 / mass, averages);
    }
}
