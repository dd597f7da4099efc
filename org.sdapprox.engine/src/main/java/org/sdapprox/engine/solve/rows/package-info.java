/** What all simulations share: the columns of the random values, given outcomes, and the stream of rows. */
@NullMarked
package org.sdapprox.engine.solve.rows;

import org.jspecify.annotations.NullMarked;
