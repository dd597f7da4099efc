package org.sdapprox.engine.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVector;

/**
 * Makes a problem's formulas of random values safe to average. The objective and a constraint on an expectation take
 * their constants and first-stage coefficients at their means, so a formula there whose mean is not known exactly
 * becomes a recourse variable, and is integrated with the second stage and its stated error.
 */
public final class FormulaTerms {

    private final TwoStageProblem problem;
    private final List<Variable> variables;
    private final List<Constraint> constraints;
    private final Set<String> taken;

    private FormulaTerms(TwoStageProblem problem) {
        this.problem = problem;
        variables = new ArrayList<>(problem.variables());
        constraints = new ArrayList<>(problem.constraints());
        taken = problem.names();
    }

    /**
     * Returns the problem with such variables added.
     *
     * @throws ModelException if a datum has an infinite mean
     */
    public static TwoStageProblem settle(TwoStageProblem problem) {
        requireFiniteMeans(problem);
        return problem.random().formulas().isEmpty() ? problem : new FormulaTerms(problem).settled();
    }

    /** Refuses a problem in which a formula gives a datum an infinite mean. */
    static void requireFiniteMeans(TwoStageProblem problem) {
        RandomVector random = problem.random();
        if (random.formulas().isEmpty()) {
            return;
        }
        problem.data().flatMapToInt(Affine::coordinates).distinct().forEach(coordinate -> {
            if (random.tailIndex(coordinate) <= 1) {
                throw ModelException.input(
                        "infinite-mean",
                        "the mean of " + random.nameOf(coordinate)
                                + " is infinite, so no expected cost exists; limit the value with min or max",
                        random.locationOf(coordinate));
            }
        });
    }

    private TwoStageProblem settled() {
        Objective objective = problem.objective();
        List<Constraint.Term> costs = IntStream.range(0, variables.size())
                .mapToObj(
                        index -> new Constraint.Term(index, variables.get(index).cost()))
                .toList();
        for (Constraint.Term cost : moved(costs, objective.constant(), objective.location())) {
            variables.set(cost.variable(), variables.get(cost.variable()).withCost(cost.coefficient()));
        }
        List<ServiceLevel> levels = problem.levels().stream()
                .map(level -> level instanceof MeanConstraint mean ? settled(mean) : level)
                .toList();
        return new TwoStageProblem(
                problem.name(),
                new Objective(objective.name(), objective.sense(), known(objective.constant()), objective.location()),
                variables,
                constraints,
                problem.random(),
                Optional.empty(),
                levels);
    }

    private MeanConstraint settled(MeanConstraint mean) {
        return new MeanConstraint(
                mean.name(),
                Constraint.Term.joined(moved(mean.terms(), mean.constant(), mean.location())),
                known(mean.constant()),
                mean.atMost(),
                mean.required(),
                mean.location());
    }

    private Affine estimated(Affine datum) {
        return datum.part(coordinate -> !problem.random().knowsMean(coordinate));
    }

    private Affine known(Affine datum) {
        return datum.minus(estimated(datum));
    }

    /** Returns the terms of a sum, with a new variable for all that has no known mean, the constant's part too. */
    private List<Constraint.Term> moved(List<Constraint.Term> terms, Affine constant, Location location) {
        List<Constraint.Term> kept = new ArrayList<>();
        List<Constraint.Term> row = new ArrayList<>();
        for (Constraint.Term term : terms) {
            Affine own = term.coefficient();
            boolean moves = variables.get(term.variable()).stage() == Stage.FIRST
                    && estimated(own).isRandom();
            if (moves) {
                row.add(new Constraint.Term(term.variable(), estimated(own).times(-1)));
            }
            kept.add(moves ? new Constraint.Term(term.variable(), known(own)) : term);
        }
        Affine side = estimated(constant);
        if (!row.isEmpty() || side.isRandom()) {
            Constraint.Term added = new Constraint.Term(variables.size(), Affine.ONE);
            row.add(added);
            kept.add(added);
            variables.add(new Variable(
                    fresh("randomTerms"),
                    Stage.SECOND,
                    Affine.NO_LOWER,
                    Affine.NO_UPPER,
                    Affine.ZERO,
                    false,
                    location));
            constraints.add(new Constraint(fresh("randomTermsSum"), row, side, side, location));
        }
        return kept;
    }

    private String fresh(String wanted) {
        String name = Cvar.fresh(wanted, taken);
        taken.add(name);
        return name;
    }
}
