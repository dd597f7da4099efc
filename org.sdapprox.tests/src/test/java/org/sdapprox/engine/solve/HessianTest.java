package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.RandomModels.Feature;
import org.sdapprox.engine.solve.operations.Evaluator;

class HessianTest {
    private static Evaluation.Hessian hessian(TwoStageProblem problem, String scheme, double... decision) {
        return Evaluator.evaluate(problem, Models.spec(scheme), decision, Settings.defaults(), true)
                .hessian()
                .orElseThrow();
    }

    private static double[] entries(Evaluation.Hessian hessian) {
        return hessian.rows().stream()
                .flatMapToDouble(row -> Arrays.stream(Models.vector(row)))
                .toArray();
    }

    /** From the lengths of the edges between the five regions. */
    @Test
    void matchesTheFacetsOfGeometry() {
        assertArrayEquals(
                new double[] {8.125, -4.5, -4.5, 10},
                entries(hessian(Models.example("geometry"), "exact", 0.3, -0.2)),
                1e-9);
    }

    /** The second derivative of an expected shortfall is the density. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Uniform(0, 4)  | 0.25",
                "Normal(0, 1)   | 0.24197072451914337",
                "Exponential(2) | 0.3032653298563167",
            })
    void isTheDensityForAShortfall(String law, double density) {
        String rest = "random d ~ " + law + "; var x; recourse var y >= 0; s.t. a: y >= d - x;";
        assertEquals(density, entries(hessian(Models.text(rest + "minimize z: y;"), "exact", 1))[0], 1e-9);
        assertEquals(-density, entries(hessian(Models.text(rest + "maximize z: -y;"), "exact", 1))[0], 1e-9);
    }

    /** The recourse is 1 / (4 x). */
    @Test
    void followsARandomCoefficient() {
        TwoStageProblem problem = Models.text(
                "random u ~ Uniform(0, 2); var x; recourse var y >= 0; minimize z: y; s.t. a: y >= 1 - u * x;");
        assertEquals(1.0 / 16, entries(hessian(problem, "exact", 2))[0], 1e-10);
    }

    /** The total is normal with variance 9 + 4, whose density at 1 this is. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "lowerdim(n = 128, along = eta)"})
    void anEstimateIsWithinItsStatedError(String scheme) {
        TwoStageProblem problem = Models.text("random eta ~ Normal(0, 3); random zeta{1..4} ~ Normal(0, 1); var x;"
                + " recourse var y >= 0; recourse var w{1..4}; minimize z: y; s.t. b{i in 1..4}: w[i] >= zeta[i];"
                + " s.t. a: y >= eta + sum{i in 1..4} w[i] - x;");
        Evaluation.Hessian found = hessian(problem, scheme, 1);
        assertEquals(Math.exp(-1.0 / 26) / Math.sqrt(26 * Math.PI), entries(found)[0], found.error());
        assertTrue(found.error() < 2e-3, found::toString);
    }

    @Test
    void isTheDerivativeOfTheGradientOnRandomModels() {
        int curved = 0;
        for (int seed = 0; seed < 90; seed++) {
            TwoStageProblem problem = seed % 2 == 0
                    ? RandomModels.uniform(seed, 1 + seed % 3)
                    : RandomModels.uniform(seed, 1 + seed % 3, Feature.RANDOM_TECHNOLOGY);
            int size = problem.variables(Stage.FIRST).size();
            double[] point = new Random(seed).doubles(size, 0.1, 1.5).toArray();
            double[] found = entries(hessian(problem, "exact", point));
            for (int row = 0; row < size; row++) {
                double[] ahead = gradient(problem, point, row, 1e-5);
                double[] behind = gradient(problem, point, row, -1e-5);
                for (int column = 0; column < size; column++) {
                    double expected = (ahead[column] - behind[column]) / 2e-5;
                    assertEquals(expected, found[row * size + column], 1e-5 * (1 + Math.abs(expected)), "seed " + seed);
                }
            }
            curved += Arrays.stream(found).anyMatch(entry -> Math.abs(entry) > 0.01) ? 1 : 0;
        }
        assertTrue(curved >= 30, curved + " were curved");
    }

    private static double[] gradient(TwoStageProblem problem, double[] point, int index, double step) {
        double[] moved = point.clone();
        moved[index] += step;
        return Models.vector(Models.evaluate(problem, "exact", moved).gradient());
    }

    @Test
    void aSampleHasNone() {
        ModelException failure =
                assertThrows(ModelException.class, () -> hessian(Models.example("geometry"), "sample(n = 8)", 0, 0));
        assertEquals(List.of("no-hessian"), Models.codes(failure.diagnostics()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"power", "geometry"})
    void newtonStepsNeedFewEvaluations(String example) {
        Solution solution = Models.solve(Models.example(example), "exact");
        assertTrue(solution.iterations() <= 15, solution::toString);
    }

    /** Along x alone the objective falls by 1 a unit, while the curvature in w keeps Newton's model in use. */
    @Test
    void newtonStepsGiveWayOnAnEndlessRay() {
        TwoStageProblem problem = Models.text("random u ~ Uniform(1, 2); random d ~ Uniform(0, 1); var x >= 0; var w;"
                + " recourse var y >= 0; recourse var v >= 0; minimize z: y + v + w / 2 - x;"
                + " s.t. a: y >= 1 - u * x; s.t. b: v >= d - w;");
        ModelException failure = assertThrows(ModelException.class, () -> Models.solve(problem, "exact"));
        assertEquals(List.of("unbounded"), Models.codes(failure.diagnostics()));
    }
}
