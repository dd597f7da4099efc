package org.sdapprox.engine.recourse.integration;

import java.io.Serializable;
import java.util.List;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Region;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.FacetMoments;
import org.sdapprox.engine.recourse.geometry.Polytope;
import org.sdapprox.engine.recourse.geometry.Slice;

/**
 * Sums a block's Hessian over the facets between its bases' regions. Across a facet where the gradient by the decisions
 * jumps by g and that by the slice's coordinates by s, the term is the integral of {@code g g' density / |s|}.
 */
public final class HessianSum implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Block block;
    private final List<double[]> hidden;
    private final double[][] matrix;
    private double doubt;

    /** Takes the independent standard directions that the slices leave out because they shift no row. */
    HessianSum(Block block, List<double[]> hidden) {
        this.block = block;
        this.hidden = hidden;
        matrix = new double[block.decisions().length][block.decisions().length];
    }

    /** Returns the Hessian by the block's decisions. The caller may change the array. */
    public double[][] matrix() {
        return matrix;
    }

    /** Returns what the quadrature may have left in the Frobenius norm. */
    public double doubt() {
        return doubt;
    }

    /** Adds the breakpoints along a line. */
    void addLine(PointSolver solver, Slice slice, Polytope line, double weight) {
        for (double[] leg : ParametricWalk.legs(slice, line, true)) {
            addLeg(solver, slice, leg[0], leg[1], weight);
        }
    }

    private void addLeg(PointSolver solver, Slice slice, double start, double end, double weight) {
        Axis axis = slice.axes().get(0);
        double[][] dualsBefore = {{}};
        double[] slopeBefore = {0};
        ParametricWalk.along(
                solver, slice.origin(), axis.direction(), start, end, (from, to, value, slope, duals, wall) -> {
                    double kink = Math.signum(end - start) * (slope - slopeBefore[0]);
                    if (dualsBefore[0].length > 0 && kink > 1e-11 * Math.abs(slope)) {
                        double[] jump = Vectors.minus(duals, dualsBefore[0]);
                        addPoint(weight * axis.density(from) / kink, jump, jump, slice.point(from));
                    }
                    dualsBefore[0] = duals.clone();
                    slopeBefore[0] = slope;
                });
    }

    /**
     * Adds the facets of cells. Each cell counts its own gradient times the speed of its walls, which adds up to the
     * formula above and needs no match between the facets of neighbours.
     */
    void addCells(Slice slice, List<Partition.Cell> cells, double weight, double tolerance) {
        for (Partition.Cell cell : cells) {
            double[] own =
                    Vectors.minus(cell.region().duals(), cells.get(0).region().duals());
            cell.polytope().forEachCut((side, facet) -> {
                Region rival = cell.rivals().get(side);
                if (rival != null) {
                    FacetMoments moments = FacetMoments.of(slice, cell.polytope(), facet, tolerance);
                    addFacet(
                            slice,
                            moments,
                            weight / Vectors.norm(side.normal()),
                            own,
                            Vectors.minus(cell.region().duals(), rival.duals()));
                }
            });
        }
    }

    private void addFacet(Slice slice, FacetMoments moments, double weight, double[] left, double[] right) {
        if (!(moments.mass > 0)) {
            return;
        }
        double[] mean = Vectors.times(1 / moments.mass, moments.first);
        double[] point = slice.point(mean);
        addPoint(weight * moments.mass, left, right, point);
        doubt += weight
                * moments.error
                * Vectors.norm(block.gradient(left, point))
                * Vectors.norm(block.gradient(right, point));
        for (int row = 0; row < mean.length && !block.hasFixedTechnology(); row++) {
            for (int column = 0; column < mean.length; column++) {
                double covariance = moments.second[row][column] - moments.first[row] * mean[column];
                addOuter(
                        weight * covariance,
                        change(left, slice.axes().get(row).direction()),
                        change(right, slice.axes().get(column).direction()));
            }
        }
    }

    private void addPoint(double weight, double[] left, double[] right, double[] point) {
        addOuter(weight, block.gradient(left, point), block.gradient(right, point));
        hidden.forEach(direction -> addOuter(weight, change(left, direction), change(right, direction)));
    }

    /** Returns how a gradient changes along a direction, as it does under a random technology. */
    private double[] change(double[] duals, double[] direction) {
        double[] change = new double[matrix.length];
        block.addRandomGradient(1, duals, direction, change);
        return change;
    }

    /** Adds the symmetric part of an outer product. */
    private void addOuter(double weight, double[] left, double[] right) {
        for (int row = 0; row < matrix.length; row++) {
            Vectors.add(weight * left[row] / 2, right, matrix[row]);
            Vectors.add(weight * right[row] / 2, left, matrix[row]);
        }
    }
}
