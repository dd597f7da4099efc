/** Solves over the values of one parameter, or over the weights of a risk measure. */
@NullMarked
package org.sdapprox.engine.sweep;

import org.jspecify.annotations.NullMarked;
