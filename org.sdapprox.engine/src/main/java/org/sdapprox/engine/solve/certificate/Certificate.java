package org.sdapprox.engine.solve.certificate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.Explanations;

/**
 * What is known of a decision and of the optimum, for the model as written and as a minimisation.
 *
 * @param estimate of the decision's true objective, within the bounds
 * @param gap how much worse than the optimum the decision can be, which is at most the width of the bounds
 * @param contradiction the warning that proven bounds crossed, and were withdrawn
 */
public record Certificate(Bounds bounds, double estimate, double gap, Optional<Diagnostic> contradiction) {
    /** Of the objective's terms: bounds this close are narrow even where the terms cancel to nothing. */
    private static final double NARROW = 100 * Tolerances.VALUE;

    public Certificate {
        estimate = Math.max(bounds.lower(), Math.min(bounds.upper(), estimate));
        gap = Math.max(0, Math.min(gap, bounds.upper() - bounds.lower()));
    }

    Certificate(Bounds bounds, double estimate, Optional<Diagnostic> contradiction) {
        this(bounds, estimate, Double.POSITIVE_INFINITY, contradiction);
    }

    Certificate withGap(double known) {
        return new Certificate(bounds, estimate, known, contradiction);
    }

    /** Returns the certificate that claims nothing. */
    static Certificate none(double estimate) {
        return new Certificate(Bounds.NONE, estimate, Optional.empty());
    }

    /**
     * Returns the certificate of two bounds, which may cross.
     *
     * @param rounding by how much proven ones may
     */
    public static Certificate of(double lower, double upper, boolean statistical, double estimate, double rounding) {
        if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
            return none(estimate);
        }
        double crossing = Math.max(0, lower - upper);
        if (!statistical && !(crossing <= rounding)) {
            return new Certificate(Bounds.NONE, estimate, Optional.of(Explanations.crossedBounds(crossing)));
        }
        // Bounds that cross by chance are off by at least their difference, and either may be the one.
        double margin = statistical ? 2 * crossing : crossing;
        return new Certificate(
                new Bounds(lower - margin, upper + margin, statistical ? Assurance.STATISTICAL : Assurance.PROVEN),
                estimate,
                Optional.empty());
    }

    /**
     * Returns the warnings that the bounds have crossed or are far apart.
     *
     * @param terms the size of the objective's terms
     * @param advice what would narrow the bounds, with the punctuation before it
     */
    public List<Diagnostic> warnings(double constant, double terms, String advice) {
        List<Diagnostic> warnings = new ArrayList<>(contradiction.stream().toList());
        double size = Math.abs(estimate - constant);
        if (!(width() <= Math.max(Tolerances.CERTIFIED * size, NARROW * terms))) {
            warnings.add(Explanations.wideBounds(width() / size, advice));
        }
        return warnings;
    }

    double width() {
        return bounds.upper() - bounds.lower();
    }
}
