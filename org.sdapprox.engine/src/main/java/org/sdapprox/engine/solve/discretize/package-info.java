/** The finite model that an export writes in place of the continuous one, and its error. */
@NullMarked
package org.sdapprox.engine.solve.discretize;

import org.jspecify.annotations.NullMarked;
