package org.sdapprox.engine.recourse.geometry;

import java.util.List;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.sdapprox.engine.lp.Vectors;

/**
 * The integral of a slice's density over a facet, with its first and second moments. Under uniform distributions a rule
 * of degree 2 is exact. Otherwise a facet consists of segments or triangles, which are halved until Gauss's rule
 * settles.
 */
public final class FacetMoments {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(7, 0, 1);

    /** In standard deviations: a simplex longer than this could hide the density between the nodes. */
    private static final double LONGEST = 6;

    /** By the number of corners. */
    private static final int[] MOST_HALVINGS = {0, 0, 40, 13};

    public final double[] first;
    public final double[][] second;
    public double mass;
    public double error;

    private final List<Axis> axes;
    private final double tolerance;

    private FacetMoments(List<Axis> axes, double tolerance) {
        this.axes = axes;
        this.tolerance = tolerance;
        first = new double[axes.size()];
        second = new double[axes.size()][axes.size()];
    }

    public static FacetMoments of(Slice slice, Polytope polytope, int facet, double tolerance) {
        FacetMoments sum = new FacetMoments(slice.axes(), tolerance);
        if (slice.isUniform()) {
            double density = sum.density(polytope.centre());
            Triangulation.ofFacet(polytope, facet, (corners, content) -> {
                int count = corners.length;
                double[] centroid = new double[sum.first.length];
                for (double[] corner : corners) {
                    sum.add(density * content / (count * (count + 1)), corner);
                    Vectors.add(1.0 / count, corner, centroid);
                }
                sum.add(density * content * count / (count + 1), centroid);
            });
        } else {
            Triangulation.ofFacet(
                    polytope,
                    facet,
                    (corners, content) -> sum.refine(corners, content, sum.gauss(corners, content).mass, 0));
        }
        return sum;
    }

    private void refine(double[][] corners, double content, double coarse, int halvings) {
        int from = 0;
        for (int corner = 1; corner < corners.length; corner++) {
            from = length(corners, corner) > length(corners, from) ? corner : from;
        }
        int to = (from + 1) % corners.length;
        double[][] left = corners.clone();
        double[][] right = corners.clone();
        left[to] = Vectors.times(0.5, corners[from]);
        Vectors.add(0.5, corners[to], left[to]);
        right[from] = left[to];
        FacetMoments one = gauss(left, content / 2);
        FacetMoments other = gauss(right, content / 2);
        double gap = Math.abs(one.mass + other.mass - coarse);
        double hidden = length(corners, from) > LONGEST ? exposure(corners) : 0;
        if (Math.max(gap, hidden) > tolerance && halvings < MOST_HALVINGS[corners.length]) {
            refine(left, content / 2, one.mass, halvings + 1);
            refine(right, content / 2, other.mass, halvings + 1);
            return;
        }
        error += gap + hidden;
        for (FacetMoments half : List.of(one, other)) {
            mass += half.mass;
            Vectors.add(1, half.first, first);
            for (int axis = 0; axis < first.length; axis++) {
                Vectors.add(1, half.second[axis], second[axis]);
            }
        }
    }

    private static double length(double[][] corners, int from) {
        return Vectors.norm(Vectors.minus(corners[from], corners[(from + 1) % corners.length]));
    }

    /** Returns the probability within a deviation of a simplex's bounding box, as a measure of what it could hide. */
    private double exposure(double[][] corners) {
        double probability = 1;
        for (int index = 0; index < axes.size(); index++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (double[] corner : corners) {
                least = Math.min(least, corner[index]);
                most = Math.max(most, corner[index]);
            }
            Axis axis = axes.get(index);
            probability *= axis.law().mass(axis.value(least - 1), axis.value(most + 1));
        }
        return probability;
    }

    /** A triangle is taken as a square with one side collapsed. */
    private FacetMoments gauss(double[][] corners, double content) {
        FacetMoments sum = new FacetMoments(axes, tolerance);
        boolean triangle = corners.length == 3;
        double[] point = new double[first.length];
        for (int outer = 0; outer < RULE.getNumberOfPoints(); outer++) {
            double along = RULE.getPoint(outer);
            for (int inner = 0; inner < (triangle ? RULE.getNumberOfPoints() : 1); inner++) {
                for (int axis = 0; axis < point.length; axis++) {
                    double end = corners[1][axis]
                            + (triangle ? RULE.getPoint(inner) * (corners[2][axis] - corners[1][axis]) : 0);
                    point[axis] = corners[0][axis] + along * (end - corners[0][axis]);
                }
                sum.add(
                        content
                                * RULE.getWeight(outer)
                                * (triangle ? 2 * along * RULE.getWeight(inner) : 1)
                                * density(point),
                        point);
            }
        }
        return sum;
    }

    private double density(double[] point) {
        double density = 1;
        for (int index = 0; index < point.length; index++) {
            density *= axes.get(index).density(point[index]);
        }
        return density;
    }

    private void add(double weight, double[] point) {
        mass += weight;
        Vectors.add(weight, point, first);
        for (int axis = 0; axis < point.length; axis++) {
            Vectors.add(weight * point[axis], point, second[axis]);
        }
    }
}
