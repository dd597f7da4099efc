package org.sdapprox.engine.lp.mip;

import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.simplex.Simplex;

/** The engine's own simplex method, and {@link BranchAndBound} over it. */
public final class BuiltInSolver implements ProgramSolver {
    @Override
    public Result solve(LinearProgram program, Runnable checkpoint) {
        Simplex simplex = new Simplex(program).watchedBy(checkpoint);
        Simplex.Status status = simplex.solve();
        double[] ray = new double[program.rows()];
        if (status == Simplex.Status.INFEASIBLE) {
            simplex.ray(ray);
        }
        return new Result(
                status,
                simplex.objective(),
                simplex.values(),
                status == Simplex.Status.UNBOUNDED ? simplex.direction() : ray);
    }

    @Override
    public IntegerSearch search(LinearProgram relaxation, boolean[] integer, Runnable checkpoint) {
        return new BranchAndBound(relaxation, integer, checkpoint);
    }
}
