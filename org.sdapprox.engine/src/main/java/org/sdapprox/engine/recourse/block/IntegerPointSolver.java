package org.sdapprox.engine.recourse.block;

import java.util.function.Consumer;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.mip.IntegerOptimum;
import org.sdapprox.engine.lp.mip.ProgramSolver;
import org.sdapprox.engine.lp.simplex.Simplex;

/** Solves a subproblem at one point after another with its integer variables kept integer. Threads may share it. */
public final class IntegerPointSolver {
    /** In the steps of a work limit: about what HiGHS takes on a small program before it branches. */
    private static final double PATIENCE = 2e6;

    private final Subproblem subproblem;
    private final ProgramSolver solver;
    private final Workers workers;
    private final boolean[] integer;

    /** Takes the solver of the operation, which counts the work. */
    public IntegerPointSolver(Subproblem subproblem, ProgramSolver solver, Workers workers) {
        this.subproblem = subproblem;
        this.solver = solver;
        this.workers = workers;
        integer = new boolean[subproblem.block().program().columns()];
        for (int column = 0; column < integer.length; column++) {
            integer[column] = subproblem.block().names().column(column).integer();
        }
    }

    /**
     * Returns the optimum at a point within a relative gap. Its upper end is infinite if no recourse was found.
     *
     * @throws ModelException if the recourse is unbounded
     */
    public IntegerOptimum solve(double[] point, double gap) {
        return solve(point, gap, recourse -> {});
    }

    /** Does the same, and hands over each recourse that is better than those before it. */
    public IntegerOptimum solve(double[] point, double gap, Consumer<double[]> improved) {
        LinearProgram program = widened(subproblem.program(point));
        IntegerOptimum optimum =
                IntegerOptimum.of(solver.search(program, integer, gap, PATIENCE, workers::checkpoint), gap, improved);
        if (optimum.upper() == Double.NEGATIVE_INFINITY) {
            // The relaxation's solver names the variables that have no end.
            try (PointSolver relaxed = subproblem.open()) {
                relaxed.solve(point);
                throw relaxed.numericalTrouble();
            }
        }
        return optimum;
    }

    /** An optimal decision just fits some whole recourse, and the rounding of its last digit must not cost a unit. */
    private LinearProgram widened(LinearProgram program) {
        double[] lower = program.rowLower().clone();
        double[] upper = program.rowUpper().clone();
        for (int row = 0; row < lower.length; row++) {
            double margin =
                    lower[row] < upper[row] ? Tolerances.ROUNDING * subproblem.sizes()[row] : 0;
            lower[row] -= margin;
            upper[row] += margin;
        }
        return new LinearProgram(program.matrix(), program.cost(), program.lower(), program.upper(), lower, upper);
    }

    /** Returns the optimum of the linear relaxation at a point, or infinity if there is none. */
    public double relaxed(double[] point) {
        ProgramSolver.Result result = solver.solve(subproblem.program(point), workers::checkpoint);
        return result.status() == Simplex.Status.OPTIMAL ? result.objective() : Double.POSITIVE_INFINITY;
    }
}
