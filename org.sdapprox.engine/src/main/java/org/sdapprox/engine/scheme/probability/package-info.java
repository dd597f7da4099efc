/**
 * Estimates of the probabilities of the bases: the Boole-Bonferroni bounds (section 3, Theorem 3.1), the normal
 * approximation (section 3) and mixtures (section 6).
 */
@NullMarked
package org.sdapprox.engine.scheme.probability;

import org.jspecify.annotations.NullMarked;
