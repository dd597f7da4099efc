/** The editor services, spoken in the Language Server Protocol. */
@NullMarked
package org.sdapprox.dsl.lsp;

import org.jspecify.annotations.NullMarked;
