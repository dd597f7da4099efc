package org.sdapprox.engine.scheme.truncation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Models;

class TruncationTest {
    private static final String SHORTFALL = " var x; recourse var y >= 0; minimize z: y; s.t. a: y >= s - x;";

    /** The errors were computed with HiGHS's duals and Qhull's volumes. */
    @ParameterizedTest
    @CsvSource({
        "box(fraction = 0.4), 0.408647",
        "scaling(factor = 0.6), 0.351553",
        "box(fraction = 0.9), 0.064265",
        "limited, 0.772942"
    })
    void hasTheKnownErrorAndBoundsIt(String scheme, double error) {
        Evaluation result = Models.evaluate(Models.example("power"), scheme, 2, 5, 5, 6);
        double[] truth = {-4.21875, -1.59375, -10.61875, 0};
        assertEquals(error, Vectors.norm(Vectors.minus(Models.vector(result.gradient()), truth)), 1e-6);
        assertEquals(Assurance.PROVEN, result.error().kind());
        assertTrue(result.error().gradient() >= error
                && Double.isFinite(result.error().gradient()));
    }

    @Test
    void theGradientBoundIsThatOfTheorem41() {
        // No dual exceeds 10, there are two decisions, and three quarters of the mass are cut off.
        Evaluation result = Models.evaluate(Models.example("geometry"), "box(fraction = 0.5)", 0, 0);
        assertEquals(2 * Math.sqrt(2) * 10 * 0.75, result.error().gradient(), 1e-8);
    }

    @Test
    void aBallInASquareIsADisc() {
        TwoStageProblem problem =
                Models.text("random u{1..2} ~ Uniform(-1, 1); random s = 0.6 * u[1] + 0.8 * u[2];" + SHORTFALL);
        // The centroid of a half disc is 4 r / (3 pi) from the centre.
        assertEquals(
                0.5 * 4 * 0.9 / (3 * Math.PI),
                Models.evaluate(problem, "ball(radius = 0.9)", 0).recourse(),
                1e-4);
    }

    @Test
    void aLevelSetOfExponentialsIsATriangle() {
        TwoStageProblem problem = Models.text("random e{1..2} ~ Exponential(1); random s = e[1] + e[2];" + SHORTFALL);
        // The sum is below 2 with probability 1 - 3 / e^2, and has the partial mean 2 - 10 / e^2 there.
        double mass = 1 - 3 * Math.exp(-2);
        assertEquals(
                (2 - 10 * Math.exp(-2)) / mass,
                Models.evaluate(problem, "levelset(mass = " + mass + ")", 0).recourse(),
                3e-3);
    }

    @Test
    void onAnUnboundedLawABoxKeepsTheCentralMass() {
        TwoStageProblem problem = Models.text("random s ~ Exponential(1);" + SHORTFALL);
        double expected = (0.75 * (1 - Math.log(0.75)) - 0.25 * (1 - Math.log(0.25))) / 0.5;
        assertEquals(
                expected, Models.evaluate(problem, "box(fraction = 0.5)", 0).recourse(), 1e-12);
    }

    @Test
    void aSolveByGradientsAloneFindsTheOptimumWhenNoBasisIsLeftOut() {
        assertEquals(
                445.93652793,
                Models.solve(Models.example("power"), "limited(bases = 100)").objective(),
                2e-3);
    }
}
