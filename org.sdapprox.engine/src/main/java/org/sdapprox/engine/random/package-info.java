/** The random vector of a problem: independent factors, and data as affine functions of them. */
@NullMarked
package org.sdapprox.engine.random;

import org.jspecify.annotations.NullMarked;
