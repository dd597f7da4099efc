/**
 * Point sets in the unit cube: Sobol, Hammersley, Latin hypercube and Monte Carlo, and importance sampling over them.
 */
@NullMarked
package org.sdapprox.engine.random.points;

import org.jspecify.annotations.NullMarked;
