package org.sdapprox.engine.multistage.program;

import java.util.Optional;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.multistage.stage.Outcome;

/**
 * An outcome at which a stage has no optimum.
 *
 * @param ray if the stage is infeasible: all feasible shifts have {@code ray' shift <= limit}; if it is unbounded, none
 */
public record Failure(Outcome outcome, Optional<double[]> ray, double limit) implements Result {
    /** Records why the last solve failed. */
    static Failure of(StageSolver solver, Outcome outcome, Simplex.Status status) {
        if (status == Simplex.Status.UNBOUNDED) {
            return new Failure(outcome, Optional.empty(), 0);
        }
        double[] ray = new double[solver.program.rows()];
        double limit = solver.simplex.ray(ray);
        return new Failure(outcome, Optional.of(ray), limit);
    }
}
