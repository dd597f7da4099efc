/** The means, probabilities and quantiles that the statements after {@code solve} ask for. */
@NullMarked
package org.sdapprox.dsl.compiler.outcome;

import org.jspecify.annotations.NullMarked;
