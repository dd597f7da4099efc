package org.sdapprox.engine.solve.outcomes;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.sdapprox.engine.model.Risk;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.event.Sparing;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.operations.Evaluator;
import org.sdapprox.engine.solve.service.Policy;

/**
 * The recourse that is planned at a decision, before any risk adjustment, as problems without service levels.
 *
 * @param neutral the problem with its levels
 * @param ordinary the problem whose cheapest recourse costs what the planned one does
 * @param steered the same with costs that break the ties in favour of the levels, so that it gives the recourse itself
 */
public record Plan(TwoStageProblem neutral, TwoStageProblem ordinary, TwoStageProblem steered) {
    /**
     * Plans the recourse for a decision by name.
     *
     * @param work what needs it, as the subject of a sentence
     * @throws ModelException if the decision is incomplete, or if a level needs a recourse that is not a cheapest one
     */
    public static Plan of(TwoStageProblem problem, Map<String, Double> values, Settings settings, String work) {
        return of(problem, values, settings, work, Optional.empty());
    }

    /**
     * Does the same for work that takes the policies of events whose dearest outcomes are given up, and follows them
     * itself.
     */
    static Plan of(
            TwoStageProblem problem,
            Map<String, Double> values,
            Settings settings,
            String work,
            Optional<BiConsumer<String, Sparing>> sparings) {
        TwoStageProblem neutral = problem.risk().map(Risk::neutral).orElse(problem);
        TwoStageProblem steered = Policy.of(neutral, decision(neutral, values), settings, work, sparings);
        TwoStageProblem ordinary = new TwoStageProblem(
                neutral.name(), neutral.objective(), neutral.variables(), steered.constraints(), neutral.random());
        return new Plan(neutral, ordinary, steered);
    }

    /** Returns the plan for work that reads only the objective, which no tie break changes. */
    public Plan withoutTieBreaks() {
        return new Plan(neutral, ordinary, ordinary);
    }

    /** Returns a decision in declaration order, which must be complete. */
    static double[] decision(TwoStageProblem problem, Map<String, Double> values) {
        List<String> names = problem.decisionNames();
        double[] decision = names.stream()
                .mapToDouble(name -> values.getOrDefault(name, Double.NaN))
                .toArray();
        Evaluator.requireDecision(NamedProgram.firstStage(problem), decision);
        return decision;
    }

    /**
     * Returns whether ties are broken among a block's variables, so that its value and its duals are not the model's.
     */
    boolean breaksTies(Block block) {
        return block.names().variables().stream()
                .anyMatch(own -> !steered.variables()
                        .get(own)
                        .cost()
                        .equals(ordinary.variables().get(own).cost()));
    }
}
