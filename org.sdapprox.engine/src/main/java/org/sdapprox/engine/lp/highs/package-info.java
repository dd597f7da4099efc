/**
 * The native solver HiGHS: its library, and its runs on linear and mixed-integer programs, which can be stopped.
 */
@NullMarked
package org.sdapprox.engine.lp.highs;

import org.jspecify.annotations.NullMarked;
