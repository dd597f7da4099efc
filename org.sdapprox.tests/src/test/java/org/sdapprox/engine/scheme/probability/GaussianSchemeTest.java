package org.sdapprox.engine.scheme.probability;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.recourse.geometry.Moments;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Models;

class GaussianSchemeTest {
    @Test
    void isExactForANormalLaw() {
        Evaluation result = Models.evaluate(Models.example("geometry-normal"), "gaussian", 0, 0);
        assertEquals(7.2113705016, result.recourse(), 1e-9);
        assertEquals(0, ProbabilityCases.gradientError(result, -0.93192503, -0.9258594397), 1e-9);
        assertEquals(Assurance.PROVEN, result.error().kind());
    }

    /** Each sum has the mean 4 and the variance 1. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"4 | Discrete(0.5: 0.5, 1.5: 0.5)", "16 | Exponential(0.25)", "3 | Uniform(1/3, 7/3)"})
    void takesTheNormalLawOfTheSameMomentsAndClaimsNothing(int count, String law) {
        Evaluation result = Models.evaluate(ProbabilityCases.total(count, law), "gaussian", 4);
        assertEquals(1 / Math.sqrt(2 * Math.PI), result.recourse(), 1e-10);
        assertEquals(-0.5, result.gradient().get("x"), 1e-10);
        assertEquals(Assurance.NONE, result.error().kind());
    }

    @Test
    void keepsTheCovarianceWithinAFiniteFactor() {
        TwoStageProblem problem = Models.text("param a{1..3}; param b{1..3};"
                + " random k ~ Discrete(1: 0.25, 2: 0.5, 3: 0.25); var x; recourse var y >= 0; recourse var w >= 0;"
                + " minimize z: y; s.t. one: w >= a[k]; s.t. two: y >= w + b[k] - x;"
                + " data; param a := 1 100, 2 101, 3 104; param b := 1 3, 2 0, 3 1; end;");
        // a + b is 103, 101 or 105: the mean is 102.5 and the variance 2.75.
        assertEquals(
                Math.sqrt(2.75 / (2 * Math.PI)),
                Models.evaluate(problem, "gaussian", 102.5).recourse(),
                1e-9);
    }

    @Test
    void conditionsOnWallsThatTheTrueLawNeverReaches() {
        TwoStageProblem problem = Models.text(
                "random d ~ Uniform(0, 2); var x; recourse var y >= 0; minimize z: y; s.t. meet: y = d + x;");
        double deviation = 1 / Math.sqrt(3);
        // The mean of a normal distribution above -sqrt(3) deviations, where Phi(sqrt(3)) = 0.958367741668225.
        double mean = 1 + deviation * Math.exp(-1.5) / Math.sqrt(2 * Math.PI) / 0.958367741668225;
        assertEquals(mean, Models.evaluate(problem, "gaussian", 0).recourse(), 1e-10);
    }

    @Test
    void answersWhereTheNormalTailsAreInfeasible() {
        Evaluation result = Models.evaluate(Models.example("power"), "gaussian", ProbabilityCases.POWER_AT);
        assertEquals(273.81875, result.recourse(), 5);
        assertEquals(0, ProbabilityCases.gradientError(result, ProbabilityCases.POWER_GRADIENT), 0.2);
    }

    @Test
    void warnsWhenMuchOfTheNormalLawIsLeftOut() {
        TwoStageProblem problem = Models.text(
                "random d ~ Exponential(1); var x; recourse var y >= 0; minimize z: y; s.t. meet: y = d + x;");
        List<Diagnostic> warnings =
                ProbabilityCases.prepare(problem, "gaussian", 0).warnings();
        assertEquals(List.of("few-bases"), Models.codes(warnings));
        // Phi(1) = 0.841.
        assertTrue(warnings.get(0).message().contains("0.84"));
        assertEquals(List.of(), ProbabilityCases.prepare(problem, "gaussian", 3).warnings());
    }

    @Test
    void integratesOrthantsOfManyDimensions() {
        Evaluation result = Models.evaluate(ProbabilityCases.largest(5, "Normal(10, 1)"), "gaussian", 0);
        // The mean of the largest of five standard normal values, in closed form.
        double largest = 10 + 5 / (4 * Math.sqrt(Math.PI)) * (1 + 6 / Math.PI * Math.asin(1.0 / 3));
        assertEquals(Assurance.STATISTICAL, result.error().kind());
        assertEquals(largest, result.recourse(), 2 * result.error().value());
        assertTrue(result.error().value() < 1e-3, result.error()::toString);
    }

    @Test
    void genzsMethodTakesMoreWallsThanDimensions() {
        List<Halfspace> wedge = List.of(
                new Halfspace(new double[] {-1, 0}, 0),
                new Halfspace(new double[] {0, -1}, 0),
                new Halfspace(new double[] {-1, 1}, 0));
        Moments eighth = new Orthant(wedge, 2).sample(4096, 1);
        assertEquals(1.0 / 8, eighth.mass(), 1e-5);
        // The mean radius is sqrt(pi / 2), and the angle is uniform up to pi / 4.
        double scale = Math.sqrt(Math.PI / 2) * 4 / Math.PI;
        assertArrayEquals(new double[] {scale * Math.sqrt(0.5), scale * (1 - Math.sqrt(0.5))}, eighth.mean(), 1e-3);
    }
}
