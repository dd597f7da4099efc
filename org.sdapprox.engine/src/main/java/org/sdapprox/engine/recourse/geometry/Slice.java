package org.sdapprox.engine.recourse.geometry;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.NormalLaw;
import org.sdapprox.engine.random.distribution.UniformLaw;

/** The points {@code origin + sum of z_k * direction_k} of a block, over a few independent random axes. */
public record Slice(double[] origin, List<Axis> axes) {
    /** The most axes over which a polytope can be integrated: if all are uniform, and otherwise. */
    public static final int MOST_UNIFORM = 8;

    /** Each further axis multiplies the work of quadrature by about a hundred. */
    public static final int MOST_GENERAL = 3;

    /**
     * Returns over how many axes of some distributions a region can be integrated. A tail that falls like a power on
     * both sides, or leaves no variance, needs so many panels that only the closed forms of one axis are quick.
     */
    public static int mostAxes(List<Law> laws) {
        if (laws.stream().allMatch(UniformLaw.class::isInstance)) {
            return MOST_UNIFORM;
        }
        return laws.stream()
                        .anyMatch(law ->
                                law.tailIndex() <= 2 || (Double.isInfinite(law.lower()) && !(law instanceof NormalLaw)))
                ? 1
                : MOST_GENERAL;
    }

    /** Returns the block's point at coordinates of the slice. */
    public double[] point(double... coordinates) {
        double[] point = origin.clone();
        for (int axis = 0; axis < coordinates.length; axis++) {
            Vectors.add(coordinates[axis], axes.get(axis).direction(), point);
        }
        return point;
    }

    /** Returns a halfspace of the block's points in the coordinates of the slice. */
    public Halfspace restrict(Halfspace side) {
        double[] normal = new double[axes.size()];
        for (int axis = 0; axis < normal.length; axis++) {
            normal[axis] = Vectors.dot(side.normal(), axes.get(axis).direction());
        }
        return new Halfspace(normal, -side.excess(origin));
    }

    /** Returns the part of the axes' box that lies in all of some halfspaces of the block's points, if there is one. */
    public Optional<Polytope> within(List<Halfspace> sides) {
        Optional<Polytope> part = axes.stream().allMatch(axis -> axis.from() < axis.to())
                ? Optional.of(Polytope.box(
                        axes.stream().mapToDouble(Axis::from).toArray(),
                        axes.stream().mapToDouble(Axis::to).toArray()))
                : Optional.empty();
        for (Halfspace side : sides) {
            part = part.flatMap(polytope -> polytope.cut(restrict(side)));
        }
        return part;
    }

    /** Returns the probability of the axes' box. */
    public double boxMass() {
        return axes.stream()
                .mapToDouble(axis -> axis.law().mass(axis.value(axis.from()), axis.value(axis.to())))
                .reduce(1, (left, right) -> left * right);
    }

    /** Returns about how many steps of a work limit it takes to integrate over a polytope. */
    public long work(Polytope polytope) {
        int dimension = axes.size();
        // The simplices of a triangulation, which are d! for the 2^d vertices of a box.
        double simplices = Math.max(1, CombinatoricsUtils.factorialDouble(dimension) / Math.pow(2, dimension));
        double perVertex = isUniform() ? 8 * dimension * simplices : Quadrature.work(axes);
        return (long) (perVertex * polytope.vertices().size());
    }

    /** Returns the probability of a polytope of the slice, and its conditional mean as a point of the block. */
    public Moments integrate(Polytope polytope) {
        return integrate(polytope, Double.POSITIVE_INFINITY);
    }

    /** Does the same, with a quadrature that aims at some absolute error if that is below its usual one. */
    public Moments integrate(Polytope polytope, double tolerance) {
        Moments own = isUniform() ? Triangulation.volume(polytope) : Quadrature.of(axes, polytope, tolerance);
        // A standardised uniform distribution is the root of 12 wide.
        double density = isUniform() ? Math.pow(12, -axes.size() / 2.0) : 1;
        return new Moments(density * own.mass(), point(own.mean()), own.error());
    }

    boolean isUniform() {
        return axes.stream().allMatch(axis -> axis.law() instanceof UniformLaw);
    }
}
