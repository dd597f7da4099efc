/** What the randomness costs: EVPI, VSS and their parts, and the distribution of the objective. */
@NullMarked
package org.sdapprox.engine.solve.measures;

import org.jspecify.annotations.NullMarked;
