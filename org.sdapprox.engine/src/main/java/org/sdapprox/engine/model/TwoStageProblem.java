package org.sdapprox.engine.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVector;

/**
 * A two-stage stochastic linear program: immutable, sparse, and in the model's own names, order and sense. Without
 * second-stage parts it is a plain linear program.
 *
 * @param risk present if {@link Cvar} has reformulated the problem, so that its expectation is a risk measure
 * @param levels the constraints on probabilities and expectations. Work that knows nothing of them must {@link
 *     #refuseLevels}
 */
public record TwoStageProblem(
        String name,
        Objective objective,
        List<Variable> variables,
        List<Constraint> constraints,
        RandomVector random,
        Optional<Risk> risk,
        List<ServiceLevel> levels)
        implements StochasticProblem, Serializable {

    /** Creates a risk-neutral problem without service levels. */
    public TwoStageProblem(
            String name,
            Objective objective,
            List<Variable> variables,
            List<Constraint> constraints,
            RandomVector random) {
        this(name, objective, variables, constraints, random, Optional.empty(), List.of());
    }

    /** Copies the lists. */
    public TwoStageProblem {
        variables = List.copyOf(variables);
        constraints = List.copyOf(constraints);
        levels = List.copyOf(levels);
    }

    @Override
    public int stages() {
        return random.dimension() == 0 && variables(Stage.SECOND).isEmpty() ? 1 : 2;
    }

    @Override
    public TwoStageProblem flat() {
        return this;
    }

    @Override
    public TwoStageProblem twoStage(String work) {
        return this;
    }

    /** Returns the problem with other service levels. */
    public TwoStageProblem withLevels(List<ServiceLevel> others) {
        Optional<Risk> adjusted = risk.map(
                own -> new Risk(own.measure(), own.threshold(), own.neutral().withLevels(others)));
        return new TwoStageProblem(name, objective, variables, constraints, random, adjusted, others);
    }

    /**
     * Refuses a problem that has service levels.
     *
     * @param work what cannot take them, as the subject of a sentence
     */
    public void refuseLevels(String work) {
        if (!levels.isEmpty()) {
            ServiceLevel first = levels.get(0);
            throw ModelException.input(
                    "service-level",
                    work + " cannot take " + first.name() + ", which constrains "
                            + (first instanceof ChanceConstraint ? "a probability" : "an expectation")
                            + "; use solve, evaluate, simulate, sweep or export, or remove that constraint",
                    first.location());
        }
    }

    /** Returns the problem with an amount added to its objective. */
    TwoStageProblem plus(double amount) {
        Objective raised = new Objective(
                objective.name(), objective.sense(), objective.constant().plus(amount), objective.location());
        return new TwoStageProblem(name, raised, variables, constraints, random, risk, levels);
    }

    /**
     * Fixes the first decisions, which leaves any threshold free. As in an evaluation, they may break first-stage rows
     * and bounds, and service levels.
     */
    public TwoStageProblem holding(double[] decision) {
        List<Variable> held = new ArrayList<>();
        int fixed = 0;
        for (Variable old : variables) {
            if (old.stage() == Stage.FIRST && fixed < decision.length) {
                Affine value = Affine.of(decision[fixed++]);
                held.add(new Variable(old.name(), Stage.FIRST, value, value, old.cost(), false, old.location()));
            } else {
                held.add(old);
            }
        }
        return new TwoStageProblem(name, objective, held, constraints(Stage.SECOND), random);
    }

    /** Returns the problem of finding any feasible decision. */
    public TwoStageProblem withoutCosts() {
        List<Variable> free =
                variables.stream().map(old -> old.withCost(Affine.ZERO)).toList();
        return new TwoStageProblem(name, objective, free, constraints, random, risk, levels);
    }

    /** Returns the data that are averaged: all but those of chance constraints. */
    public Stream<Affine> data() {
        return Stream.of(
                        Stream.of(objective.constant()),
                        levels.stream()
                                .flatMap(level -> level instanceof MeanConstraint mean
                                        ? Stream.concat(
                                                Stream.of(mean.constant()),
                                                mean.allTerms().map(Constraint.Term::coefficient))
                                        : Stream.<Affine>empty()),
                        variables.stream().flatMap(own -> Stream.of(own.cost(), own.lower(), own.upper())),
                        constraints.stream().flatMap(row -> Stream.of(row.lower(), row.upper())),
                        constraints.stream()
                                .flatMap(row -> row.terms().stream())
                                .map(Constraint.Term::coefficient))
                .flatMap(part -> part);
    }

    /** Returns the names that are in use. */
    public Set<String> names() {
        Set<String> names = new HashSet<>();
        names.add(objective.name());
        levels.forEach(level -> names.add(level.name()));
        variables.forEach(variable -> names.add(variable.name()));
        constraints.forEach(constraint -> names.add(constraint.name()));
        random.values().forEach(value -> names.add(value.name()));
        return names;
    }

    /** Returns the variables of one stage in declaration order. A decision vector follows that of the first. */
    public List<Variable> variables(Stage stage) {
        return variables.stream().filter(variable -> variable.stage() == stage).toList();
    }

    /** Returns the names of the first-stage variables in declaration order. */
    public List<String> decisionNames() {
        return variables(Stage.FIRST).stream().map(Variable::name).toList();
    }

    /** Returns the constraints of one stage in declaration order. */
    public List<Constraint> constraints(Stage stage) {
        boolean plain = variables(Stage.SECOND).isEmpty();
        return constraints.stream()
                .filter(row -> (plain && !row.isRandom() ? Stage.FIRST : stageOf(row)) == stage)
                .toList();
    }

    /** Returns the second stage for a constraint that holds a recourse variable or a random datum, else the first. */
    public Stage stageOf(Constraint constraint) {
        boolean recourse = constraint.terms().stream()
                .anyMatch(term -> variables.get(term.variable()).stage() == Stage.SECOND);
        return recourse || constraint.isRandom() ? Stage.SECOND : Stage.FIRST;
    }
}
