/**
 * The second stage as independent blocks: their linear programs, their solution at an outcome, and the region in which
 * a basis is optimal.
 */
@NullMarked
package org.sdapprox.engine.recourse.block;

import org.jspecify.annotations.NullMarked;
