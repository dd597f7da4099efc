package org.sdapprox.engine.lp.master;

import java.util.Arrays;
import java.util.List;
import org.sdapprox.engine.lp.LinearProgram;

/**
 * Minimise {@code cost' x} plus a sum of terms, each the largest of some planes, over a region. As a linear program it
 * has the region's columns and then a free one for each term, and the region's rows and then {@code term - slopes' x >=
 * height} for each plane. Every term has a plane.
 */
public record Envelope(LinearProgram region, int terms, List<Plane> planes) {
    /** One of the planes of a term, with its height at the origin. Nobody changes the arrays. */
    public record Plane(int term, double height, int[] columns, double[] slopes) {
        /** Returns the height at a point. */
        double at(double[] point) {
            return height + rise(point);
        }

        /** Returns by how much the plane rises along a step. */
        double rise(double[] point) {
            // Two sums need not wait for each other.
            double even = 0;
            double odd = 0;
            int index = 1;
            for (; index < columns.length; index += 2) {
                even += slopes[index - 1] * point[columns[index - 1]];
                odd += slopes[index] * point[columns[index]];
            }
            return even + odd + (index == columns.length ? slopes[index - 1] * point[columns[index - 1]] : 0);
        }

        /** Adds a multiple of the slopes to a vector. */
        void addTo(double factor, double[] vector) {
            for (int index = 0; index < columns.length; index++) {
                vector[columns[index]] += factor * slopes[index];
            }
        }
    }

    /** Returns the objective at a point. */
    public double value(double[] point) {
        double[] highest = new double[terms];
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
        planes.forEach(plane -> highest[plane.term] = Math.max(highest[plane.term], plane.at(point)));
        return region.objective(point) + Arrays.stream(highest).sum();
    }

    /** Returns the linear program. */
    LinearProgram program() {
        LinearProgram.Builder program = new LinearProgram.Builder().copy(region);
        for (int term = 0; term < terms; term++) {
            program.column(1, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        for (Plane plane : planes) {
            int row = program.row(plane.height, Double.POSITIVE_INFINITY);
            program.entry(row, region.columns() + plane.term, 1);
            for (int index = 0; index < plane.columns.length; index++) {
                program.entry(row, plane.columns[index], -plane.slopes[index]);
            }
        }
        return program.build();
    }

    /** Returns the linear program's variable that is the slack of the first plane. */
    int firstPlane() {
        return region.columns() + terms + region.rows();
    }
}
