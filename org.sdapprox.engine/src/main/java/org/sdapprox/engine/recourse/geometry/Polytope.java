package org.sdapprox.engine.recourse.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.lp.Vectors;

/**
 * An immutable bounded polyhedron with interior, held as the graph of its vertices. It is always simple: each vertex
 * lies on as many facets as there are dimensions, and a degenerate corner is several vertices in one place. A cut is
 * then a purely combinatorial step once each vertex is called in or out, so rounding can move the boundary a little but
 * cannot break it. Coordinates should be of order 1.
 */
public final class Polytope {
    final double[][] points;

    /** The facets through each vertex, and the neighbour that is reached by leaving each of them. */
    final int[][] facets;

    private final int[][] neighbours;
    private final int facetCount;

    /** The halfspaces that made the facets beyond those of the first box. */
    private final Halfspace[] cuts;

    private final double[] lower;
    private final double[] upper;

    private Polytope(double[][] points, int[][] facets, int[][] neighbours, Halfspace[] cuts) {
        this.points = points;
        this.facets = facets;
        this.neighbours = neighbours;
        this.cuts = cuts;
        facetCount = 2 * points[0].length + cuts.length;
        lower = points[0].clone();
        upper = points[0].clone();
        for (double[] point : points) {
            for (int axis = 0; axis < point.length; axis++) {
                lower[axis] = point[axis] < lower[axis] ? point[axis] : lower[axis];
                upper[axis] = point[axis] > upper[axis] ? point[axis] : upper[axis];
            }
        }
    }

    /** Returns a box. */
    static Polytope box(double[] lower, double[] upper) {
        int dimension = lower.length;
        double[][] points = new double[1 << dimension][dimension];
        int[][] facets = new int[points.length][dimension];
        int[][] neighbours = new int[points.length][dimension];
        for (int corner = 0; corner < points.length; corner++) {
            for (int axis = 0; axis < dimension; axis++) {
                int side = (corner >> axis) & 1;
                points[corner][axis] = side == 0 ? lower[axis] : upper[axis];
                facets[corner][axis] = 2 * axis + side;
                neighbours[corner][axis] = corner ^ (1 << axis);
            }
        }
        return new Polytope(points, facets, neighbours, new Halfspace[0]);
    }

    /** Returns the number of dimensions. */
    public int dimension() {
        return lower.length;
    }

    /** Returns the vertices. One that survives a cut stays the same array, which nobody changes. */
    public List<double[]> vertices() {
        return Arrays.asList(points);
    }

    /** Returns the mean of the vertices, which is an interior point. */
    public double[] centre() {
        double[] centre = new double[dimension()];
        for (double[] point : points) {
            for (int axis = 0; axis < centre.length; axis++) {
                centre[axis] += point[axis] / points.length;
            }
        }
        return centre;
    }

    /** Returns an interior point that no symmetry of the polytope puts on a dividing plane. */
    public double[] genericPoint() {
        double[] sum = new double[dimension()];
        double total = 0;
        for (int vertex = 0; vertex < points.length; vertex++) {
            double weight = 1 + Seeds.unit(vertex);
            Vectors.add(weight, points[vertex], sum);
            total += weight;
        }
        return Vectors.times(1 / total, sum);
    }

    /** Returns the least coordinate along an axis. */
    public double lower(int axis) {
        return lower[axis];
    }

    /** Returns the largest coordinate along an axis. */
    public double upper(int axis) {
        return upper[axis];
    }

    /** Returns the edges as pairs of vertices. */
    List<double[][]> edges() {
        List<double[][]> edges = new ArrayList<>();
        for (int vertex = 0; vertex < points.length; vertex++) {
            for (int neighbour : neighbours[vertex]) {
                if (vertex < neighbour) {
                    edges.add(new double[][] {points[vertex], points[neighbour]});
                }
            }
        }
        return edges;
    }

    /** Visits each halfspace that has cut the polytope, with its facet's number; later cuts may have removed that. */
    public void forEachCut(ObjIntConsumer<Halfspace> visitor) {
        for (int index = 0; index < cuts.length; index++) {
            visitor.accept(cuts[index], 2 * dimension() + index);
        }
    }

    int facetCount() {
        return facetCount;
    }

