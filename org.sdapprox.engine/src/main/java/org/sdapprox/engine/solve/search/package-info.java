/**
 * The search for the best decision by Benders decomposition, with a trust region, Newton steps, and branch and cut for
 * integers.
 */
@NullMarked
package org.sdapprox.engine.solve.search;

import org.jspecify.annotations.NullMarked;
