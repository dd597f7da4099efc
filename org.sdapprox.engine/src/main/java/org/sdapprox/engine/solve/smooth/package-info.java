/**
 * The search for the best decision under constraints that are smooth functions of it, and the bounds that go with it.
 */
@NullMarked
package org.sdapprox.engine.solve.smooth;

import org.jspecify.annotations.NullMarked;
