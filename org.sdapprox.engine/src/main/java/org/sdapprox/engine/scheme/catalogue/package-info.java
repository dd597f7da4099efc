/** The list of all schemes, from which the language, the command line and the IDE learn of them. */
@NullMarked
package org.sdapprox.engine.scheme.catalogue;

import org.jspecify.annotations.NullMarked;
