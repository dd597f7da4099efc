package org.sdapprox.engine.model;

import java.io.Serializable;
import java.util.Map;
import org.sdapprox.engine.core.Location;

/** An attitude to risk that a rewriting of the problem turns into an expectation, so that every scheme applies. */
public interface RiskMeasure extends Serializable {
    /**
     * Returns the problem whose expectation is this measure. An earlier measure is replaced, and one that equals the
     * expectation adds nothing.
     *
     * @param location where the measure was asked for
     */
    TwoStageProblem applyTo(TwoStageProblem given, Location location);

    /** Returns the name in a {@code risk} statement. */
    String name();

    /** Returns the arguments of that statement by name, in order. */
    Map<String, Double> parameters();

    /** Says in words what the objective has become, given the name of the variable that the rewriting has added. */
    String describe(String threshold);
}