    /** Returns whether some vertex lies outside a halfspace by more than rounding. */
    public boolean crosses(Halfspace side) {
        double reach = -side.limit();
        for (int axis = 0; axis < lower.length; axis++) {
            reach += side.normal()[axis] * (side.normal()[axis] > 0 ? upper[axis] : lower[axis]);
        }
        if (reach > 0) {
            for (double[] point : points) {
                double excess = side.excess(point);
                if (excess > 0 && excess > rounding(side, point)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static double rounding(Halfspace side, double[] point) {
        double size = Math.abs(side.limit());
        for (int axis = 0; axis < point.length; axis++) {
            size += Math.abs(side.normal()[axis]) * (1 + Math.abs(point[axis]));
        }
        return Tolerances.ROUNDING * size;
    }

    /** Returns the part within a halfspace, if that has an interior. */
    public Optional<Polytope> cut(Halfspace side) {
        if (!crosses(side)) {
            return Optional.of(this);
        }
        double[] excess = new double[points.length];
        int[] renumbered = new int[points.length];
        int inside = 0;
        for (int vertex = 0; vertex < points.length; vertex++) {
            excess[vertex] = side.excess(points[vertex]);
            renumbered[vertex] = excess[vertex] < -rounding(side, points[vertex]) ? inside++ : -1;
        }
        return inside == 0 ? Optional.empty() : Optional.of(truncate(side, excess, renumbered, inside));
    }

    private Polytope truncate(Halfspace side, double[] excess, int[] renumbered, int inside) {
        int dimension = dimension();
        List<int[]> cutEdges = new ArrayList<>();
        int[][] links = new int[inside][dimension];
        for (int vertex = 0; vertex < points.length; vertex++) {
            for (int slot = 0; slot < dimension && renumbered[vertex] >= 0; slot++) {
                int neighbour = renumbered[neighbours[vertex][slot]];
                links[renumbered[vertex]][slot] = neighbour >= 0 ? neighbour : inside + cutEdges.size();
                if (neighbour < 0) {
                    cutEdges.add(new int[] {vertex, slot});
                }
            }
        }
        int count = inside + cutEdges.size();
        double[][] newPoints = new double[count][];
        int[][] newFacets = new int[count][];
        int[][] newLinks = Arrays.copyOf(links, count);
        for (int vertex = 0; vertex < points.length; vertex++) {
            if (renumbered[vertex] >= 0) {
                newPoints[renumbered[vertex]] = points[vertex];
                newFacets[renumbered[vertex]] = facets[vertex];
            }
        }
        for (int added = inside; added < count; added++) {
            int vertex = cutEdges.get(added - inside)[0];
            int slot = cutEdges.get(added - inside)[1];
            newPoints[added] = crossing(vertex, neighbours[vertex][slot], excess);
            newFacets[added] = facets[vertex].clone();
            newFacets[added][slot] = facetCount;
            newLinks[added] = new int[dimension];
            for (int other = 0; other < dimension; other++) {
                newLinks[added][other] =
                        other == slot ? renumbered[vertex] : aroundFace(vertex, slot, other, renumbered, links);
            }
        }
        Halfspace[] newCuts = Arrays.copyOf(cuts, cuts.length + 1);
        newCuts[cuts.length] = side;
        return new Polytope(newPoints, newFacets, newLinks, newCuts);
    }

    private double[] crossing(int in, int out, double[] excess) {
        double beyond = Math.max(0, excess[out]);
        double share = -excess[in] / (beyond - excess[in]);
        // Starting from the nearer end keeps the precision where the other one is far out.
        int near = share <= 0.5 ? in : out;
        int far = in + out - near;
        double step = near == in ? share : beyond / (beyond - excess[in]);
        double[] point = new double[dimension()];
        for (int axis = 0; axis < point.length; axis++) {
            point[axis] = points[near][axis] + step * (points[far][axis] - points[near][axis]);
        }
        return point;
    }

    /** Walks the polygon of two edges of a vertex, out along the first, to the new vertex where it re-enters. */
    private int aroundFace(int start, int outSlot, int otherSlot, int[] renumbered, int[][] links) {
        int vertex = start;
        int leaving = outSlot;
        int nextFacet = facets[start][otherSlot];
        for (int step = 0; step <= points.length; step++) {
            int next = neighbours[vertex][leaving];
            int back = indexOf(neighbours[next], vertex);
            if (renumbered[next] >= 0) {
                return links[renumbered[next]][back];
            }
            leaving = indexOf(facets[next], nextFacet);
            nextFacet = facets[next][back];
            vertex = next;
        }
        throw new ModelException(
                ModelException.Kind.LIMIT,
                WorkLimit.TOO_MANY_BASES,
                "rounding has made the regions of the optimal bases inconsistent; use the scheme sample",
                Location.NONE);
    }

    static int indexOf(int[] values, int value) {
        for (int index = 0; index < values.length; index++) {
            if (values[index] == value) {
                return index;
            }
        }
        return -1;
    }
}
