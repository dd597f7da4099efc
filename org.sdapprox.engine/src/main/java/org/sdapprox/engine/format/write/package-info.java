/** The writers of MPS, LP and SMPS. */
@NullMarked
package org.sdapprox.engine.format.write;

import org.jspecify.annotations.NullMarked;
