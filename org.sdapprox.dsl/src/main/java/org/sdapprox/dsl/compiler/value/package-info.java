/**
 * What the expressions of a model evaluate to: symbols, tuples, sets and linear forms, and the limits on their size.
 */
@NullMarked
package org.sdapprox.dsl.compiler.value;

import org.jspecify.annotations.NullMarked;
