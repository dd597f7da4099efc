/**
 * Proven bounds on the expected recourse: Jensen's from below, and Edmundson-Madansky's and the separable one from
 * above. Section 7 of the paper compares them.
 */
@NullMarked
package org.sdapprox.engine.scheme.bounding;

import org.jspecify.annotations.NullMarked;
