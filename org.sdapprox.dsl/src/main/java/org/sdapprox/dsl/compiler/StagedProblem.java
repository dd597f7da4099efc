package org.sdapprox.dsl.compiler;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sdapprox.dsl.compiler.eval.Interpreter;
import org.sdapprox.dsl.compiler.value.Adjustments;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Risk;
import org.sdapprox.dsl.sp.Statement;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.FormulaTerms;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.model.TwoStageProblem;

/** Completes a compiled problem as one of two stages or of more, whichever its variables and random values say. */
final class StagedProblem {
    private StagedProblem() {}

    /**
     * Returns the problem under the model's risk measure.
     *
     * @param flat the problem with all stages after the first taken as one
     */
    static StochasticProblem of(TwoStageProblem flat, Interpreter evaluator, List<Statement> statements) {
        int[] variables = evaluator.variables().stages();
        int[] coordinates = evaluator.randomness().builder().stages();
        int stages = IntStream.concat(Arrays.stream(variables), Arrays.stream(coordinates))
                .max()
                .orElse(1);
        if (stages <= 2) {
            return RiskStatement.apply(statements, FormulaTerms.settle(flat));
        }
        for (Statement statement : statements) {
            if (statement instanceof Risk risk) {
                throw ModelException.input(
                        "multistage",
                        "a risk measure takes at most two stages, and this model has " + stages + "; remove it",
                        Places.of(risk.getMeasure(), null, 0));
            }
        }
        evaluator.adjustments().random.keySet().stream()
                .filter(member -> Attributes.stageSuffix(member.declaration()).isEmpty()
                        && !evaluator.adjustments().stages.containsKey(member))
                .map(Adjustments.Member::declaration)
                .min(Comparator.comparing(Declaration::getName))
                .ifPresent(variable -> {
                    throw ModelException.input(
                            "invalid-stage",
                            "'" + variable.getName() + "' is random, and among " + stages
                                    + " stages it is not plain when it is seen; add 'suffix stage'",
                            Places.of(variable));
                });
        return StochasticProblem.of(flat, variables, coordinates);
    }
}
