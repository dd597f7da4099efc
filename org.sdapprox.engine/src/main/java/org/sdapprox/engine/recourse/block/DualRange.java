package org.sdapprox.engine.recourse.block;

import java.util.Arrays;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.recourse.block.BlockData.Entry;

/**
 * The extent of a block's dual feasible set, which holds the duals of every outcome and decision. Its support function
 * is the optimum of the recourse problem with all finite bounds at zero. Under random costs or coefficients it is taken
 * to be unbounded.
 */
public final class DualRange {
    private final Block block;
    private final Simplex cone;

    /** Prepares the linear programs. One thread uses the result. */
    public DualRange(Block block) {
        this.block = block;
        cone = new Simplex(block.program().recession());
    }

    /** Returns the largest {@code duals' shifts}: the steepest rise of the optimal value along a move of the shifts. */
    double steepest(double[] shifts) {
        if (!block.hasFixedRecourse()) {
            return Double.POSITIVE_INFINITY;
        }
        // Loading the basis makes the tolerances follow this direction rather than the first.
        cone.load(cone.basis());
        cone.setShifts(shifts);
        return cone.solve() == Simplex.Status.OPTIMAL ? cone.objective() : Double.POSITIVE_INFINITY;
    }

    /** Returns, for each coordinate, a bound on the absolute derivative of the optimal value. */
    public double[] byCoordinate(Subproblem subproblem) {
        double[] bounds = new double[subproblem.map().columns()];
        Arrays.setAll(bounds, coordinate -> eitherWay(subproblem.map(), coordinate));
        return bounds;
    }

    /** Returns, for each of the block's decisions, a bound on the absolute derivative of the optimal value. */
    public double[] byDecision() {
        double[] bounds = new double[block.decisions().length];
        Arrays.setAll(bounds, decision -> eitherWay(block.data.technology(), decision));
        for (Entry entry : block.data.randomTechnology()) {
            double dual = eitherWay(
                    new SparseMatrix.Builder()
                            .add(entry.row(), 0, entry.coefficient())
                            .build(block.rows(), 1),
                    0);
            bounds[entry.column()] += dual > 0 ? dual * block.support().extent(entry.coordinate()) : 0;
        }
        return bounds;
    }

    private double eitherWay(SparseMatrix directions, int column) {
        double[] shifts = new double[block.rows()];
        directions.addColumn(column, 1, shifts);
        double rise = steepest(shifts);
        directions.addColumn(column, -2, shifts);
        return Math.max(Math.abs(rise), Math.abs(steepest(shifts)));
    }
}
