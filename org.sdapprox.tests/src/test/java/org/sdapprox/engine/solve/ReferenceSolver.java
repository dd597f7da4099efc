package org.sdapprox.engine.solve;

import java.util.ArrayList;
import java.util.List;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.FiniteFactor;

/** The reference for finite minimisations: all scenarios in one program, for ojAlgo, with none of the engine's help. */
final class ReferenceSolver {
    private final TwoStageProblem problem;
    private final ExpressionsBasedModel model = new ExpressionsBasedModel();
    private final List<org.ojalgo.optimisation.Variable> columns = new ArrayList<>();
    private final double box;

    private ReferenceSolver(TwoStageProblem problem, double box) {
        this.problem = problem;
        this.box = box;
        double[] mean = problem.random().mean();
        problem.variables()
                .forEach(variable -> columns.add(variable.stage() == Stage.FIRST ? add(variable, mean, 1) : null));
        addScenarios(0, new double[mean.length], 1);
    }

    /** Returns the optimum with all variables held within a box, or NaN if there is no feasible point in it. */
    static double optimum(TwoStageProblem problem, double box) {
        Optimisation.Result result = new ReferenceSolver(problem, box).model.minimise();
        double constant = problem.objective().constant().at(problem.random().mean());
        return result.getState().isOptimal() ? result.getValue() + constant : Double.NaN;
    }

    private void addScenarios(int factor, double[] point, double probability) {
        if (factor < problem.random().factors().size()) {
            FiniteFactor finite = (FiniteFactor) problem.random().factors().get(factor);
            for (int outcome = 0; outcome < finite.outcomes(); outcome++) {
                finite.place(outcome, point);
                addScenarios(factor + 1, point, probability * finite.probability(outcome));
            }
            return;
        }
        for (int index = 0; index < columns.size(); index++) {
            if (problem.variables().get(index).stage() == Stage.SECOND) {
                columns.set(index, add(problem.variables().get(index), point, probability));
            }
        }
        for (Constraint constraint : problem.constraints()) {
            Expression row = model.addExpression();
            // A fixed column keeps presolve from overlooking a row without entries.
            row.set(model.addVariable().level(0), 1);
            constraint
                    .terms()
                    .forEach(term -> row.set(
                            columns.get(term.variable()), term.coefficient().at(point)));
            if (Double.isFinite(constraint.lower().at(point))) {
                row.lower(constraint.lower().at(point));
            }
            if (Double.isFinite(constraint.upper().at(point))) {
                row.upper(constraint.upper().at(point));
            }
        }
    }

    private org.ojalgo.optimisation.Variable add(Variable variable, double[] point, double weight) {
        return model.addVariable()
                .integer(variable.integer())
                .lower(Math.max(-box, variable.lower().at(point)))
                .upper(Math.min(box, variable.upper().at(point)))
                .weight(weight * variable.cost().at(point));
    }
}
