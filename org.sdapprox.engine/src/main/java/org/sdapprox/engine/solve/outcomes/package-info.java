/** What happens in the second stage at a decision: statistics of the recourse, and simulation. */
@NullMarked
package org.sdapprox.engine.solve.outcomes;

import org.jspecify.annotations.NullMarked;
