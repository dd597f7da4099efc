/** The scenario tree of a multistage problem, and its extensive form. */
@NullMarked
package org.sdapprox.engine.multistage.tree;

import org.jspecify.annotations.NullMarked;
