package org.sdapprox.engine.api;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.sdapprox.engine.report.Wording;

/** The expected recourse at one decision, in the model's own sense, with its errors. */
public final class Evaluation {
    private final org.sdapprox.engine.solve.Evaluation result;
    private final Status status;

    /** The status is that of the work which completed the decision. */
    Evaluation(org.sdapprox.engine.solve.Evaluation result, Status before) {
        this.result = result;
        status = result.reached() ? before : Status.LIMIT;
    }

    /** Returns whether the work was finished. */
    public Status status() {
        return status;
    }

    /** Returns the first-stage values by name, in declaration order. */
    public Map<String, Double> decision() {
        return Collections.unmodifiableMap(result.decision());
    }

    /** Returns the expected second-stage objective. */
    public double recourse() {
        return result.recourse();
    }

    /** Returns the recourse plus the first-stage objective. */
    public double objective() {
        return result.objective();
    }

    /**
     * Returns the gradient of the recourse, keyed like the decision. At a kink it is a subgradient. An integer recourse
     * has none, and the map is then empty.
     */
    public Map<String, Double> gradient() {
        return Collections.unmodifiableMap(result.gradient());
    }

    /** Returns a bound on the absolute error of the recourse, or infinity if none is known. */
    public double recourseError() {
        return result.error().value();
    }

    /** Returns a bound on the Euclidean error of the gradient, or infinity if none is known. */
    public double gradientError() {
        return result.error().gradient();
    }

    /** Returns how far the two bounds on the errors can be trusted. */
    public Assurance assurance() {
        return Assurance.of(result.error().kind());
    }

    /** Returns the confidence in those bounds: 1 if they are proven, 0.95 if statistical, and else 0. */
    public double confidence() {
        return assurance().confidence();
    }

    /** Returns how far the decision meets each chance constraint and each constraint on an expectation, by name. */
    public Map<String, ServiceLevel> serviceLevels() {
        return ServiceLevel.byName(result.attainments());
    }

    /** Returns the scheme that was used. */
    public Scheme scheme() {
        return new Scheme(result.scheme());
    }

    /** Returns what qualifies the result, such as a first-stage constraint that the decision breaks. */
    public List<Diagnostic> warnings() {
        return Diagnostic.all(result.warnings());
    }

    /** Returns a summary for people to read, with a line for each warning. */
    @Override
    public String toString() {
        return status + ": recourse " + Wording.number(recourse()) + "; error " + Wording.statement(result.error())
                + "; scheme " + scheme() + Diagnostic.lines(warnings());
    }
}
