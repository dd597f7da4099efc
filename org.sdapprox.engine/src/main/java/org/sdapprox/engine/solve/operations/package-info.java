/** The operations solve, evaluate and check, as the front ends call them. */
@NullMarked
package org.sdapprox.engine.solve.operations;

import org.jspecify.annotations.NullMarked;
