/** The comparison of schemes at one decision: their errors against their effort. */
@NullMarked
package org.sdapprox.engine.solve.compare;

import org.jspecify.annotations.NullMarked;
