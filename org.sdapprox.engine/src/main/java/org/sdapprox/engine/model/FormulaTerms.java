package org.sdapprox.engine.model;

import org.sdapprox.engine.core.Location;
import java.util.List;
import java.util.function.IntPredicate;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.core.ModelException;
import java.util.Set;
import org.sdapprox.engine.random.Affine;
import java.util.ArrayList;
/**
 * Makes a problem's formulas of random values safe to average. The objective takes its constant and its first-stage
 * costs at their means, so a formula there whose mean is not known exactly becomes a recourse variable, and is
 * integrated with the second stage and its stated error.
 */
public final class FormulaTerms {

    private FormulaTerms() {}

    /**
     * Returns the problem with such variables added.
     *
     * @throws ModelException if a datum has an infinite mean
     */
    public static TwoStageProblem settle(TwoStageProblem problem) {
        RandomVector random = problem.random();
        if (random.formulas().isEmpty()) {
            return problem;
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
        IntPredicate sampled = coordinate -> !random.knowsMean(coordinate);
        Objective objective = problem.objective();
        List<Variable> variables = new ArrayList<>();
        List<Constraint.Term> terms = new ArrayList<>();
        for (Variable old : problem.variables()) {
            Affine moved = old.stage() == Stage.FIRST ? old.cost().part(sampled) : Affine.ZERO;
            if (moved.isRandom()) {
                terms.add(new Constraint.Term(variables.size(), moved.times(-1)));
            }
            variables.add(old.withCost(old.cost().minus(moved)));
        }
        Affine constant = objective.constant().part(sampled);
        if (terms.isEmpty() && !constant.isRandom()) {
            return problem;
        }
        Set<String> taken = problem.names();
        Location location = objective.location();
        terms.add(new Constraint.Term(variables.size(), Affine.ONE));
        variables.add(new Variable(
                Cvar.fresh("randomTerms", taken),
                Stage.SECOND,
                Affine.NO_LOWER,
                Affine.NO_UPPER,
                Affine.ONE,
                false,
                location));
        List<Constraint> constraints = new ArrayList<>(problem.constraints());
        constraints.add(new Constraint(Cvar.fresh("randomTermsSum", taken), terms, constant, constant, location));
        return new TwoStageProblem(
                problem.name(),
                new Objective(objective.name(), objective.sense(), objective.constant().minus(constant), location),
                variables,
                constraints,
                random);
    }
}
