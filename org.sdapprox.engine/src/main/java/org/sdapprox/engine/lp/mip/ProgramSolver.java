package org.sdapprox.engine.lp.mip;

import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.simplex.Simplex;

/** A solver of whole programs: the problem at the means, a first feasible decision, and integer master problems. */
public interface ProgramSolver {
    /**
     * What a linear program came to.
     *
     * @param point the optimum, or a feasible point if the program is unbounded
     * @param ray the weights of the rows that conflict if it is infeasible, or a direction of the columns if unbounded
     */
    record Result(Simplex.Status status, double objective, double[] point, double[] ray) {}

    /** Solves a linear program. A checkpoint may end the work by throwing. */
    Result solve(LinearProgram program, Runnable checkpoint);

    /** Prepares the search of a program in which the marked columns are integer. */
    IntegerSearch search(LinearProgram relaxation, boolean[] integer, Runnable checkpoint);
}
