/**
 * Linear and mixed-integer programs that are solved as a whole: the interface of such a solver, and branch and bound
 * over the simplex method.
 */
@NullMarked
package org.sdapprox.engine.lp.mip;

import org.jspecify.annotations.NullMarked;
