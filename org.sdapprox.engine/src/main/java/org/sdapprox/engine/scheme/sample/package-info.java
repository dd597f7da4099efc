/**
 * Sample average approximation (the point sets of section 7), the search for rare outcomes that it would miss, and the
 * Wasserstein distance of a sample.
 */
@NullMarked
package org.sdapprox.engine.scheme.sample;

import org.jspecify.annotations.NullMarked;
