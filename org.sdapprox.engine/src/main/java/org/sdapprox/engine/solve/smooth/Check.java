package org.sdapprox.engine.solve.smooth;

import java.util.List;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.scheme.Assessment;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.solve.oracle.Verdict;

/**
 * What is known of a function's true value at a decision, apart from the sample that a search sees.
 *
 * @param estimate of the value
 * @param upper a bound on it
 * @param excess how far the function that the search sees may lie above the true one, at the true optimum
 */
record Check(double estimate, double upper, double excess, boolean statistical, List<Diagnostic> warnings) {

    /** Returns the check of a sum. */
    Check plus(Check other) {
        return new Check(
                estimate + other.estimate,
                upper + other.upper,
                excess + other.excess,
                statistical || other.statistical,
                Stream.concat(warnings.stream(), other.warnings.stream()).toList());
    }

    /** Returns the check of an oracle's value, to which a known amount is added before it is divided by a unit. */
    static Check of(Verdict verdict, double added, double unit) {
        Assessment known = verdict.assessment().orElseThrow();
        double unknown = known.error().kind() == Assurance.NONE ? Double.POSITIVE_INFINITY : 0;
        return new Check(
                (known.estimate() + added) / unit,
                (known.upper() + added + unknown) / unit,
                (known.excess() + unknown) / unit,
                known.statistical(),
                verdict.warnings());
    }
}
