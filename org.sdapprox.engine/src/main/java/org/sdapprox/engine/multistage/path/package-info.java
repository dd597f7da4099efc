/** What a policy does: along simulated paths, in the mean, and after what has been observed. */
@NullMarked
package org.sdapprox.engine.multistage.path;

import org.jspecify.annotations.NullMarked;
