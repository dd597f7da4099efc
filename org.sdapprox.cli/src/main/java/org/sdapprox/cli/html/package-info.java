/** The self-contained pages of {@code --html}, with their plots. */
@NullMarked
package org.sdapprox.cli.html;

import org.jspecify.annotations.NullMarked;
