/**
 * One class for each command, which calls the engine and reports what it returns, and the options that commands share.
 */
@NullMarked
package org.sdapprox.cli.command;

import org.jspecify.annotations.NullMarked;
