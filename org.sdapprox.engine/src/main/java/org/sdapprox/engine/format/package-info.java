/** What the readers and the writers of files share: file names, dialects and the lines of MPS. */
@NullMarked
package org.sdapprox.engine.format;

import org.jspecify.annotations.NullMarked;
