/** The statements that print or write, and the files that they write. */
@NullMarked
package org.sdapprox.dsl.compiler.script;

import org.jspecify.annotations.NullMarked;
