/**
 * Sums of the recourse over scenarios, along lines and over the regions of the optimal bases (Birge and Qi, Proposition
 * 2.1), and the search for those bases (section 7).
 */
@NullMarked
package org.sdapprox.engine.recourse.integration;

import org.jspecify.annotations.NullMarked;
