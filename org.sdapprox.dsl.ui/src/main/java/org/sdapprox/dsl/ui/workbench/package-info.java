/** The perspective, and what the stand-alone workbench does at its start. */
@NullMarked
package org.sdapprox.dsl.ui.workbench;

import org.jspecify.annotations.NullMarked;
