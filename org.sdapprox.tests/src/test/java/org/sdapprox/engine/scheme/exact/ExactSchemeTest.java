package org.sdapprox.engine.scheme.exact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Models;
import org.sdapprox.engine.solve.RandomModels;
import org.sdapprox.engine.solve.RandomModels.Feature;

class ExactSchemeTest {
    @Test
    void matchesBirgeAndQisFirstExample() {
        Evaluation result = Models.evaluate(Models.example("geometry"), "exact", 0, 0);
        assertEquals(265.0 / 32, result.recourse(), 1e-12);
        assertArrayEquals(new double[] {-25.0 / 32, -25.0 / 32}, Models.vector(result.gradient()), 1e-12);
        assertEquals(Assurance.PROVEN, result.error().kind());
    }

    @Test
    void matchesBirgeAndQisSecondExample() {
        Evaluation result = Models.evaluate(Models.example("power"), "exact", 2, 5, 5, 6);
        assertEquals(273.81875, result.recourse(), 1e-11);
        assertArrayEquals(new double[] {-4.21875, -1.59375, -10.61875, 0}, Models.vector(result.gradient()), 1e-12);
        assertEquals(List.of("infeasible-decision"), Models.codes(result.warnings()));
    }

    /** The second row and column repeat the first, so that every basis has a twin. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7})
    void matchesTheIrwinHallLawInADegenerateModel(int terms) {
        TwoStageProblem problem = Models.text("random u{1.." + terms + "} ~ Uniform(0, 1);"
                + " random s = sum{i in 1.." + terms + "} u[i]; var x; recourse var y >= 0; recourse var w >= 0;"
                + " minimize z: y + w; s.t. a: y + w >= x - s; s.t. b: 2 * y + 2 * w >= 2 * x - 2 * s;");
        for (double level : new double[] {0.3 * terms, 1, terms / 2.0, 1 + 1e-12, terms - 1e-9}) {
            Evaluation result = Models.evaluate(problem, "exact", level);
            assertEquals(irwinHall(terms, terms + 1, level), result.recourse(), 1e-11, "at " + level);
            assertEquals(irwinHall(terms, terms, level), result.gradient().get("x"), 1e-9, "at " + level);
        }
    }

    /** The distribution function for a power equal to the terms, and its integral for one more. */
    private static double irwinHall(int terms, int power, double level) {
        double sum = 0;
        for (int k = 0; k <= Math.min(level, terms); k++) {
            sum += Math.pow(-1, k) * CombinatoricsUtils.binomialCoefficient(terms, k) * Math.pow(level - k, power);
        }
        return sum / CombinatoricsUtils.factorial(power);
    }

    @Test
    void matchesTheMaximumOfFiveUniforms() {
        TwoStageProblem problem = Models.text("random u{1..5} ~ Uniform(0, 1); var x; recourse var y >= 0;"
                + " minimize z: y; s.t. a{i in 1..5}: y >= u[i] - x;");
        Evaluation result = Models.evaluate(problem, "exact", 0.5);
        assertEquals(0.5 - (1 - Math.pow(0.5, 6)) / 6, result.recourse(), 1e-12);
        assertEquals(Math.pow(0.5, 5) - 1, result.gradient().get("x"), 1e-12);
    }

    @Test
    void integratesFiftyFactorsThatFallIntoBlocks() {
        TwoStageProblem problem = Models.text("random u{i in 1..50} ~ Uniform(0, 2); var x; recourse var y{1..50} >= 0;"
                + " minimize z: sum{i in 1..50} y[i]; s.t. a{i in 1..50}: y[i] >= u[i] - x;");
        assertEquals(50 * 0.25, Models.evaluate(problem, "exact", 1).recourse(), 1e-12);
    }

    @Test
    void integratesARandomCoefficientWithinFiniteCosts() {
        TwoStageProblem problem = Models.text("random u ~ Uniform(0, 1); random q ~ Discrete(1: 0.25, 5: 0.75);"
                + " var x; recourse var y >= 0; minimize z: q * y; s.t. a: y >= 1 - u * x;");
        // E max(0, 1 - u x) = 1 / (2 x) from x = 1 on, and the mean of q is 4.
        Evaluation result = Models.evaluate(problem, "exact", 4);
        assertEquals(0.5, result.recourse(), 1e-13);
        assertEquals(-0.125, result.gradient().get("x"), 1e-13);
    }

    @Test
    void agreesWithLargeSamplesOnDegenerateModels() {
        for (int seed = 0; seed < Integer.getInteger("seeds", 60); seed++) {
            TwoStageProblem problem = RandomModels.uniform(seed, 1 + seed % 5, Feature.RANDOM_TECHNOLOGY);
            double nudge = new double[] {0, 1e-13, 1e-10, 0.3}[seed / 5 % 4];
            Random random = new Random(seed);
            double[] decision = random.ints(problem.variables(Stage.FIRST).size(), 0, 3)
                    .mapToDouble(value -> value + nudge * random.nextGaussian())
                    .toArray();
            Evaluation exact = Models.evaluate(problem, "exact", decision);
            Evaluation sampled = Models.evaluate(problem, "sample(n = 2048)", decision);
            assertEquals(
                    sampled.recourse(), exact.recourse(), 4 * sampled.error().value() + 1e-6, "seed " + seed);
            assertTrue(
                    exact.error().value() <= 1e-8 * (1 + Math.abs(exact.recourse())), "seed " + seed + exact.error());
        }
    }

    /** The values were computed independently of this project. */
    @Test
    void matchesTheFirstExampleUnderACorrelatedNormalLaw() {
        Evaluation result = Models.evaluate(Models.example("geometry-normal"), "exact", 0, 0);
        assertEquals(7.2113705016, result.recourse(), 1e-9);
        assertArrayEquals(new double[] {-0.93192503, -0.9258594397}, Models.vector(result.gradient()), 1e-8);
    }

    @Test
    void refusesAContinuousCostAndNamesAWayOut() {
        TwoStageProblem problem = Models.text("random q ~ Uniform(1, 2); recourse var y >= 1; minimize z: q * y;");
        ModelException failure = assertThrows(ModelException.class, () -> Models.evaluate(problem, "exact"));
        assertEquals(List.of("scheme-does-not-apply"), Models.codes(failure.diagnostics()));
        assertTrue(failure.getMessage().contains("sample"));
        assertEquals("sample", Models.evaluate(problem, "auto").scheme().name());
    }
}
