package org.sdapprox.engine.scheme.exact;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Models;

/** The exact scheme under distributions that are not uniform, against closed forms. */
class QuadratureTest {
    private static final String SHORTFALL = " var x; recourse var y >= 0; minimize z: y; s.t. a: y >= s - x;";

    /** A sum of gamma values of one scale is a gamma value. Shapes below 1 have a pole. */
    @ParameterizedTest
    @CsvSource({"1, 0.4", "2, 1", "2, 0.3", "2, 2.5", "3, 1", "3, 4", "3, 0.7"})
    void sumsOfGammaValues(int terms, double shape) {
        Evaluation result = evaluate(
                "random g{1.." + terms + "} ~ Gamma(" + shape + ", 2); random s = sum{i in 1.." + terms + "} g[i];"
                        + SHORTFALL,
                3);
        double total = terms * shape;
        double above = Gamma.regularizedGammaQ(total, 1.5);
        assertExact(2 * total * Gamma.regularizedGammaQ(total + 1, 1.5) - 3 * above, -above, result);
    }

    @Test
    void margrabesExchangeOfTwoLogNormalValues() {
        Evaluation result = evaluate(
                "random a ~ LogNormal(0.5, 1.5); random b ~ LogNormal(0, 0.8); var x; recourse var y >= 0;"
                        + " minimize z: y; s.t. c: y >= a - b * x;",
                2);
        double first = Math.exp(0.5 + 1.5 * 1.5 / 2);
        double second = Math.exp(0.8 * 0.8 / 2);
        double upper = Math.log(first / (2 * second)) / 1.7 + 1.7 / 2;
        assertExact(first * phi(upper) - 2 * second * phi(upper - 1.7), -second * phi(upper - 1.7), result);
    }

    /** The means of the largest of three: 3 / (2 sqrt pi), the harmonic number, and those of power distributions. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Normal(0, 1)                   | 0.8462843753216345",
                "TruncatedNormal(0, 1, -40, 40) | 0.8462843753216345",
                "Exponential(1)                 | 1.8333333333333333",
                "Triangular(0, 1, 1)            | 0.8571428571428571",
                "Beta(3, 1)                     | 0.9"
            })
    void theLargestOfThree(String law, double mean) {
        Evaluation result = evaluate(
                "random v{1..3} ~ " + law + "; var x; recourse var y; minimize z: y; s.t. a{i in 1..3}: y >= v[i] - x;",
                0);
        assertExact(mean, -1, result);
    }

    @Test
    void twoArcsineValuesWithPolesAtBothEnds() {
        Evaluation result = evaluate("random v{1..2} ~ Beta(0.5, 0.5); random s = v[1] - v[2];" + SHORTFALL, 0);
        // Half of the mean absolute difference, 4 / pi^2.
        assertExact(2 / (Math.PI * Math.PI), -0.5, result);
    }

    @Test
    void twentyNormalFactorsInOneRowAreOneDimension() {
        Evaluation result =
                evaluate("random v{1..20} ~ Normal(1, 2); random s = sum{i in 1..20} v[i];" + SHORTFALL, 20);
        assertExact(Math.sqrt(80 / (2 * Math.PI)), -0.5, result);
    }

    @Test
    void finiteUniformAndExponentialFactorsTogether() {
        Evaluation result = evaluate(
                "random k ~ Discrete(0: 0.25, 1: 0.75); random u ~ Uniform(0, 1); random e ~ Exponential(1);"
                        + " random s = k + u + e;" + SHORTFALL,
                3);
        // Beyond k + u, the shortfall and its probability are both exp(k + u - x).
        double expected = (0.25 + 0.75 * Math.E) * (Math.E - 1) * Math.exp(-3);
        assertExact(expected, -expected, result);
    }

    @Test
    void aFourthDimensionIsRefusedWithAdvice() {
        ModelException failure = assertThrows(
                ModelException.class,
                () -> evaluate("random v{1..4} ~ Exponential(1); random s = sum{i in 1..4} v[i];" + SHORTFALL, 1));
        assertTrue(failure.getMessage().contains("limit of 3"), failure.getMessage());
    }

    private static Evaluation evaluate(String model, double decision) {
        return Models.evaluate(Models.text(model), "exact", decision);
    }

    private static void assertExact(double value, double slope, Evaluation result) {
        assertEquals(value, result.recourse(), result.error().value());
        assertEquals(slope, result.gradient().get("x"), result.error().gradient());
        assertTrue(result.error().value() <= 1e-8 * Math.max(1, value), result.error()::toString);
        assertTrue(result.error().gradient() <= 1e-8, result.error()::toString);
    }

    private static double phi(double value) {
        return Erf.erfc(-value / Math.sqrt(2)) / 2;
    }
}
