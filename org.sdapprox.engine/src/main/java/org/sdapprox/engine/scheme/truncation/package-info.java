/** Distributions conditioned on a set around the mean (section 4). Theorem 4.1 bounds the error of the gradient. */
@NullMarked
package org.sdapprox.engine.scheme.truncation;

import org.jspecify.annotations.NullMarked;
