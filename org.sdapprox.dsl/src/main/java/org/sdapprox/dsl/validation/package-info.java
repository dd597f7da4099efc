/** The checks that need no data, one validator for each concern. */
@NullMarked
package org.sdapprox.dsl.validation;

import org.jspecify.annotations.NullMarked;
