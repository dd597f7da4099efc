package org.sdapprox.engine.solve.compare;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.scheme.Ladder;

/**
 * What a rung of a ladder gave, in the model's sense, before there is a reference to measure it against.
 *
 * @param stated empty if the time did not suffice to state the error
 */
record Trial(
        Ladder.Rung rung,
        double seconds,
        double recourse,
        Map<String, Double> gradient,
        Optional<ErrorStatement> stated,
        List<Diagnostic> warnings) {
    Comparison.Run against(Comparison.Reference reference) {
        return new Comparison.Run(
                rung.spec().toString(),
                rung.effort(),
                seconds,
                recourse,
                Math.abs(recourse - reference.recourse()),
                Vectors.norm(Vectors.minus(vector(gradient), vector(reference.gradient()))),
                stated);
    }

    ErrorStatement error() {
        return stated.orElse(ErrorStatement.UNKNOWN);
    }

    /** Returns whether this claims to be better than another answer in both value and gradient. */
    boolean beats(ErrorStatement other) {
        return error().value() < other.value() && error().gradient() < other.gradient();
    }

    Comparison.Reference asReference(String reason) {
        return new Comparison.Reference(
                rung.spec().name(), rung.spec().toString(), false, reason, recourse, gradient, error(), warnings);
    }

    private static double[] vector(Map<String, Double> named) {
        return named.values().stream().mapToDouble(Double::doubleValue).toArray();
    }
}
