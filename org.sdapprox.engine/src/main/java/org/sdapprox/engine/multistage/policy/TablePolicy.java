package org.sdapprox.engine.multistage.policy;

import java.util.Collections;
import java.util.List;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.multistage.tree.ScenarioTree;
import org.sdapprox.engine.multistage.tree.TreeProgram;
import org.sdapprox.engine.random.RandomVector;

/**
 * The policy that looks its decisions up in a solution of the extensive form. It has no states.
 *
 * @param tree the problem's whole tree
 * @param columns the solution, in the order of {@link TreeProgram}. Nobody changes the array
 */
public record TablePolicy(MultistageProblem problem, ScenarioTree tree, double[] columns) implements Policy {
    @Override
    public RandomVector random() {
        return problem.flat().random();
    }

    @Override
    public List<String> states(int stage) {
        return List.of();
    }

    @Override
    public double work() {
        return 1.0 + problem.variables().size();
    }

    @Override
    public Follower follower() {
        TreeProgram program = new TreeProgram(problem, tree);
        return (point, stages) -> {
            int node = 0;
            while (tree.stage(node) < stages && tree.child(node, point) >= 0) {
                node = tree.child(node, point);
            }
            int reached = tree.stage(node);
            double[] values = new double[problem.variables().size()];
            for (int variable = 0; variable < values.length; variable++) {
                values[variable] = problem.stageOfVariable(variable) <= reached
                        ? columns[program.column(node, variable)]
                        : Double.NaN;
            }
            List<double[]> none = Collections.nCopies(reached, new double[0]);
            return new Course(reached, values, none, none);
        };
    }
}
