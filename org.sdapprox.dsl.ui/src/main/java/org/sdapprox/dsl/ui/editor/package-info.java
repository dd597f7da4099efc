/** The editor of models and data files, over the language's own editor services. */
@NullMarked
package org.sdapprox.dsl.ui.editor;

import org.jspecify.annotations.NullMarked;
