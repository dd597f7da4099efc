package org.sdapprox.engine.solve.bases;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.scheme.SchemeChoice;

/**
 * The optimal bases of the second stage at one decision, in the model's names and sense.
 *
 * @param parts the independent blocks of the second stage, each with bases of its own
 * @param exact whether probabilities and means are those of the model as written, not a scheme's estimates
 */
public record BasisTable(
        Map<String, Double> decision, List<Part> parts, boolean exact, SchemeChoice scheme, List<Diagnostic> warnings) {
    /**
     * A block of the second stage.
     *
     * @param number counts from 1
     * @param bases the most probable first
     */
    public record Part(int number, List<String> rows, List<String> variables, List<Entry> bases) {}

    /**
     * One optimal basis.
     *
     * @param interval proven bounds on the probability, where the scheme has them
     * @param basic the basic variables; a slack goes by the name of its row
     * @param atUpper the other variables and ranged rows that have two bounds and rest at the upper one
     * @param recourse the conditional mean of the block's objective
     * @param duals the derivatives of that objective by the rows' right-hand sides
     * @param mean the conditional means of the block's named random values
     * @param region where, within the support, the basis is optimal, the walls nearest to the mean first; unknown
     *     under random costs or recourse coefficients
     */
    public record Entry(
            double probability,
            Optional<BasisShare.Interval> interval,
            List<String> basic,
            List<String> atUpper,
            double recourse,
            Map<String, Double> duals,
            Map<String, Double> mean,
            Optional<List<Inequality>> region) {}
}
