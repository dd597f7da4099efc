/** The evaluation of a model's expressions and declarations. */
@NullMarked
package org.sdapprox.dsl.compiler.eval;

import org.jspecify.annotations.NullMarked;
