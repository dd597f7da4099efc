/** The writer that turns an imported problem into a {@code .sp} model. */
@NullMarked
package org.sdapprox.engine.format.sp;

import org.jspecify.annotations.NullMarked;
