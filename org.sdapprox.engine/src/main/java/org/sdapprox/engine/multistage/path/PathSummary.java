package org.sdapprox.engine.multistage.path;

import java.util.List;
import java.util.Map;
import org.sdapprox.engine.multistage.policy.Policy;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.outcomes.OutcomeSummary;

/**
 * The distributions of all that happens under a policy. Each is over the paths that reach its stage.
 *
 * @param paths how many were followed
 * @param exact whether those are all that there are, and not a sample
 * @param infeasible the probability of those that come to an infeasible stage
 * @param variables of all stages, in declaration order
 * @param random the numeric random values, in declaration order
 * @param marginals the marginal values of the states, by stage; none if the policy has no states
 */
public record PathSummary(
        int paths,
        boolean exact,
        double infeasible,
        List<Member> variables,
        List<Member> random,
        List<Member> marginals) {
    /** The distribution of something that belongs to a stage. */
    public record Member(int stage, OutcomeSummary.Entry entry) {}

    /**
     * Follows a policy along its paths, or along a sample that the settings' seed fixes. The time limit counts from
     * now.
     *
     * @throws ModelException if the run is stopped
     */
    public static PathSummary of(Policy policy, Settings settings) {
        return new PathSample(policy, settings).summary();
    }

    /** Returns the variables after the first stage, as a summary of two stages has them. */
    public OutcomeSummary later() {
        return new OutcomeSummary(
                variables.stream()
                        .filter(member -> member.stage > 1)
                        .map(Member::entry)
                        .toList(),
                Map.of());
    }
}
