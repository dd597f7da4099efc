/** Functions of a few numbers, from which formulas of random values are built. */
@NullMarked
package org.sdapprox.engine.random.operation;

import org.jspecify.annotations.NullMarked;
