/** The views of a solution, of the optimal bases and of the schemes' errors. */
@NullMarked
package org.sdapprox.dsl.ui.views;

import org.jspecify.annotations.NullMarked;
