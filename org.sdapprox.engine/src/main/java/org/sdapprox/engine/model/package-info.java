/** The immutable two-stage problem that the language and the file formats both produce, and its risk measures. */
@NullMarked
package org.sdapprox.engine.model;

import org.jspecify.annotations.NullMarked;
