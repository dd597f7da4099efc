package org.sdapprox.engine.scheme;

import java.util.List;
import java.util.Map;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.lp.Vectors;

/**
 * How an expectation relates to that of the model as written, as a minimisation. Each of the two bounds may fail with
 * half the probability that the confidence allows.
 *
 * @param estimate the best estimate of the true expected recourse at this decision
 * @param upper a bound on the true expected recourse at this decision
 * @param excess a bound on how far the scheme's value lies above the true one at the true optimum
 * @param repetitions the independent estimates of the whole expected recourse on which the bounds rest, if any
 * @param doubt the proven part of the error, which comes on top of what those show
 * @param contradictions by the number of the block, the warnings that its exact result failed a check
 */
public record Assessment(
        ErrorStatement error,
        double estimate,
        double upper,
        double excess,
        List<Tangent> repetitions,
        double doubt,
        Map<Integer, Diagnostic> contradictions) {
    /** The code of the warning that a result which should have been proven failed a check. */
    public static final String WITHDRAWN = "proof-withdrawn";

    public Assessment contradictedBy(Map<Integer, Diagnostic> warnings) {
        return new Assessment(error, estimate, upper, excess, repetitions, doubt, warnings);
    }

    /** Returns this assessment without a stated error. The rest may still steer a search. */
    public Assessment withoutError() {
        return new Assessment(ErrorStatement.UNKNOWN, estimate, upper, excess, repetitions, doubt, contradictions);
    }

    /** Returns whether the bounds rest on repetitions. */
    public boolean statistical() {
        return !repetitions.isEmpty();
    }

    public static Assessment of(Tangent estimate, Accuracy accuracy, double worstCase) {
        List<Tangent> repetitions = accuracy.repetitions();
        double value = Math.max(accuracy.under(), accuracy.over());
        if (repetitions.isEmpty()) {
            Assurance kind = Double.isFinite(Math.min(value, accuracy.gradient())) ? Assurance.PROVEN : Assurance.NONE;
            return new Assessment(
                    new ErrorStatement(value, accuracy.gradient(), kind, worstCase),
                    estimate.value(),
                    estimate.value() + accuracy.under(),
                    accuracy.excess(),
                    repetitions,
                    value,
                    Map.of());
        }
        int count = repetitions.size();
        Tangent mean = Tangent.sum(repetitions).times(1.0 / count);
        double valueVariance = 0;
        double gradientVariance = 0;
        for (Tangent repetition : repetitions) {
            valueVariance += Math.pow(repetition.value() - mean.value(), 2) / (count - 1);
            gradientVariance +=
                    Math.pow(Vectors.norm(Vectors.minus(repetition.gradient(), mean.gradient())), 2) / (count - 1);
        }
        StudentInterval values = new StudentInterval(mean.value(), valueVariance, count);
        double valueError = values.radius(Math.abs(estimate.value() - mean.value()));
        double gradientError = new StudentInterval(0, gradientVariance, count)
                .radius(Vectors.norm(Vectors.minus(estimate.gradient(), mean.gradient())));
        double margin = values.halfWidthOfOne();
        return new Assessment(
                new ErrorStatement(
                        value + valueError,
                        accuracy.gradient() + gradientError,
                        Double.isFinite(Math.min(value, accuracy.gradient())) ? Assurance.STATISTICAL : Assurance.NONE,
                        worstCase),
                mean.value(),
                mean.value() + margin / Math.sqrt(count) + accuracy.under(),
                // The spread here stands in for that at the true optimum, and an excess that is plain to see is added.
                margin + Math.max(0, estimate.value() - mean.value()) + accuracy.excess(),
                repetitions,
                value,
                Map.of());
    }
}
