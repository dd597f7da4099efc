/**
 * The second stage as a value function: it prepares the scheme, and answers a decision with its value or with
 * feasibility cuts.
 */
@NullMarked
package org.sdapprox.engine.solve.oracle;

import org.jspecify.annotations.NullMarked;
