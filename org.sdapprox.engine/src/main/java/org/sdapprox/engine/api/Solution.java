package org.sdapprox.engine.api;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.report.Wording;

/** The result of a solve, in the model's own sense. Its status, bounds and warnings say how far to trust it. */
public final class Solution {
    private final org.sdapprox.engine.solve.Solution result;
    private final Set<Variable> variables;

    private final Optional<Policy> policy;

    Solution(org.sdapprox.engine.solve.Solution result, Set<Variable> variables, Optional<Policy> policy) {
        this.policy = policy;
        this.result = result;
        this.variables = variables;
    }

    /** Returns whether the search was finished. */
    public Status status() {
        return result.status() == org.sdapprox.engine.solve.Solution.Status.OPTIMAL ? Status.COMPLETE : Status.LIMIT;
    }

    /** Returns the decision's objective as the scheme computes it. {@link #bounds} speaks of the true optimum. */
    public double objective() {
        return result.objective();
    }

    /** Returns the best estimate of the decision's true objective, which lies within the {@link #bounds}. */
    public double estimate() {
        return result.estimate();
    }

    /**
     * Returns how much worse than the optimum the decision can be, in the objective's units and with the assurance of
     * the {@link #bounds}. It is often far below their width, and infinite if it is not known.
     */
    public double gap() {
        return result.gap();
    }

    /** Returns the first-stage values by name, in declaration order. */
    public Map<String, Double> decision() {
        return Collections.unmodifiableMap(result.decision());
    }

    /**
     * Returns the value of the decision that has a name such as {@code capacity[2]}.
     *
     * @throws SdapproxException if there is none; a recourse variable has no single value
     */
    public double value(String name) {
        Double value = result.decision().get(name);
        if (value == null) {
            throw SdapproxException.input(
                    "unknown-name",
                    "'" + name + "' is no first-stage variable, and only those have a single value; the solution has "
                            + (decision().isEmpty()
                                    ? "none"
                                    : Words.list(decision().keySet())));
        }
        return value;
    }

    /**
     * Returns the value of a decision.
     *
     * @throws SdapproxException for a recourse variable, or one that is not part of the problem that was solved
     */
    public double value(Variable decision) {
        if (!variables.contains(decision)) {
            throw SdapproxException.input(
                    "other-model",
                    "the variable " + decision + " is not part of the problem that was solved; build its model and"
                            + " solve that");
        }
        return value(decision.name());
    }

    /**
     * Returns the rule for the decisions of every stage.
     *
     * @throws SdapproxException unless this is from {@link Problem#solve} on more than two stages
     */
    public Policy policy() {
        return policy.orElseThrow(() -> SdapproxException.input(
                "multistage",
                "only a solve of more than two stages keeps a policy, and a sweep keeps none; with two stages,"
                        + " Problem.outcomes gives the recourse to a decision"));
    }

    /** Returns bounds on the optimum of the model as written. */
    public Bounds bounds() {
        return new Bounds(result.bounds());
    }

    /** Returns how far the decision meets each chance constraint and each constraint on an expectation, by name. */
    public Map<String, ServiceLevel> serviceLevels() {
        return ServiceLevel.byName(result.attainments());
    }

    /** Returns the scheme that was used. */
    public Scheme scheme() {
        return new Scheme(result.scheme());
    }

    /** Returns what qualifies the result, such as the limit that was reached or outcomes that were left out. */
    public List<Diagnostic> warnings() {
        return Diagnostic.all(result.warnings());
    }

    /** Returns a summary for people to read, with a line for each warning. */
    @Override
    public String toString() {
        String summary = status() + ": objective " + Wording.estimate(result) + "; true optimum " + bounds();
        return summary + "; scheme " + scheme() + Diagnostic.lines(warnings());
    }
}
