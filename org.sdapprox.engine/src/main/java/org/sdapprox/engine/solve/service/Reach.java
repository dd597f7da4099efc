package org.sdapprox.engine.solve.service;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.recourse.block.Recourse;

/** Finds how large a sum can get over the first stage and some further rows, which is what a binary must switch off. */
final class Reach {

    private final Recourse recourse;
    private final Map<Integer, Integer> columns = new HashMap<>();
    private final Simplex simplex;

    /**
     * Takes further variables by their numbers in the problem, and rows over those and the decisions. Nothing is
     * random.
     */
    Reach(Recourse recourse, LinearProgram firstStage, Map<Integer, Variable> further, List<Constraint> rows) {
        this.recourse = recourse;
        LinearProgram.Builder program =
                new LinearProgram.Builder().copy(firstStage.withCost(new double[firstStage.columns()]));
        further.forEach((number, variable) -> columns.put(
                number,
                program.column(0, variable.lower().constant(), variable.upper().constant())));
        for (Constraint row : rows) {
            int place = program.row(row.lower().constant(), row.upper().constant());
            row.terms()
                    .forEach(term -> program.entry(
                            place, column(term), term.coefficient().constant()));
        }
        simplex = new Simplex(program.build());
    }

    private int column(Constraint.Term term) {
        return columns.getOrDefault(term.variable(), recourse.decisionOf(term.variable()));
    }

    /**
     * Returns the largest value of a multiple of a sum: infinite if none is known, and minus that if nothing is
     * feasible.
     */
    double most(double factor, List<Constraint.Term> terms) {
        terms.forEach(term ->
                simplex.setCost(column(term), -factor * term.coefficient().constant()));
        simplex.recalibrate();
        Simplex.Status status = simplex.solve();
        double most = -simplex.objective();
        terms.forEach(term -> simplex.setCost(column(term), 0));
        return switch (status) {
            case OPTIMAL -> most;
            case INFEASIBLE -> Double.NEGATIVE_INFINITY;
            default -> Double.POSITIVE_INFINITY;
        };
    }
}
