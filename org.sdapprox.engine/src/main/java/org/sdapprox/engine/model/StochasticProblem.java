package org.sdapprox.engine.model;

/** A stochastic linear program of any number of stages, as the readers of models give it. */
public sealed interface StochasticProblem permits TwoStageProblem, MultistageProblem {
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
}
