/** Feasibility cuts for the whole support, and the tails in which no decision has a feasible recourse. */
@NullMarked
package org.sdapprox.engine.recourse.feasibility;

import org.jspecify.annotations.NullMarked;
