/**
 * How results read and plot, and how a decision is typed: what the command line and the IDE have in common.
 */
@NullMarked
package org.sdapprox.engine.report;

import org.jspecify.annotations.NullMarked;
