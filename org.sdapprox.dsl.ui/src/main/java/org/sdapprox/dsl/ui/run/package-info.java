/** Runs the engine's operations as jobs, and keeps their options and latest results. */
@NullMarked
package org.sdapprox.dsl.ui.run;

import org.jspecify.annotations.NullMarked;
