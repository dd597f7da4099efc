/** The warm-started dual and primal simplex method, which solves the second stage at one outcome after another. */
@NullMarked
package org.sdapprox.engine.lp.simplex;

import org.jspecify.annotations.NullMarked;
