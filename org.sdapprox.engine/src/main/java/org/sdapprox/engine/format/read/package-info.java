/** The readers of MPS and SMPS. */
@NullMarked
package org.sdapprox.engine.format.read;

import org.jspecify.annotations.NullMarked;
