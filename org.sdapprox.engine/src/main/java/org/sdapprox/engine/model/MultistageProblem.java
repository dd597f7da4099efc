package org.sdapprox.engine.model;

import java.util.List;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.Formula;

/**
 * A stochastic linear program of more than two stages, which are numbered from 1. In each stage its random values are
 * seen first, and then its variables are decided. Nothing is random in the first, and a stage may be empty.
 *
 * <p>Independent factors that each belong to one stage make the stages independent, and formulas tie them together. A
 * scenario tree is one finite factor with coordinates in several stages: its outcomes are the scenarios, and two of
 * them share a node for as long as they agree in all coordinates.
 */
public final class MultistageProblem implements StochasticProblem {
    private final TwoStageProblem flat;
    private final int[] variableStages;
    private final int[] coordinateStages;
    private final int stages;

    /**
     * Gives stages to the parts of a problem.
     *
     * @param flat its variables of stage 1 are {@link Stage#FIRST}, and all others {@link Stage#SECOND}
     * @param coordinateStages at least 2; a formula gets the latest stage of its inputs, whatever is given for it
     * @throws ModelException if the problem has a risk measure or a service level
     */
    public MultistageProblem(TwoStageProblem flat, int[] variableStages, int[] coordinateStages) {
        this.flat = flat;
        this.variableStages = variableStages.clone();
        this.coordinateStages = coordinateStages.clone();
        for (Formula formula : flat.random().formulas().all()) {
            this.coordinateStages[formula.coordinate()] =
                    formula.inputs().map(this::stageOfCoordinate).max().orElse(1);
        }
        stages = IntStream.concat(IntStream.of(variableStages), IntStream.of(this.coordinateStages))
                .max()
                .orElse(1);
        if (flat.risk().isPresent()) {
            throw refusal("a risk measure", "remove it", flat.objective().location());
        } else if (!flat.levels().isEmpty()) {
            ServiceLevel first = flat.levels().get(0);
            throw refusal("the service level " + first.name(), "give its shortfall a price instead", first.location());
        }
    }

    @Override
    public int stages() {
        return stages;
    }

    @Override
    public TwoStageProblem flat() {
        return flat;
    }

    @Override
    public TwoStageProblem twoStage(String work) {
        throw refusal(
                work,
                "use solve, simulate, decide, sweep, export or check",
                flat.objective().location());
    }

    private ModelException refusal(String work, String advice, Location location) {
        return ModelException.input(
                "multistage",
                work + " takes at most two stages, and this model has " + stages + "; " + advice,
                location);
    }

    /** Returns the problem of finding any feasible policy. */
    public MultistageProblem withoutCosts() {
        return new MultistageProblem(flat.withoutCosts(), variableStages, coordinateStages);
    }

    /** Returns the stage in which the variable of an index is decided. */
    public int stageOfVariable(int variable) {
        return variableStages[variable];
    }

    /** Returns the stage in which a coordinate of the random vector is seen. */
    public int stageOfCoordinate(int coordinate) {
        return coordinateStages[coordinate];
    }

    /** Returns the first stage in which a datum is known. */
    public int stageOf(Affine datum) {
        return datum.coordinates().map(this::stageOfCoordinate).max().orElse(1);
    }

    /** Returns the latest stage of a constraint's variables and data. */
    public int stageOf(Constraint row) {
        int stage = Math.max(stageOf(row.lower()), stageOf(row.upper()));
        for (Constraint.Term term : row.terms()) {
            stage = Math.max(stage, Math.max(variableStages[term.variable()], stageOf(term.coefficient())));
        }
        return stage;
    }

    /** Returns the indices of a stage's variables, in declaration order. */
    public int[] variablesOf(int stage) {
        return IntStream.range(0, variableStages.length)
                .filter(variable -> variableStages[variable] == stage)
                .toArray();
    }

    /** Returns the variables of all stages. */
    public List<Variable> variables() {
        return flat.variables();
    }
}
