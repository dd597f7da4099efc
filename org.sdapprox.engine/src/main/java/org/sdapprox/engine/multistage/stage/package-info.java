/** A multistage problem cut into its stages: their programs, the states and nodes between them, and their outcomes. */
@NullMarked
package org.sdapprox.engine.multistage.stage;

import org.jspecify.annotations.NullMarked;
