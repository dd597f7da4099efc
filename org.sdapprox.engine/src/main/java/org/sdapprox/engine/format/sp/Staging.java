package org.sdapprox.engine.format.sp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.model.Risk;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.random.Factor;
import org.sdapprox.engine.random.FiniteFactor;

/** The stages of what a model declares. Only one of more than two stages spells them out. */
final class Staging {
    private final StochasticProblem problem;
    private final int[] rowStages;

    private Staging(StochasticProblem problem, ToIntFunction<Constraint> stageOf) {
        this.problem = problem;
        rowStages = problem.flat().constraints().stream().mapToInt(stageOf).toArray();
    }

    /** Returns those of a problem, and refuses a scenario tree. */
    static Staging of(StochasticProblem problem) {
        if (!(problem instanceof MultistageProblem many)) {
            TwoStageProblem neutral = problem.flat().risk().map(Risk::neutral).orElse(problem.flat());
            return new Staging(neutral, row -> neutral.stageOf(row) == Stage.FIRST ? 1 : 2);
        }
        for (FiniteFactor factor : many.flat().random().finite()) {
            if (IntStream.range(0, factor.width())
                            .map(factor::coordinate)
                            .map(many::stageOfCoordinate)
                            .distinct()
                            .count()
                    > 1) {
                throw ModelException.input(
                        "multistage",
                        "a scenario tree (SCENARIOS or NODES) of " + many.stages() + " stages cannot be converted to a"
                                + " .sp model, as INDEP and BLOCKS can; solve it as it is, or export it to .mps or .lp",
                        factor.location());
            }
        }
        return new Staging(many, many::stageOf);
    }

    boolean isMany() {
        return problem.stages() > 2;
    }

    int count() {
        return Math.max(2, problem.stages());
    }

    int ofVariable(int index) {
        return problem instanceof MultistageProblem many
                ? many.stageOfVariable(index)
                : problem.flat().variables().get(index).stage() == Stage.FIRST ? 1 : 2;
    }

    int ofRow(int index) {
        return rowStages[index];
    }

    /** Returns the attribute that names a stage, if one is needed. */
    Optional<String> suffix(int stage) {
        return isMany() && stage > 1 ? Optional.of("suffix stage " + stage) : Optional.empty();
    }

    /** Returns the pieces of a factor's declaration with that attribute. */
    List<String> withSuffix(List<String> pieces, Factor factor) {
        List<String> all = new ArrayList<>(pieces);
        if (problem instanceof MultistageProblem many) {
            all.set(all.size() - 1, all.get(all.size() - 1) + ",");
            suffix(many.stageOfCoordinate(factor.coordinate(0))).ifPresent(all::add);
        }
        return all;
    }
}
