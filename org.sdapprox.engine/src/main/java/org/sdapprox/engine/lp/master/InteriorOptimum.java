package org.sdapprox.engine.lp.master;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;

/**
 * What {@link InteriorPoint} makes of an {@link Envelope} with many small terms, where the simplex method would pivot
 * once for each of them. The method itself is not trusted: the point is checked, and the bound is a {@link DualBound}.
 *
 * @param point in the region
 * @param value at the point
 * @param bound on the minimum without the box; it may be far too low if the box holds the point back
 * @param duals of the region's rows
 */
public record InteriorOptimum(double[] point, double value, double bound, double[] duals) {
    /** A solve takes ten or twenty, and a hundred where nearly all is degenerate. */
    private static final int MOST_STEPS = 300;

    /** Of the accuracy: products so small that further steps only stir the rounding. */
    private static final double EXHAUSTED = 1e-8;

    /** Of a column's size: the method never reaches a bound, so one this near is tried. */
    private static final double NEAR_BOUND = 1e-6;

    /**
     * What is asked of a solve.
     *
     * @param whole the envelope's region without the box
     * @param hessian symmetric and positive semidefinite; half its quadratic form is added to the objective
     * @param sizes of the columns, against which the rounding in a row is measured
     * @param length of an ordinary step
     * @param accuracy of the value
     * @param share of the minimum: the accuracy, where that is more
     */
    public record Request(
            LinearProgram whole, SparseMatrix hessian, double[] sizes, double length, double accuracy, double share) {
        /** Returns the Hessian of a linear objective over so many columns. */
        public static SparseMatrix flat(int columns) {
            return new SparseMatrix.Builder().build(columns, columns);
        }

        private double value(Envelope envelope, double[] point) {
            return envelope.value(point) + Vectors.dot(point, hessian.times(point)) / 2;
        }
    }

    /** Solves over a region whose columns are bounded. Returns nothing if it is too dense or the method fails. */
    public static Optional<InteriorOptimum> of(Envelope envelope, Request request, Runnable checkpoint) {
        LinearProgram region = envelope.region();
        List<TermPlanes> terms = TermPlanes.of(envelope);
        return InteriorSystem.of(region, terms, request.hessian)
                .map(system -> new InteriorPoint(region, terms, system, request.length))
                .flatMap(iterate -> converge(envelope, terms, iterate, request, checkpoint));
    }

    private static Optional<InteriorOptimum> converge(
            Envelope envelope, List<TermPlanes> terms, InteriorPoint iterate, Request request, Runnable checkpoint) {
        LinearProgram region = envelope.region();
        double allowed = Double.POSITIVE_INFINITY;
        Optional<InteriorOptimum> best = Optional.empty();
        for (int step = 0; step < MOST_STEPS; step++) {
            checkpoint.run();
            iterate.advance();
            double products = iterate.complementarity();
            if (products <= allowed) {
                double[] duals = iterate.duals();
                DualBound dual = new DualBound(region, terms, iterate.multipliers, duals);
                dual.addTangent(request.hessian, iterate.point);
                double inBox = dual.within(region);
                double bound = dual.within(request.whole);
                allowed = Math.max(request.accuracy, request.share * Math.abs(inBox));
                double enough = inBox + allowed;
                Optional<double[]> found = products > allowed
                        ? Optional.empty()
                        : Stream.of(NEAR_BOUND, 0.0)
                                .map(near -> onBounds(region, iterate.point, request.sizes, near))
                                .filter(point -> satisfiesRows(region, point, request.sizes))
                                .filter(point -> request.value(envelope, point) <= enough)
                                .findFirst();
                if (found.isPresent()) {
                    double value = request.value(envelope, found.get());
                    best = Optional.of(new InteriorOptimum(found.get(), value, bound, duals));
                    // Along a flat direction the point drifts to the box too, and further steps mend the bound.
                    if (bound >= inBox - allowed
                            || (allowed > request.accuracy && isHeldBack(region, request.whole, found.get()))) {
                        return best;
                    }
                }
            }
            if (!(products > EXHAUSTED * request.accuracy)) {
                break;
            }
        }
        return best;
    }

    /** Returns a point with each column on a bound that it is beyond, or within a share of its size of. */
    private static double[] onBounds(LinearProgram region, double[] point, double[] sizes, double share) {
        double[] moved = new double[point.length];
        Arrays.setAll(moved, column -> {
            double below = point[column] - region.lower()[column];
            double above = region.upper()[column] - point[column];
            return Math.min(below, above) > share * sizes[column]
                    ? point[column]
                    : below < above ? region.lower()[column] : region.upper()[column];
        });
        return moved;
    }

    private static boolean satisfiesRows(LinearProgram region, double[] point, double[] sizes) {
        SparseMatrix matrix = region.matrix();
        double[] activity = new double[region.rows()];
        double[] rounding = new double[region.rows()];
        for (int column = 0; column < point.length; column++) {
            matrix.addColumn(column, point[column], activity);
            double own = Tolerances.ROUNDING * (sizes[column] + Math.abs(point[column]));
            for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                rounding[matrix.row(entry)] += Math.abs(matrix.value(entry)) * own;
            }
        }
        return IntStream.range(0, activity.length)
                .allMatch(row -> activity[row] >= region.rowLower()[row] - rounding[row]
                        && activity[row] <= region.rowUpper()[row] + rounding[row]);
    }

    /** Returns whether a point is most of the way to a side of the box that is no bound of the whole region. */
    private static boolean isHeldBack(LinearProgram region, LinearProgram whole, double[] point) {
        return IntStream.range(0, point.length).anyMatch(column -> {
            double side = point[column] < 0 ? region.lower()[column] : region.upper()[column];
            double bound = point[column] < 0 ? whole.lower()[column] : whole.upper()[column];
            return side != bound && Math.abs(point[column]) > Math.abs(side) / 2;
        });
    }
}
