package org.sdapprox.engine.solve.smooth;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.recourse.block.Recourse;

/** A problem with constraints on expectations priced into its costs. */
record PricedProblem(TwoStageProblem problem, List<Pricing> pricings) {
    /** Returns it with the recourse terms priced by some multipliers. */
    TwoStageProblem under(Function<Pricing, double[]> multipliers) {

        List<Variable> variables = new ArrayList<>(problem.variables());
        pricings.forEach(pricing -> pricing.addTo(variables, multipliers.apply(pricing)));
        return new TwoStageProblem(
                problem.name(), problem.objective(), variables, problem.constraints(), problem.random());
    }

    /** Returns it under the last multipliers, less those times the room that the decisions leave. */
    TwoStageProblem whole(Recourse stage) {
        TwoStageProblem costs = under(Pricing::multipliers);
        Objective objective = costs.objective();
        double sense = objective.sense().sign();
        double[] zero = new double[stage.decisions()];
        double[] slopes = new double[zero.length];
        double constant = pricings.stream()
                .mapToDouble(pricing -> less(pricing, zero, slopes))
                .sum();
        List<Variable> variables = new ArrayList<>(costs.variables());
        for (int place = 0; place < slopes.length; place++) {
            Variable old = variables.get(stage.variableOf(place));
            variables.set(stage.variableOf(place), old.withCost(old.cost().plus(sense * slopes[place])));
        }
        return new TwoStageProblem(
                costs.name(),
                new Objective(
                        objective.name(),
                        objective.sense(),
                        objective.constant().plus(sense * constant),
                        objective.location()),
                variables,
                costs.constraints(),
                costs.random());
    }

    /** Returns minus the multipliers times their rooms, and adds its gradient to a vector. */
    static double less(Pricing pricing, double[] decision, double[] gradient) {
        double[] multipliers = pricing.multipliers();
        return IntStream.range(0, multipliers.length)
                .mapToDouble(
                        index -> -multipliers[index] * pricing.room(index, decision, -multipliers[index], gradient))
                .sum();
    }
}
