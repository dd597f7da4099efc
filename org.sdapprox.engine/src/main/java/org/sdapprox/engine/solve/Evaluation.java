package org.sdapprox.engine.solve;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.scheme.SchemeChoice;

/**
 * The expected recourse at one decision, in the model's sense.
 *
 * @param decision the first-stage values by name, in declaration order
 * @param recourse the expected second-stage objective
 * @param objective the recourse plus the first-stage objective
 * @param gradient of the recourse, keyed like the decision; a subgradient where it has a kink; empty if it is integer
 * @param attainments one for each service level of the problem
 * @param reached false if a limit ended the work, or a tolerance that the user gave was missed
 */
public record Evaluation(
        Map<String, Double> decision,
        double recourse,
        double objective,
        Map<String, Double> gradient,
        Optional<Hessian> hessian,
        ErrorStatement error,
        SchemeChoice scheme,
        boolean reached,
        List<Diagnostic> warnings,
        List<Attainment> attainments) {

    /** Creates the evaluation of a problem without service levels. */
    public Evaluation(
            Map<String, Double> decision,
            double recourse,
            double objective,
            Map<String, Double> gradient,
            Optional<Hessian> hessian,
            ErrorStatement error,
            SchemeChoice scheme,
            boolean reached,
            List<Diagnostic> warnings) {
        this(decision, recourse, objective, gradient, hessian, error, scheme, reached, warnings, List.of());
    }
    /**
     * The second derivatives of the recourse, a row for each decision.
     *
     * @param error in the Frobenius norm, of the same kind as the other errors; infinite if unknown
     */
    public record Hessian(List<Map<String, Double>> rows, double error) {}

    /** Returns this evaluation with some earlier warnings before its own. */
    public Evaluation after(List<Diagnostic> earlier) {
        List<Diagnostic> all =
                Stream.concat(earlier.stream(), warnings.stream()).distinct().toList();
        return new Evaluation(
                decision, recourse, objective, gradient, hessian, error, scheme, reached, all, attainments);
    }
}
