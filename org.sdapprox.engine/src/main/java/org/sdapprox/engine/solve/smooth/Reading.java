package org.sdapprox.engine.solve.smooth;

import java.util.Optional;
import java.util.function.Supplier;
import org.sdapprox.engine.scheme.event.Scatter;

/**
 * A function at one decision, as a search sees it.
 *
 * @param slopes by the function's own decisions
 * @param curvature gives a rough Hessian by those, if one is known
 * @param standIn whether the function itself could not be computed here, so that this only shows a way out and is no
 *     cut
 * @param scatter the error of a sample whose function is convex only on average
 * @param multipliers of the constraints that are priced into a term
 */
record Reading(
        double value,
        double[] slopes,
        Supplier<Optional<double[][]>> curvature,
        boolean standIn,
        Scatter scatter,
        double[] multipliers) {
    Reading(double value, double[] slopes, Supplier<Optional<double[][]>> curvature, boolean standIn, Scatter scatter) {
        this(value, slopes, curvature, standIn, scatter, new double[0]);
    }

    Reading(double value, double[] slopes, Supplier<Optional<double[][]>> curvature) {
        this(value, slopes, curvature, false, Scatter.NONE);
    }

    Reading(double value, double[] slopes) {
        this(value, slopes, Optional::empty);
    }
}
