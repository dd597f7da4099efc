package org.sdapprox.engine.recourse.block;

import java.util.List;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.lp.SparseMatrix;

/**
 * A point has no feasible recourse. It ends the work at the current decision; {@link Feasibility#learn} turns it into a
 * constraint.
 */
public final class InfeasibleRecourse extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public final Subproblem subproblem;

    /** Feasible shifts have {@code ray' shift <= limit}. */
    public final double[] ray;

    public final double limit;
    public final double[] point;

    /** The lower or the upper side of a row, or of a distribution. */
    public record Side(Origin origin, boolean lowerSide) {}

    InfeasibleRecourse(Subproblem subproblem, double[] ray, double limit, double[] point) {
        super("the recourse is infeasible", null, false, false);
        this.subproblem = subproblem;
        this.ray = ray;
        this.limit = limit;
        this.point = point;
    }

    /** Returns the sides of the rows in conflict that randomness moves, or else those of all rows in conflict. */
    public List<Side> culprits() {
        SparseMatrix byRows = subproblem.map().transpose();
        List<Integer> conflict = IntStream.range(0, ray.length)
                .filter(row -> ray[row] != 0)
                .boxed()
                .toList();
        List<Integer> random = conflict.stream()
                .filter(row -> byRows.start(row + 1) > byRows.start(row))
                .toList();
        return (random.isEmpty() ? conflict : random)
                .stream()
                        .map(row -> new Side(subproblem.block().names().rows().get(row), ray[row] > 0))
                        .toList();
    }

    /** Returns the unbounded ends of distributions towards which the conflict grows. */
    public List<Side> endlessFactors() {
        double[] slope = subproblem.slope(ray);
        return subproblem.block().random().continuous().stream()
                .filter(factor -> slope[factor.coordinate()] != 0)
                .filter(factor -> Double.isInfinite(
                        slope[factor.coordinate()] > 0
                                ? factor.law().upper()
                                : factor.law().lower()))
                .map(factor -> new Side(new Origin(factor.name(), factor.location()), slope[factor.coordinate()] < 0))
                .toList();
    }

    /** Returns where the first of the {@link #culprits} is declared. */
    public Location location() {
        return culprits().get(0).origin().location();
    }
}
