package org.sdapprox.engine.solve.search;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.mip.ProgramSolver;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Origin;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.NamedProgram;

/**
 * The problem with every random value at its mean, solved. It gives the search its start, and under a fixed recourse
 * it is a relaxation (Jensen's inequality).
 *
 * @param decision satisfies the first stage
 * @param bound Jensen's lower bound on the true minimum without the constant, or minus infinity where it does not hold
 * @param endless the variables of a ray that makes the true problem unbounded if it is feasible; usually none
 */
public record MeanValueProblem(double[] decision, double bound, List<Origin> endless) implements Serializable {
    static MeanValueProblem unsolved(double[] decision) {
        return new MeanValueProblem(decision, Double.NEGATIVE_INFINITY, List.of());
    }

    /**
     * Solves it.
     *
     * @throws ModelException if that shows the true problem to be infeasible
     */
    public static MeanValueProblem solve(Job job, Recourse recourse) {
        LinearProgram first = job.firstStage().program();
        NamedProgram whole = NamedProgram.atMean(job.problem());
        boolean relaxes = recourse.blocks().stream().allMatch(Block::hasFixedRecourse);
        ProgramSolver.Result result = job.solver().solve(whole.program(), job.workers()::checkpoint);
        if (result.status() == Simplex.Status.INFEASIBLE || result.status() == Simplex.Status.FAILED) {
            double[] start = feasibleStart(job);
            if (result.status() == Simplex.Status.INFEASIBLE && relaxes) {
                throw Explanations.conflict(
                        whole.rowsOf(result.ray()), job.problem().random().dimension() > 0);
            }
            return unsolved(start);
        }
        double[] decision = new double[recourse.decisions()];
        Arrays.setAll(
                decision,
                index -> Math.max(
                        first.lower()[index],
                        Math.min(first.upper()[index], result.point()[recourse.variableOf(index)])));
        if (!relaxes) {
            return unsolved(decision);
        }
        if (result.status() == Simplex.Status.OPTIMAL) {
            return new MeanValueProblem(
                    decision, result.objective() - Tolerances.VALUE * Math.abs(result.objective()), List.of());
        }
        return recourse.blocks().stream().allMatch(Block::hasFixedTechnology)
                ? new MeanValueProblem(decision, Double.NEGATIVE_INFINITY, whole.columnsOf(result.ray()))
                : unsolved(decision);
    }

    private static double[] feasibleStart(Job job) {
        NamedProgram first = job.firstStage();
        ProgramSolver.Result result = job.solver()
                .solve(first.program().withCost(new double[first.columns().size()]), () -> {});
        return switch (result.status()) {
            case OPTIMAL -> result.point();
            case INFEASIBLE -> throw Explanations.conflict(first.rowsOf(result.ray()), false);
            default -> throw first.numericalTrouble();
        };
    }
}
