/** Linear programs as data: sparse matrices and vectors, bases, and the tolerances by which they are judged. */
@NullMarked
package org.sdapprox.engine.lp;

import org.jspecify.annotations.NullMarked;
