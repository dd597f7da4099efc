package org.sdapprox.engine.recourse.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.distribution.Law;

/**
 * The probability and the mean of a polytope of up to three dimensions under independent distributions. The first axis
 * is integrated in closed form. The others are integrated numerically over sections, in slabs between vertices, where
 * the integrand is smooth. An integral is a vector: the mass, the moment along each axis, and the error.
 */
final class Quadrature {
    private final List<Axis> axes;
    private final List<LineRule> rules;
    private final double tolerance;

    private Quadrature(List<Axis> axes, Polytope polytope, double wanted) {
        this.axes = axes;
        boolean singular = axes.stream().anyMatch(axis -> axis.law().hasSingularEnd());
        rules = axes.stream().map(axis -> new LineRule(axis, singular)).toList();
        double mass = 1;
        for (int index = 0; index < axes.size(); index++) {
            Axis axis = axes.get(index);
            mass *= axis.law().mass(axis.value(polytope.lower(index)), axis.value(polytope.upper(index)));
        }
        tolerance = Math.max(Tolerances.TAIL, Math.min(wanted, Tolerances.QUADRATURE * Math.max(mass, 1e-4)));
    }

    /** Returns about how many steps of a work limit a polytope takes for each of its vertices. */
    static double work(List<Axis> axes) {
        boolean singular = axes.stream().anyMatch(axis -> axis.law().hasSingularEnd());
        boolean gentle = axes.stream().allMatch(Quadrature::isGentle);
        return (gentle ? 20 : 30) * Math.pow(singular ? 400 : gentle ? 80 : 150, axes.size() - 1);
    }

    static Moments of(List<Axis> axes, Polytope polytope, double tolerance) {
        double[] sum =
                switch (axes.size()) {
                    case 1 -> interval(axes, polytope.lower(0), polytope.upper(0));
                    case 2 ->
                        new Quadrature(axes, polytope, tolerance).polygon(new ArrayList<>(polytope.vertices()), 1);
                    default -> new Quadrature(axes, polytope, tolerance).solid(polytope);
                };
        double[] mean = polytope.centre();
        for (int axis = 0; axis < mean.length && sum[0] > 0; axis++) {
            mean[axis] = Math.max(polytope.lower(axis), Math.min(polytope.upper(axis), sum[1 + axis] / sum[0]));
        }
        return new Moments(sum[0], mean, sum[sum.length - 1]);
    }

    private static double[] interval(List<Axis> axes, double from, double to) {
        Law law = axes.get(0).law();
        double least = axes.get(0).value(from);
        double most = axes.get(0).value(Math.max(from, to));
        double[] sum = new double[axes.size() + 2];
        sum[0] = law.mass(least, most);
        sum[1] = (law.tailMoment(least) - law.tailMoment(most)) / axes.get(0).unit();
        return sum;
    }

    /** Integrates over the convex hull of points in the first two axes; the slack widens the tolerance. */
    private double[] polygon(List<double[]> corners, double slack) {
        corners.sort(
                Comparator.<double[]>comparingDouble(corner -> corner[1]).thenComparingDouble(corner -> corner[0]));
        List<double[][]> left = chain(corners, 1);
        List<double[][]> right = chain(corners, -1);
        List<double[][]> edges = new ArrayList<>(left);
        edges.addAll(right);
        double[] breaks = breaks(edges, 1);
        double[] sum = new double[axes.size() + 2];
        for (int slab = 0; slab + 1 < breaks.length; slab++) {
            double middle = (breaks[slab] + breaks[slab + 1]) / 2;
            double[][] from = edgeAt(left, middle);
            double[][] to = edgeAt(right, middle);
            rules.get(1)
                    .add(
                            breaks[slab],
                            breaks[slab + 1],
                            level -> withMoment(
                                    interval(axes, along(from, 1, level, 0), along(to, 1, level, 0)), 1, level),
                            slack * tolerance,
                            sum);
        }
        return sum;
    }

