package org.sdapprox.engine.solve.discretize;

import java.util.List;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.scheme.SchemeChoice;

/**
 * A problem with finitely many scenarios in place of its distributions: all that a deterministic equivalent needs.
 *
 * @param parts the independent parts of the second stage; a variable or constraint in none is left out
 * @param induced fixed rows over first-stage variables that keep the recourse feasible beyond the scenarios
 * @param appraisal how far the optimum may be from the model's
 * @param restricted whether some parts are separable rules, which the problem then holds after the model's own items
 */
public record Discretization(
        TwoStageProblem problem,
        List<Part> parts,
        List<Constraint> induced,
        ExportError appraisal,
        boolean restricted,
        SchemeChoice scheme,
        List<Diagnostic> warnings) {
    /** Returns whether the scenarios are the model's own distribution, so that nothing is approximated. */
    public boolean exact() {
        return appraisal.equals(ExportError.EXACT);
    }

    /**
     * Takes this for the discretization of an ordinary problem that only approximates a model's service levels. What
     * was known of that problem's optimum then says nothing of the model's.
     */
    public Discretization approximating(ServiceLevel first) {
        Diagnostic loose = Diagnostic.warning(
                "loose-export",
                "the file only approximates the service levels, so the decision that a solver finds in it may miss"
                        + " one; check it with evaluate, or take the decision from solve",
                first.location());
        return new Discretization(
                problem,
                parts,
                induced,
                ExportError.LOOSE_LEVELS,
                restricted,
                scheme,
                Stream.concat(warnings.stream(), Stream.of(loose)).toList());
    }
    /**
     * Second-stage variables and constraints, by their indices in the problem, that are repeated for each of their own
     * scenarios. The probabilities of a part sum to 1.
     */
    public record Part(List<Integer> variables, List<Integer> constraints, Scenarios scenarios) {}
}
