package org.sdapprox.engine.scheme.probability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.GramSchmidt;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.points.PointSet;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.recourse.geometry.Moments;
import org.sdapprox.engine.recourse.geometry.Slice;

/**
 * The probability and the mean of a polyhedron under independent standard normal coordinates. The coordinates are
 * rotated so that the walls form a staircase, the most restrictive wall first. A few steps are integrated by
 * quadrature; more by Genz's method, which draws one coordinate after another within its walls and multiplies the
 * probabilities of the intervals.
 */
final class Orthant {
    private static final Law NORMAL = Laws.STANDARD_NORMAL;

    /** In standard deviations: a wall farther off cuts away less than rounding does. */
    private static final double FAR = 7.5;

    /** Of a unit normal: a rest this short is the rounding of the projections. */
    private static final double DEPENDENT = 1e-10;

    private final int dimension;
    private final List<double[]> units = new ArrayList<>();

    /** For each rotated coordinate, the walls in which it is the last. */
    private final List<List<Halfspace>> steps = new ArrayList<>();

    private final List<Halfspace> walls = new ArrayList<>();

    /** Takes halfspaces whose normals are not zero. */
    Orthant(List<Halfspace> sides, int dimension) {
        this.dimension = dimension;
        List<Row> open = new ArrayList<>();
        for (Halfspace side : sides) {
            double length = Vectors.norm(side.normal());
            if (side.limit() < FAR * length) {
                Halfspace wall = new Halfspace(Vectors.times(1 / length, side.normal()), side.limit() / length);
                walls.add(wall);
                open.add(new Row(wall.normal().clone(), new double[Math.min(dimension, sides.size())], wall.limit()));
            }
        }
        double[] typical = new double[dimension];
        while (!open.isEmpty()) {
            addStep(open, typical);
        }
    }

    /** A wall's normal, as its loadings on the rotated coordinates so far and what they leave. */
    private record Row(double[] rest, double[] loadings, double limit) {
        double room(double[] typical) {
            return (limit - Vectors.dot(loadings, typical)) / Vectors.norm(rest);
        }
    }

    private void addStep(List<Row> open, double[] typical) {
        Row tightest = Collections.min(open, Comparator.comparingDouble(row -> row.room(typical)));
        int step = units.size();
        typical[step] = NORMAL.meanBetween(Double.NEGATIVE_INFINITY, Math.max(-FAR, tightest.room(typical)));
        // A short rest has lost its right angles to cancellation.
        double[] unit = GramSchmidt.append(units, tightest.rest);
        List<Halfspace> ending = new ArrayList<>();
        for (Row row : open) {
            row.loadings[step] = GramSchmidt.removeComponent(unit, row.rest);
            if (!(Vectors.norm(row.rest) > DEPENDENT)) {
                ending.add(new Halfspace(Arrays.copyOf(row.loadings, step + 1), row.limit));
            }
        }
        open.removeIf(row -> !(Vectors.norm(row.rest) > DEPENDENT));
        steps.add(ending);
    }

    /** Returns the number of dimensions that the walls span. */
    int rank() {
        return units.size();
    }

    /** Integrates by quadrature, up to a rank of {@link Slice#MOST_GENERAL}. */
    Moments integrate() {
        double[] origin = new double[dimension];
        Slice slice = new Slice(
                origin,
                units.stream()
                        .map(unit -> Axis.of(NORMAL, unit, Tolerances.TAIL))
                        .toList());
        return units.isEmpty()
                ? new Moments(1, origin, 0)
                : slice.within(walls).map(slice::integrate).orElse(new Moments(0, origin, 0));
    }

    /** Integrates by Genz's method over Sobol points, without a bias in the mass or the first moments. */
    Moments sample(int count, long seed) {
        PointSet points = Sequence.SOBOL.points(count, rank(), seed);
        double[] drawn = new double[rank()];
        double[] moment = new double[rank()];
        double mass = 0;
        for (int index = 0; index < count; index++) {
            double weight = 1;
            for (int step = 0; step < drawn.length && weight > 0; step++) {
                weight *= draw(step, points.coordinate(index, step), drawn);
            }
            mass += weight;
            Vectors.add(weight, drawn, moment);
        }
        double[] mean = new double[dimension];
        for (int step = 0; step < drawn.length && mass > 0; step++) {
            Vectors.add(moment[step] / mass, units.get(step), mean);
        }
        return new Moments(mass / count, mean, 0);
    }

    /** Draws a coordinate given those before it, or takes the mean of the last, and returns its interval's mass. */
    private double draw(int step, double quantile, double[] drawn) {
        double from = -FAR;
        double to = FAR;
        drawn[step] = 0;
        for (Halfspace wall : steps.get(step)) {
            double loading = wall.normal()[step];
            double edge = -wall.excess(drawn) / loading;
            from = loading < 0 ? Math.max(from, edge) : from;
            to = loading > 0 ? Math.min(to, edge) : to;
        }
        if (!(from < to)) {
            return 0;
        }
        double below = NORMAL.cumulative(from);
        double mass = NORMAL.cumulative(to) - below;
        if (mass > 0) {
            drawn[step] = step == drawn.length - 1
                    ? NORMAL.meanBetween(from, to)
                    : Math.min(to, NORMAL.quantile(Math.min(1, below + quantile * mass)));
        }
        return Math.max(0, mass);
    }
}
