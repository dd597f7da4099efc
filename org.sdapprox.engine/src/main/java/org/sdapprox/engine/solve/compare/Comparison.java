package org.sdapprox.engine.solve.compare;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.scheme.ErrorStatement;

/**
 * The errors of schemes at one decision, against their effort and time, in the model's sense.
 *
 * @param series the ladders of which at least one rung was climbed
 * @param skipped the others
 * @param complete false if the run was cancelled, or if its time was up before some ladder had a turn
 * @param warnings the reference's, and one if the gradient is not unique
 */
public record Comparison(
        Map<String, Double> decision,
        Reference reference,
        List<Series> series,
        List<Skipped> skipped,
        boolean complete,
        List<Diagnostic> warnings) {
    /**
     * What errors are measured against. A distance from it that is within its own error says nothing more than that.
     *
     * @param exact whether it approximates nothing
     * @param reason why it was taken, in a sentence
     */
    public record Reference(
            String scheme,
            String spec,
            boolean exact,
            String reason,
            double recourse,
            Map<String, Double> gradient,
            ErrorStatement error,
            List<Diagnostic> warnings) {}

    /**
     * One variant of a scheme at rising effort.
     *
     * @param label the scheme with the options that stay fixed
     * @param option the option that rises; empty if there is none
     * @param notes why rungs are missing
     */
    public record Series(String label, String scheme, String option, List<Run> runs, List<String> notes) {}

    /**
     * One evaluation.
     *
     * @param effort the value of the rising option, or 1
     * @param seconds the time to prepare the scheme and get value and gradient, without that to state their error
     * @param valueError the distance from the reference's value
     * @param gradientError the Euclidean distance from its gradient
     * @param stated what the scheme itself says of its error, unless the time did not suffice to find out
     */
    public record Run(
            String spec,
            double effort,
            double seconds,
            double recourse,
            double valueError,
            double gradientError,
            Optional<ErrorStatement> stated) {}

    /** A scheme or one of its variants that has no runs, and why. */
    public record Skipped(String label, String reason) {}
}
