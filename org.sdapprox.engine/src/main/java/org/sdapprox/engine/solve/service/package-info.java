/** Solves and evaluates problems that have service levels: constraints on probabilities and on expectations. */
@NullMarked
package org.sdapprox.engine.solve.service;

import org.jspecify.annotations.NullMarked;
