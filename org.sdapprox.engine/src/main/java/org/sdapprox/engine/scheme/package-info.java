/**
 * The contract of a scheme: its options, the integrator that it prepares for a block, and what that says of its error.
 * The schemes are in the packages below, each with its sections of Birge and Qi (1992).
 */
@NullMarked
package org.sdapprox.engine.scheme;

import org.jspecify.annotations.NullMarked;
