package org.sdapprox.engine.recourse.geometry;

import java.util.stream.IntStream;
import org.sdapprox.engine.lp.GramSchmidt;
import org.sdapprox.engine.lp.Vectors;

/**
 * Cohen and Hickey's triangulation of a polytope or one of its facets: a face is the union of the pyramids from its
 * first vertex over those of its facets that miss the vertex. Heights come from Gram-Schmidt steps along the way.
 */
final class Triangulation {
    /** Takes a simplex with its volume. The array of corners is used again. */
    interface Visitor {
        void simplex(double[][] corners, double content);
    }

    private final Polytope polytope;
    private final Visitor visitor;
    private final double[][] corners;
    private final int[][] faces;
    private final int[][] seenAt;
    private final double[][] frame;
    private int visit;

    private Triangulation(Polytope polytope, int[] vertices, int dimension, Visitor visitor) {
        this.polytope = polytope;
        this.visitor = visitor;
        corners = new double[dimension + 1][];
        faces = new int[dimension + 1][vertices.length];
        seenAt = new int[dimension + 1][polytope.facetCount()];
        frame = new double[dimension + 1][polytope.dimension()];
        faces[0] = vertices;
    }

    /** Visits the simplices of one facet, which have one dimension less. */
    static void ofFacet(Polytope polytope, int facet, Visitor visitor) {
        int[] vertices = IntStream.range(0, polytope.points.length)
                .filter(vertex -> Polytope.indexOf(polytope.facets[vertex], facet) >= 0)
                .toArray();
        if (vertices.length > 0) {
            new Triangulation(polytope, vertices, polytope.dimension() - 1, visitor).descend(0, vertices.length, 1);
        }
    }

    /** Returns the volume as the mass, and the centroid as the mean. */
    static Moments volume(Polytope polytope) {
        double[] volume = {0};
        double[] moment = new double[polytope.dimension()];
        int[] vertices = IntStream.range(0, polytope.points.length).toArray();
        Visitor sum = (corners, content) -> {
            volume[0] += content;
            for (double[] corner : corners) {
                Vectors.add(content / corners.length, corner, moment);
            }
        };
        new Triangulation(polytope, vertices, polytope.dimension(), sum).descend(0, vertices.length, 1);
        return new Moments(volume[0], volume[0] > 0 ? Vectors.times(1 / volume[0], moment) : polytope.centre(), 0);
    }

    /** Visits a face whose apex, with those above it, spans a simplex of the given content. */
    private void descend(int depth, int size, double content) {
        int[] face = faces[depth];
        corners[depth] = polytope.points[face[0]];
        if (depth == corners.length - 1) {
            visitor.simplex(corners, content);
            return;
        }
        int stamp = ++visit;
        for (int facet : polytope.facets[face[0]]) {
            seenAt[depth][facet] = stamp;
        }
        for (int first = 1; first < size; first++) {
            for (int facet : polytope.facets[face[first]]) {
                if (seenAt[depth][facet] != stamp) {
                    seenAt[depth][facet] = stamp;
                    double height = raise(depth, polytope.points[face[first]]);
                    if (height > 0) {
                        descend(depth + 1, select(depth, first, size, facet), content * height / (depth + 1));
                    }
                }
            }
        }
    }

    private int select(int depth, int first, int size, int facet) {
        int count = 0;
        for (int index = first; index < size; index++) {
            if (Polytope.indexOf(polytope.facets[faces[depth][index]], facet) >= 0) {
                faces[depth + 1][count++] = faces[depth][index];
            }
        }
        return count;
    }

    /** Returns the height of a further apex over those before; zero if the simplex would be flat. */
    private double raise(int depth, double[] apex) {
        double[] edge = frame[depth];
        for (int axis = 0; axis < edge.length; axis++) {
            edge[axis] = apex[axis] - corners[0][axis];
        }
        double height = GramSchmidt.orthogonalise(frame, depth, edge);
        if (!(height > 1e-14)) {
            return 0;
        }
        for (int axis = 0; axis < edge.length; axis++) {
            edge[axis] /= height;
        }
        return height;
    }
}
