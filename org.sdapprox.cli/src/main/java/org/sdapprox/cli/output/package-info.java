/** What a command prints: text, tables and JSON, and the files that it has written. */
@NullMarked
package org.sdapprox.cli.output;

import org.jspecify.annotations.NullMarked;
