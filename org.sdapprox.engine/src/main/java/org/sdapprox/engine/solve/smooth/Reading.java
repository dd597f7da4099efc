package org.sdapprox.engine.solve.smooth;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * A function at one decision, as a search sees it.
 *
 * @param slopes by the function's own decisions
 * @param curvature gives a rough Hessian by those, if one is known
 * @param standIn whether the function itself could not be computed here, so that this only shows a way out and is no
 *     cut
 */
record Reading(double value, double[] slopes, Supplier<Optional<double[][]>> curvature, boolean standIn) {

    Reading(double value, double[] slopes) {
        this(value, slopes, Optional::empty, false);
    }
}
