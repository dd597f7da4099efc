/** Work on blocks that runs on threads or on a cluster, with the same result. */
@NullMarked
package org.sdapprox.engine.recourse.parallel;

import org.jspecify.annotations.NullMarked;
