package org.sdapprox.engine.solve.search;

import org.sdapprox.engine.scheme.Expectation;

/**
 * A decision whose recourse is feasible.
 *
 * @param objective of the minimisation, without the constant
 */
public record Incumbent(double[] decision, double objective, Expectation expectation) {}
