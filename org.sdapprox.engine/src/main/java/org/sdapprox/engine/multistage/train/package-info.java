/** The multistage solve: nested Benders and SDDP, with proven and statistical bounds. */
@NullMarked
package org.sdapprox.engine.multistage.train;

import org.jspecify.annotations.NullMarked;
