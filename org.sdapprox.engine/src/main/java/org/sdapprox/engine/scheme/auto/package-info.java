/** The choice of a scheme and its effort for each block, and the sum of the blocks' integrators. */
@NullMarked
package org.sdapprox.engine.scheme.auto;

import org.jspecify.annotations.NullMarked;
