/** The translation of a valid model and its data into the engine's problem. */
@NullMarked
package org.sdapprox.dsl.compiler;

import org.jspecify.annotations.NullMarked;
