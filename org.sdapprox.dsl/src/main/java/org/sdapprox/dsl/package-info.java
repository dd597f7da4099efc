/** The .sp language: its grammar, its Xtext wiring, and the loader that turns files into a problem. */
@NullMarked
package org.sdapprox.dsl;

import org.jspecify.annotations.NullMarked;
