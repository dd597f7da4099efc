package org.sdapprox.engine.format.write;

import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.model.ChanceConstraint;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.MeanConstraint;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;

/**
 * A service level as SMPS states it: rows of the core, and a number for them in a section of the stoch file.
 *
 * @param chance whether the number is the least probability of the rows, and not a limit on one's expected violation
 */
record LevelRows(String name, boolean chance, List<Constraint> rows, double number) {

    /** Returns a level of a problem in that form, if it has one. */
    static Optional<LevelRows> of(ServiceLevel level, TwoStageProblem problem) {
        return level instanceof ChanceConstraint chance
                ? Optional.of(new LevelRows(level.name(), true, chance.rows(), level.required()))
                : violation((MeanConstraint) level, problem);
    }

    /**
     * If the bounds of the variables keep a sum from ever being below some floor, the violation of {@code sum <= floor}
     * is {@code sum - floor}. A limit on its expectation is then one on the sum's.
     */
    private static Optional<LevelRows> violation(MeanConstraint mean, TwoStageProblem problem) {
        List<Constraint.Term> terms = mean.terms().stream()
                .map(term ->
                        new Constraint.Term(term.variable(), term.coefficient().times(mean.sign())))
                .toList();
        double floor = 0;
        for (Constraint.Term term : terms) {
            Variable variable = problem.variables().get(term.variable());
            double coefficient = term.coefficient().constant();
            Affine bound = coefficient > 0 ? variable.lower() : variable.upper();
            if (term.coefficient().isRandom() || bound.isRandom() || !Double.isFinite(bound.constant())) {
                return Optional.empty();
            }
            floor += coefficient * bound.constant();
        }
        double room = mean.sign()
                * (mean.required() - mean.constant().at(problem.random().mean()));
        Constraint row = new Constraint(mean.name(), terms, Affine.NO_LOWER, Affine.of(floor), mean.location());
        return Optional.of(new LevelRows(mean.name(), false, List.of(row), room - floor))
                .filter(stated -> stated.number >= 0);
    }
}
