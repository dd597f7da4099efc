/**
 * Editor services in plain text and offsets. {@link org.sdapprox.dsl.editor.EditorDocument} is the way in.
 */
@NullMarked
package org.sdapprox.dsl.editor;

import org.jspecify.annotations.NullMarked;
