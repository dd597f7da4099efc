package org.sdapprox.engine.recourse.block;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.recourse.geometry.Halfspace;

/**
 * The points at which one basis is optimal, {@code B^-1 shift} being within the bounds, and the affine function that
 * the optimal value is there. Coordinates that enter costs or coefficients are taken as fixed where the basis was
 * found.
 *
 * @param basis over the block's columns, followed by the slacks of its rows
 * @param interceptSize the size of the terms that make up the intercept
 * @param walls those bounds of basic variables that can be broken within the support
 */
public record Region(
        Basis basis, double[] duals, double intercept, double interceptSize, double[] slope, List<Wall> walls)
        implements Serializable {
    /** The side of a basic variable's bound on which it holds, and how far beyond it still counts as holding. */
    public record Wall(int variable, Halfspace side, double tolerance) implements Serializable {}

    /**
     * Builds the region of the current basis. It takes nothing from the point that was solved, which may be so far out
     * that no digit would be left for the ordinary ones.
     *
     * @param whole whether to keep the walls that only points outside the support cross
     */
    static Region of(Subproblem subproblem, Simplex simplex, double[] duals, boolean whole) {
        int dimension = subproblem.map().columns();
        Block block = subproblem.block();
        LinearProgram program = block.program();
        double[][] rates = new double[block.rows()][dimension];
        double[] column = new double[block.rows()];
        for (int coordinate = 0; coordinate < dimension; coordinate++) {
            simplex.respond(subproblem.map(), coordinate, column);
            for (int place = 0; place < column.length; place++) {
                rates[place][coordinate] = column[place];
            }
        }

        double[] basics = new double[block.rows()];
        double intercept = simplex.extrapolate(subproblem.offset(), basics);
        List<Wall> walls = new ArrayList<>();
        for (int place = 0; place < block.rows(); place++) {
            int variable = simplex.basicVariable(place);
            int row = variable - program.columns();

            if (Vectors.largest(rates[place]) > 0) {
                double atOrigin = basics[place];
                double lower = row < 0 ? program.lower()[variable] : -program.rowUpper()[row];
                double upper = row < 0 ? program.upper()[variable] : -program.rowLower()[row];
                Halfspace below = new Halfspace(rates[place], upper - atOrigin);
                Halfspace above = new Halfspace(rates[place], lower - atOrigin).opposite();
                for (Halfspace side : List.of(above, below)) {
                    double reach =
                            whole ? Double.POSITIVE_INFINITY : block.support().reach(side.normal());
                    if (reach > side.limit() + simplex.tolerance(variable)) {
                        walls.add(new Wall(variable, side, simplex.tolerance(variable)));
                    }
                }
            }
        }
        double size = Math.abs(intercept);
        for (int row = 0; row < duals.length; row++) {
            size += Math.abs(duals[row] * subproblem.offset()[row]);
        }
        return new Region(simplex.basis(), duals.clone(), intercept, size, subproblem.slope(duals), walls);
    }

    /** Returns the size of the terms in {@link #value}, against which its rounding is measured. */
    public double magnitude(double[] point) {
        double sum = interceptSize;
        for (int coordinate = 0; coordinate < slope.length; coordinate++) {
            sum += Math.abs(slope[coordinate] * point[coordinate]);
        }
        return sum;
    }

    /** Returns the optimal value at a point of the region, and a lower bound on it at any other. */
    public double value(double[] point) {
        return intercept + Vectors.dot(slope, point);
    }

    /** Returns whether the basis is optimal at a point of the support. */
    public boolean contains(double[] point) {
        return isWithin(point, 1);
    }

    /** Returns whether a point of the support is so far inside that no tie-break could give it to another basis. */
    public boolean encloses(double[] point) {
        return isWithin(point, -10 * Simplex.TIE_BREAK);
    }

    private boolean isWithin(double[] point, double tolerances) {
        for (int index = 0; index < walls.size(); index++) {
            Wall wall = walls.get(index);
            if (wall.side.excess(point) > tolerances * wall.tolerance) {
                return false;
            }
        }
        return true;
    }
}
