/** Continuous distributions on the real line, with the partial means that exact integration needs. */
@NullMarked
package org.sdapprox.engine.random.distribution;

import org.jspecify.annotations.NullMarked;
