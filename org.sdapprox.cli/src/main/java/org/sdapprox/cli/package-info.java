/** The start of the command line: its arguments, help, failures and Ctrl+C. */
@NullMarked
package org.sdapprox.cli;

import org.jspecify.annotations.NullMarked;
