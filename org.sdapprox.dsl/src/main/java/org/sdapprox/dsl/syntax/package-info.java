/** From text to the EMF model: tokens, syntax errors in the user's words, and places in files. */
@NullMarked
package org.sdapprox.dsl.syntax;

import org.jspecify.annotations.NullMarked;
