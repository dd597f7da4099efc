/**
 * Exact integration over the regions of the optimal bases (section 2, Proposition 2.1), and the checks of its result.
 */
@NullMarked
package org.sdapprox.engine.scheme.exact;

import org.jspecify.annotations.NullMarked;
