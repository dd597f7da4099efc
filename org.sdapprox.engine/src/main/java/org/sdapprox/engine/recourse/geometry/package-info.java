/** Polytopes in a few dimensions, and their probabilities and conditional means by triangulation or quadrature. */
@NullMarked
package org.sdapprox.engine.recourse.geometry;

import org.jspecify.annotations.NullMarked;
