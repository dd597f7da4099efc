package org.sdapprox.engine.solve.search;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Origin;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.oracle.Oracle;

/**
 * The problem with every random value at its mean, solved. It gives the search its start, and under a fixed recourse
 * it is a relaxation (Jensen's inequality).
 *
 * @param decision satisfies the first stage
 * @param optimum of the minimisation without the objective's constant, if there is one
 * @param endless the variables of a ray along which this problem is unbounded; none if it is not
 */
public record MeanValueProblem(double[] decision, Optional<Double> optimum, List<Origin> endless)
        implements Serializable {
    public static MeanValueProblem solve(Oracle oracle) {
        Recourse recourse = oracle.recourse;
        NamedProgram firstStage = oracle.firstStage;
        NamedProgram whole = NamedProgram.atMean(recourse.problem());
        Location objective = recourse.problem().objective().location();
        Simplex simplex = new Simplex(whole.program()).watchedBy(oracle.workers::checkpoint);
        Simplex.Status status = simplex.solve();
        if (status == Simplex.Status.INFEASIBLE || status == Simplex.Status.FAILED) {
            double[] start = feasibleStart(firstStage, objective);
            if (status == Simplex.Status.INFEASIBLE
                    && recourse.blocks().stream().allMatch(Block::hasFixedRecourse)) {
                throw Explanations.conflict(
                        conflict(whole, simplex), recourse.problem().random().dimension() > 0);
            }
            return new MeanValueProblem(start, Optional.empty(), List.of());
        }
        double[] decision = new double[recourse.decisions()];
        for (int index = 0; index < decision.length; index++) {
            double value = simplex.value(recourse.variableOf(index));
            decision[index] = Math.max(
                    firstStage.program().lower()[index],
                    Math.min(firstStage.program().upper()[index], value));
        }
        return status == Simplex.Status.OPTIMAL
                ? new MeanValueProblem(decision, Optional.of(simplex.objective()), List.of())
                : new MeanValueProblem(decision, Optional.empty(), whole.columnsOf(simplex.direction()));
    }

    /**
     * Returns Jensen's lower bound on the true minimum without the constant, or minus infinity where it does not hold.
     */
    public double bound(Recourse recourse) {
        return optimum.filter(value -> recourse.blocks().stream().allMatch(Block::hasFixedRecourse))
                .map(value -> value - 1e-10 * Math.abs(value))
                .orElse(Double.NEGATIVE_INFINITY);
    }

    private static double[] feasibleStart(NamedProgram firstStage, Location objective) {
        Simplex simplex = new Simplex(
                firstStage.program().withCost(new double[firstStage.columns().size()]));
        return switch (simplex.solve()) {
            case OPTIMAL -> simplex.values();
            case INFEASIBLE -> throw Explanations.conflict(conflict(firstStage, simplex), false);
            default -> throw Explanations.numericalTrouble(objective);
        };
    }

    private static List<Origin> conflict(NamedProgram program, Simplex simplex) {
        double[] ray = new double[program.rows().size()];
        simplex.ray(ray);
        return program.rowsOf(ray);
    }
}
