/** Diagnostics as problem markers, and the edits that fix them. */
@NullMarked
package org.sdapprox.dsl.ui.markers;

import org.jspecify.annotations.NullMarked;
