/** The probability that the rows of a chance constraint hold, with its gradient by the decisions. */
@NullMarked
package org.sdapprox.engine.scheme.event;

import org.jspecify.annotations.NullMarked;
