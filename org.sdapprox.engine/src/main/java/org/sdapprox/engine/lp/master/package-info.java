/**
 * Solvers for the master problems of Benders decomposition: a dense simplex method for few decisions and many cuts, and
 * checked calls of ojAlgo.
 */
@NullMarked
package org.sdapprox.engine.lp.master;

import org.jspecify.annotations.NullMarked;
