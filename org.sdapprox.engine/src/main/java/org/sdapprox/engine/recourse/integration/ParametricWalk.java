package org.sdapprox.engine.recourse.integration;

import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.geometry.Polytope;
import org.sdapprox.engine.recourse.geometry.Slice;

/** Follows the optimal basis along a segment of points, on which costs and coefficients do not change. */
public final class ParametricWalk {
    private ParametricWalk() {}

    /** Takes the stretches of a walk in order. */
    public interface Visitor {
        /**
         * Takes a stretch on which the optimal value is {@code value + slope * (t - from)}. The array of duals is the
         * walk's own.
         *
         * @param wall the basic variable whose bound ends the stretch, or -1
         */
        void stretch(double from, double to, double value, double slope, double[] duals, int wall);
    }

    /**
     * Returns the ends of the walks that cover a line of a slice. A walk keeps only the precision of its start, so a
     * line with a long tail is walked outwards from the mean.
     */
    static double[][] legs(Slice slice, Polytope line, boolean upwards) {
        double lower = line.lower(0);
        double upper = line.upper(0);
        if (!slice.axes().get(0).isWide()) {
            return new double[][] {upwards ? new double[] {lower, upper} : new double[] {upper, lower}};
        }
        double middle = Math.max(lower, Math.min(upper, 0));
        return new double[][] {{middle, lower}, {middle, upper}};
    }

    /**
     * Walks the points {@code origin + t * direction} from one t to another, which may be the smaller.
     *
     * @throws InfeasibleRecourse if the segment has an infeasible point
     */
    public static void along(
            PointSolver solver, double[] origin, double[] direction, double from, double to, Visitor visitor) {
        double sign = Math.signum(to - from);
        double value = solver.solve(point(origin, direction, from));
        double[] shifts = solver.aim(direction, sign);
        double position = from;
        long patience = 20 * solver.size();
        while (true) {
            double slope = sign * Vectors.dot(solver.duals(), shifts);
            double length = solver.advance(Math.abs(to - position));
            double next = solver.wall() < 0 ? to : position + sign * length;
            if (length > 0) {
                visitor.stretch(position, next, value, slope, solver.duals(), solver.wall());
            }
            if (solver.wall() < 0) {
                return;
            }
            // A running sum would carry the rounding of a steep stretch into the flat ones.
            value = solver.value();
            position = next;
            if (--patience < 0) {
                throw solver.numericalTrouble();
            }
            if (!solver.cross()) {
                // No pivot leads on: either the end is infeasible, or it is within rounding of here.
                double last = solver.solve(point(origin, direction, to));
                slope = sign * Vectors.dot(solver.duals(), shifts);
                if (!(Math.abs(last - slope * (to - position) - value) <= 1e-7 * solver.magnitude())) {
                    throw solver.numericalTrouble();
                }
                visitor.stretch(position, to, value, slope, solver.duals(), -1);
                return;
            }
        }
    }

    private static double[] point(double[] origin, double[] direction, double position) {
        double[] point = origin.clone();
        Vectors.add(position, direction, point);
        return point;
    }
}
