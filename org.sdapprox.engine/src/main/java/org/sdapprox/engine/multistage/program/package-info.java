/** The solving of one stage under its cuts: decisions, means over outcomes, and feasibility. */
@NullMarked
package org.sdapprox.engine.multistage.program;

import org.jspecify.annotations.NullMarked;
