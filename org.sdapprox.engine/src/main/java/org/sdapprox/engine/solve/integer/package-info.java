/**
 * Integer recourse, and other problems that are solved over a list of scenarios rather than by a scheme.
 */
@NullMarked
package org.sdapprox.engine.solve.integer;

import org.jspecify.annotations.NullMarked;
