package org.sdapprox.engine.solve;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.scheme.SchemeChoice;

/**
 * The result of a solve, in the model's sense.
 *
 * @param objective the objective of the decision, as the scheme computes it
 * @param estimate the best estimate of the decision's true objective, which lies within the bounds
 * @param gap how much worse than the optimum the decision can be, as surely as the bounds hold; infinite if unknown
 * @param decision the first-stage values by name, in declaration order
 * @param prices the derivatives of the scheme's optimum by the sides of the first-stage rows; none if they are unknown
 * @param attainments one for each service level of the problem
 */
public record Solution(
        Status status,
        double objective,
        double estimate,
        double gap,
        Map<String, Double> decision,
        Map<String, Double> prices,
        Bounds bounds,
        SchemeChoice scheme,
        int iterations,
        History history,
        List<Diagnostic> warnings,
        List<Attainment> attainments) {
    /** The code of the warning that the bounds are far apart, or missing. */
    static final String WIDE_BOUNDS = "wide-bounds";

    /** How a solve that found a decision ended. */
    public enum Status {
        /** The decision is optimal under the scheme, within the tolerance. */
        OPTIMAL,
        /** A limit or a cancellation ended the search; the decision is the best one found. */
        LIMIT
    }

    /** Returns the decision's values in declaration order. */
    public double[] values() {
        return decision.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Returns whether the bounds show the decision to be within 1% of the optimum. */
    public boolean isCertified() {
        return warningsBesideBounds().size() == warnings.size();
    }

    /** Returns the warnings for a caller that does not report the bounds. */
    public List<Diagnostic> warningsBesideBounds() {
        return warnings.stream()
                .filter(warning -> !warning.code().equals(WIDE_BOUNDS))
                .toList();
    }

    /** Returns this solution with an amount added to one variable. */
    public Solution shifted(String variable, double amount) {
        Map<String, Double> moved = new LinkedHashMap<>(decision);
        moved.merge(variable, amount, Double::sum);
        return new Solution(
                status,
                objective,
                estimate,
                gap,
                Collections.unmodifiableMap(moved),
                prices,
                bounds,
                scheme,
                iterations,
                history,
                warnings,
                attainments);
    }

    /** Returns this solution as one that stopped at a limit, for a reason. */
    public Solution limited(Diagnostic reason) {
        List<Diagnostic> all =
                Stream.concat(warnings.stream(), Stream.of(reason)).toList();
        return new Solution(
                Status.LIMIT,
                objective,
                estimate,
                gap,
                decision,
                prices,
                bounds,
                scheme,
                iterations,
                history,
                all,
                attainments);
    }

    /** Returns this solution with no claim on the optimum, for a reason. */
    public Solution withoutBounds(Diagnostic reason) {
        double unknown = Double.POSITIVE_INFINITY;
        List<Diagnostic> all = Stream.concat(
                        warningsBesideBounds().stream(), Stream.of(reason, Explanations.wideBounds(unknown, "")))
                .toList();
        History none = new History(List.of(), false);
        return new Solution(
                status,
                objective,
                estimate,
                unknown,
                decision,
                prices,
                Bounds.NONE,
                scheme,
                iterations,
                none,
                all,
                attainments);
    }

    /** Returns this solution with another history. */
    public Solution after(History other) {
        return new Solution(
                status,
                objective,
                estimate,
                gap,
                decision,
                prices,
                bounds,
                scheme,
                iterations,
                other,
                warnings,
                attainments);
    }

    public Solution because(String reason) {
        SchemeChoice choice = new SchemeChoice(scheme.name(), scheme.spec(), reason);
        return new Solution(
                status,
                objective,
                estimate,
                gap,
                decision,
                prices,
                bounds,
                choice,
                iterations,
                history,
                warnings,
                attainments);
    }
}
