/** What names refer to, and what the declarations alone say about them. */
@NullMarked
package org.sdapprox.dsl.scoping;

import org.jspecify.annotations.NullMarked;
