/** The LU factors of a simplex basis, with Forrest-Tomlin updates. */
@NullMarked
package org.sdapprox.engine.lp.factor;

import org.jspecify.annotations.NullMarked;
