/** Quick fixes: for a diagnostic, the text edits that remove it. */
@NullMarked
package org.sdapprox.dsl.fixes;

import org.jspecify.annotations.NullMarked;
