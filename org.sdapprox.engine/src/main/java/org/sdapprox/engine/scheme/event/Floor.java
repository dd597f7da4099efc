package org.sdapprox.engine.scheme.event;

import java.util.List;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Subproblem;

/**
 * A dual solution of a block with fixed recourse. Its objective {@code constant + duals' shift} is linear in the
 * decision and the outcome, and nowhere above the cheapest recourse.
 */
public record Floor(double constant, double[] duals) {
    /** Returns the dual solution of a solver's last solve, which was at a point. */
    static Floor of(Subproblem subproblem, PointSolver solver, double[] point) {
        double[] duals = solver.duals().clone();
        return new Floor(solver.value() - new Floor(0, duals).at(subproblem, point), duals);
    }

    /** Returns the mean of some, which is a dual solution too. */
    static Floor mean(List<Floor> floors) {
        double[] duals = new double[floors.get(0).duals.length];
        floors.forEach(floor -> Vectors.add(1.0 / floors.size(), floor.duals, duals));
        return new Floor(floors.stream().mapToDouble(Floor::constant).sum() / floors.size(), duals);
    }

    double at(Subproblem subproblem, double[] point) {
        double[] shifts = new double[duals.length];
        subproblem.shifts(point, shifts);
        return constant + Vectors.dot(duals, shifts);
    }
}
