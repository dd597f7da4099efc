package org.sdapprox.engine.model;

import java.util.stream.IntStream;
import org.sdapprox.engine.core.ModelException;

/** A stochastic linear program of any number of stages, as the readers of models give it. */
public sealed interface StochasticProblem permits TwoStageProblem, MultistageProblem {
    /**
     * Completes a problem as one of two stages or of more, whichever the stages of its parts say.
     *
     * @param flat with all stages after the first taken as one
     * @throws ModelException as {@link FormulaTerms#settle} and the constructor of {@link MultistageProblem} do
     */
    static StochasticProblem of(TwoStageProblem flat, int[] variableStages, int[] coordinateStages) {
        if (IntStream.concat(IntStream.of(variableStages), IntStream.of(coordinateStages))
                .allMatch(stage -> stage <= 2)) {
            return FormulaTerms.settle(flat);
        }
        FormulaTerms.requireFiniteMeans(flat);
        return new MultistageProblem(flat, variableStages, coordinateStages);
    }

    /** Returns the number of stages, which is 1 for a plain linear program. */
    int stages();

    /**
     * Returns the variables, constraints and random values with all stages after the first taken as one. With more than
     * two stages that is another problem, whose later decisions know the future; it is not for solving.
     */
    TwoStageProblem flat();

    /**
     * Returns this problem if it has at most two stages, and refuses it otherwise.
     *
     * @param work what cannot take more stages, as the subject of a sentence
     */
    TwoStageProblem twoStage(String work);

    /** Returns this problem if it has more than two stages, and refuses it otherwise, likewise. */
    default MultistageProblem manyStages(String work) {
        if (this instanceof MultistageProblem staged) {
            return staged;
        }
        throw ModelException.input(
                "multistage",
                work + " needs more than two stages, and this model has " + stages()
                        + "; its first-stage decision is all that there is to keep, and simulate gives the"
                        + " recourse to it",
                flat().objective().location());
    }
}