    private double[] solid(Polytope polytope) {
        List<double[][]> edges = polytope.edges();
        double[] breaks = breaks(edges, 2);
        double[] sum = new double[axes.size() + 2];
        Axis outer = axes.get(2);
        for (int slab = 0; slab + 1 < breaks.length; slab++) {
            double middle = (breaks[slab] + breaks[slab + 1]) / 2;
            List<double[][]> crossing = edges.stream()
                    .filter(edge -> (edge[0][2] < middle) != (edge[1][2] < middle))
                    .toList();
            double mass = outer.law().mass(outer.value(breaks[slab]), outer.value(breaks[slab + 1]));
            double slack = 0.1 / Math.max(1e-9, mass * (1 + Math.abs(middle)));
            rules.get(2)
                    .add(
                            breaks[slab],
                            breaks[slab + 1],
                            level -> withMoment(polygon(section(crossing, level), slack), 2, level),
                            tolerance,
                            sum);
        }
        return sum;
    }

    private static List<double[]> section(List<double[][]> edges, double level) {
        List<double[]> corners = new ArrayList<>(edges.size());
        edges.forEach(edge -> corners.add(new double[] {along(edge, 2, level, 0), along(edge, 2, level, 1)}));
        return corners;
    }

    private static double[] withMoment(double[] section, int axis, double level) {
        section[1 + axis] = level * section[0];
        return section;
    }

    /** Returns, in order, the levels of an axis at which an edge ends or passes a knot. */
    private double[] breaks(List<double[][]> edges, int outer) {
        DoubleStream.Builder levels = DoubleStream.builder();
        for (double[][] edge : edges) {
            levels.add(edge[0][outer]).add(edge[1][outer]);
            for (int axis = 0; axis <= outer; axis++) {
                if (axis == outer || !isGentle(axes.get(axis))) {
                    for (double knot : rules.get(axis).knots) {
                        if ((edge[0][axis] < knot) != (edge[1][axis] < knot)) {
                            levels.add(axis == outer ? knot : along(edge, axis, knot, outer));
                        }
                    }
                }
            }
        }
        double[] sorted = levels.build().toArray();
        Arrays.sort(sorted);
        return sorted;
    }

    /**
     * Returns whether a distribution's distribution function is smooth and wide enough that no rule can step over it.
     */
    private static boolean isGentle(Axis axis) {
        return axis.law().isSmooth() && !axis.isWide();
    }

    /** Returns one coordinate of the point of an edge at which another has a level, from the nearer end. */
    private static double along(double[][] edge, int known, double level, int wanted) {
        int near = Math.abs(level - edge[0][known]) <= Math.abs(level - edge[1][known]) ? 0 : 1;
        double span = edge[1 - near][known] - edge[near][known];
        double share = span == 0 ? 0 : (level - edge[near][known]) / span;
        return edge[near][wanted] + share * (edge[1 - near][wanted] - edge[near][wanted]);
    }

    /** Andrew's monotone chain: the edges on the low side of the first axis for a sign of 1, on the high one for -1. */
    private static List<double[][]> chain(List<double[]> sorted, double sign) {
        List<double[]> hull = new ArrayList<>();
        for (double[] corner : sorted) {
            while (hull.size() >= 2) {
                double[] base = hull.get(hull.size() - 2);
                double[] last = Vectors.minus(hull.get(hull.size() - 1), base);
                if (sign * (last[1] * (corner[0] - base[0]) - last[0] * (corner[1] - base[1])) > 0) {
                    break;
                }
                hull.remove(hull.size() - 1);
            }
            hull.add(corner);
        }
        List<double[][]> edges = new ArrayList<>();
        for (int index = 1; index < hull.size(); index++) {
            edges.add(new double[][] {hull.get(index - 1), hull.get(index)});
        }
        return edges;
    }

    private static double[][] edgeAt(List<double[][]> chain, double level) {
        for (double[][] edge : chain) {
            if (edge[1][1] > level) {
                return edge;
            }
        }
        return chain.get(chain.size() - 1);
    }
}
