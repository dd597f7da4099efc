/** What every other package needs: diagnostics, failures, progress, limits of work, threads and files. */
@NullMarked
package org.sdapprox.engine.core;

import org.jspecify.annotations.NullMarked;
