package org.sdapprox.engine.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.sdapprox.engine.report.Wording;
import org.sdapprox.engine.solve.Attainment;

/** How far a decision meets a chance constraint or a constraint on an expectation, in the model as written. */
public final class ServiceLevel {

    private final Attainment result;

    private ServiceLevel(Attainment result) {
        this.result = result;
    }

    static Map<String, ServiceLevel> byName(List<Attainment> attainments) {
        Map<String, ServiceLevel> levels = new LinkedHashMap<>();
        attainments.forEach(own -> levels.put(own.level().name(), new ServiceLevel(own)));
        return Collections.unmodifiableMap(levels);
    }

    /** Returns the probability that all its rows hold, or the expectation. */
    public double value() {
        return result.value();
    }

    /** Returns a bound on the absolute error of the value, or infinity if none is known. */
    public double error() {
        return result.error().value();
    }

    /** Returns how far the error can be trusted. */
    public Assurance assurance() {
        return Assurance.of(result.error().kind());
    }

    /** Returns the least probability, or the limit on the expectation. */
    public double required() {
        return result.level().required();
    }

    /** Returns whether the value meets that whatever its error, up to rounding. */
    public boolean isMet() {
        return result.met();
    }

    /**
     * Returns the rate at which the optimum worsens, for one more point (0.01) of probability or for a limit on an
     * expectation that is tighter by 1. An evaluation has none, nor has an optimum that moves in steps.
     */
    public OptionalDouble price() {
        return result.price();
    }

    /** Returns a summary for people to read. */
    @Override
    public String toString() {
        return Wording.number(value()) + (isMet() ? " meets " : " is not shown to meet ") + Wording.number(required())
                + "; error " + Wording.statement(result.error());
    }
}
