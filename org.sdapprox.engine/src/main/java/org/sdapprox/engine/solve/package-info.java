/**
 * What the steps of a solve share: the first stage, the value function that a master problem consumes, results, and the
 * words for failures.
 */
@NullMarked
package org.sdapprox.engine.solve;

import org.jspecify.annotations.NullMarked;
