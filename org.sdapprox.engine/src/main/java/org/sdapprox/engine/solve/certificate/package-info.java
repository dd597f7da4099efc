/** Bounds on the optimum of the model as written, and the effort that makes them narrow enough. */
@NullMarked
package org.sdapprox.engine.solve.certificate;

import org.jspecify.annotations.NullMarked;
