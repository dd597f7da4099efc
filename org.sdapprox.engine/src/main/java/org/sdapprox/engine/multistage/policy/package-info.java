/** Policies: following them and storing them. */
@NullMarked
package org.sdapprox.engine.multistage.policy;

import org.jspecify.annotations.NullMarked;
