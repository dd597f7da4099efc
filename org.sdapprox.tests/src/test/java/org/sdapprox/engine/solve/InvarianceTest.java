package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Cvar;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.Risk;
import org.sdapprox.engine.model.RiskMeasure;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.scheme.Assurance;

/** Changes of a model that must leave its answer alone. ojAlgo solves the plain model's extensive form. */
class InvarianceTest {
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 40));
    }

    /** Solves a change of a random model, and expects the plain one's optimum in some unit of money. */
    private static void assertUnchanged(int seed, double money, UnaryOperator<TwoStageProblem> change) {
        TwoStageProblem plain = RandomModels.finite(seed, RandomModels.Feature.RANDOM_TECHNOLOGY);
        double optimum = ReferenceSolver.optimum(plain, 1e4);
        if (!(Math.abs(optimum - ReferenceSolver.optimum(plain, 2e4)) < 1e-6)) {
            assertThrows(ModelException.class, () -> Models.solve(change.apply(plain), "auto"));
            return;
        }
        Solution solution = Models.solve(change.apply(plain), "auto");
        double tolerance = 1e-7 * (1 + Math.abs(optimum));
        assertEquals(Assurance.PROVEN, solution.bounds().kind(), solution::toString);
        assertEquals(optimum, solution.bounds().lower() / money, tolerance, solution::toString);
        assertEquals(optimum, solution.bounds().upper() / money, tolerance, solution::toString);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void eachVariableAndRowInAUnitOfItsOwn(int seed) {
        Random random = new Random(Seeds.derive(seed, 1));
        double money = unit(random);
        assertUnchanged(seed, money, plain -> {
            double[] units = DoubleStream.generate(() -> unit(random))
                    .limit(plain.variables().size())
                    .toArray();
            List<Variable> variables = new ArrayList<>();
            for (Variable old : plain.variables()) {
                double unit = units[variables.size()];
                variables.add(new Variable(
                        old.name(),
                        old.stage(),
                        old.lower().times(unit),
                        old.upper().times(unit),
                        old.cost().times(money / unit),
                        false,
                        old.location()));
            }
            List<Constraint> rows = new ArrayList<>();
            for (Constraint old : plain.constraints()) {
                double unit = unit(random);
                List<Constraint.Term> terms = old.terms().stream()
                        .map(term -> new Constraint.Term(
                                term.variable(), term.coefficient().times(unit / units[term.variable()])))
                        .toList();
                rows.add(new Constraint(
                        old.name(), terms, old.lower().times(unit), old.upper().times(unit), old.location()));
            }
            Objective goal = plain.objective();
            return new TwoStageProblem(
                    plain.name(),
                    new Objective(goal.name(), goal.sense(), goal.constant().times(money), goal.location()),
                    variables,
                    rows,
                    plain.random());
        });
    }

    private static double unit(Random random) {
        return Math.pow(10, random.nextInt(13) - 6);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void limitsThatNeverBind(int seed) {
        assertUnchanged(seed, 1, plain -> {
            if (!(Math.abs(ReferenceSolver.optimum(plain, 1e4) - ReferenceSolver.optimum(plain, 2e4)) < 1e-6)) {
                return plain;
            }
            List<Constraint> rows = new ArrayList<>(plain.constraints());
            Affine huge = plain.random().values().isEmpty()
                    ? Affine.ZERO
                    : plain.random().values().get(0).value();
            for (int index = 0; index < plain.variables().size(); index++) {
                Affine limit = huge.plus(10).times(Math.pow(10, 9 + (seed + index) % 12));
                if (plain.variables().get(index).stage() == Stage.SECOND) {
                    rows.add(new Constraint(
                            "far" + index,
                            List.of(new Constraint.Term(index, Affine.ONE)),
                            Affine.NO_LOWER,
                            limit,
                            Location.NONE));
                }
            }
            return new TwoStageProblem(plain.name(), plain.objective(), plain.variables(), rows, plain.random());
        });
    }

    @ParameterizedTest
    @CsvSource({"power, auto", "expansion, auto", "hedging, auto", "farmer, sample(n = 64)"})
    void aConstantInTheObjective(String example, String scheme) {
        TwoStageProblem given = Models.example(example);
        TwoStageProblem neutral = given.risk().map(Risk::neutral).orElse(given);
        RiskMeasure measure = given.risk().map(Risk::measure).orElse(Cvar.NONE);
        Solution plain = Models.solve(given, scheme);
        Objective goal = neutral.objective();
        TwoStageProblem higher = new TwoStageProblem(
                neutral.name(),
                new Objective(goal.name(), goal.sense(), goal.constant().plus(1e10), goal.location()),
                neutral.variables(),
                neutral.constraints(),
                neutral.random());
        Solution raised = Models.solve(measure.applyTo(higher, Location.NONE), scheme);
        assertEquals(plain.estimate(), raised.estimate() - 1e10, 1e-5);
        assertEquals(plain.isCertified(), raised.isCertified());
        plain.decision().forEach((name, value) -> {
            double shift = name.equals(Cvar.VALUE_AT_RISK) ? 1e10 : 0;
            assertEquals(value, raised.decision().get(name) - shift, 1e-5, name);
        });
    }
}
