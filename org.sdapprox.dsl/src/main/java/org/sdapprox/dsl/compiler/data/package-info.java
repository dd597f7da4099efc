/** The readers of data: data sections, CSV tables and {@code --set}. */
@NullMarked
package org.sdapprox.dsl.compiler.data;

import org.jspecify.annotations.NullMarked;
