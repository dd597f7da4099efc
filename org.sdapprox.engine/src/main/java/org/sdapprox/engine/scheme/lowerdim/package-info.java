/**
 * The lower-dimensional approximation (section 5): exact integration along lines through sample points. Theorem 5.4
 * bounds its error, and Theorem 5.5 says when it is differentiable.
 */
@NullMarked
package org.sdapprox.engine.scheme.lowerdim;

import org.jspecify.annotations.NullMarked;
