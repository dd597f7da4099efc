package org.sdapprox.engine.multistage.path;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.multistage.policy.Course;
import org.sdapprox.engine.multistage.policy.Policy;

/**
 * What a policy decides in one stage, if the earlier decisions were its own.
 *
 * @param values of the stage's variables, in declaration order
 * @param states the values of what the stage hands on; none if the policy has no states
 * @param marginals the change of the expected objective for one more unit of each of those, as the cuts have it
 */
public record NextDecision(
        int stage, Map<String, Double> values, Map<String, Double> states, Map<String, Double> marginals) {
    /**
     * Returns the decision of a stage after some observations.
     *
     * @throws ModelException if the policy comes to an infeasible stage
     */
    public static NextDecision of(Policy policy, Observed observed) {
        return of(policy, observed.point, observed.stage);
    }

    /** Returns the decision of the first stage. */
    public static NextDecision first(Policy policy) {
        return of(policy, new double[policy.problem().flat().random().dimension()], 1);
    }

    private static NextDecision of(Policy policy, double[] point, int stage) {
        MultistageProblem problem = policy.problem();
        Course course = policy.follower().follow(point, stage);
        if (course.stages() < stage) {
            throw new ModelException(
                    ModelException.Kind.INFEASIBLE,
                    "infeasible-path",
                    "after these values and the policy's earlier decisions, no decision of stage "
                            + (course.stages() + 1)
                            + " is feasible, or none leaves every later outcome feasible; check the values,"
                            + " or add slack variables with a penalty cost",
                    Location.NONE);
        }
        Map<String, Double> values = new LinkedHashMap<>();
        for (int variable : problem.variablesOf(stage)) {
            values.put(problem.variables().get(variable).name(), course.values()[variable]);
        }
        List<String> names = policy.states(stage);
        return new NextDecision(
                stage,
                Collections.unmodifiableMap(values),
                named(names, course.states().get(stage - 1)),
                named(names, course.marginals().get(stage - 1)));
    }

    private static Map<String, Double> named(List<String> names, double[] numbers) {
        Map<String, Double> named = new LinkedHashMap<>();
        names.forEach(name -> named.put(name, numbers[named.size()]));
        return Collections.unmodifiableMap(named);
    }
}
