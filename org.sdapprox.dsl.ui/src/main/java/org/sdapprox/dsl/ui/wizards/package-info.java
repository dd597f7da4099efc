/** The wizards for a new project, a new model and an export. */
@NullMarked
package org.sdapprox.dsl.ui.wizards;

import org.jspecify.annotations.NullMarked;
