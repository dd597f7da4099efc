package org.sdapprox.engine.solve.discretize;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.solve.Bounds;

/**
 * How far the optimum of a discretization may be from that of the model as written.
 *
 *
 * @param truth bounds on the model's optimum
 * @param obstacle why the error is not known, as a clause; otherwise empty
 */
public record ExportError(ErrorStatement statement, Bounds truth, String obstacle) {
    /** That of the model's own distribution. */
    public static final ExportError EXACT = new ExportError(ErrorStatement.of(0, Assurance.PROVEN), Bounds.NONE, "");

    /** That of rows that only approximate some service levels. */
    static final ExportError LOOSE_LEVELS = unknown(Bounds.NONE, "the service levels are only approximated");

    static ExportError unknown(Bounds truth, String obstacle) {
        return new ExportError(ErrorStatement.UNKNOWN, truth, obstacle);
    }

    /** Says what is approximated, as a clause, unless this is {@link #EXACT}. */
    public String approximation() {
        return equals(LOOSE_LEVELS)
                ? "linear rows approximate the model's service levels"
                : "the scenarios approximate the model's distribution";
    }

    /** Returns the error and its kind in a few words. */
    public String summary() {
        double error = statement.value();
        if (error == 0) {
            return "none beyond rounding (proven)";
        }
        // Rounding to two digits takes off at most 5%.
        return Double.isFinite(error)
                ? "at most " + Words.number(1.05 * error, 2) + " in the optimum (" + word(statement.kind()) + ")"
                : "not known (none), because " + obstacle;
    }

    /** Returns a sentence on the model's optimum, or nothing if it has no bounds. */
    public Optional<String> trueOptimum() {
        List<String> ends = new ArrayList<>();
        if (Double.isFinite(truth.lower())) {
            ends.add("at least " + Words.number(truth.lower(), 12));
        }
        if (Double.isFinite(truth.upper())) {
            ends.add("at most " + Words.number(truth.upper(), 12));
        }
        return Optional.of("The model's optimum is " + Words.list(ends) + " (" + word(truth.kind()) + ").")
                .filter(sentence -> !ends.isEmpty());
    }

    private static String word(Assurance kind) {
        return kind == Assurance.STATISTICAL
                ? "statistical, with " + Words.number(100 * Assurance.CONFIDENCE) + "% confidence"
                : "proven";
    }
}
