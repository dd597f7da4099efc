/** The optimal bases at a decision, in the model's names, and the map of their regions. */
@NullMarked
package org.sdapprox.engine.solve.bases;

import org.jspecify.annotations.NullMarked;
