/** The way from the language's API into the engine's. */
@NullMarked
package org.sdapprox.engine.bridge;

import org.jspecify.annotations.NullMarked;
