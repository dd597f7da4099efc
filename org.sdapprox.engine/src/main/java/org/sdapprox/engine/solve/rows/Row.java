package org.sdapprox.engine.solve.rows;

import java.util.List;

/**
 * One outcome of a simulation. Each value is a {@link Double}, the {@link String} that labels a finite outcome, or NaN
 * where there is none: for what is infeasible and then the objective, and for what a given outcome leaves open.
 *
 * @param carried the texts that came with a given outcome
 * @param values one for each of the {@link Layout#names}
 */
public record Row(List<String> carried, List<Object> values, boolean feasible) {}
