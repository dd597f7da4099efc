package org.sdapprox.engine.scheme.probability;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Models;

class MixtureSchemeTest {
    @Test
    void boxesTileAUniformLaw() {
        Evaluation result = Models.evaluate(Models.example("power"), "mixture(n = 7)", ProbabilityCases.POWER_AT);
        assertEquals(273.81875, result.recourse(), 1e-10);
        assertEquals(0, ProbabilityCases.gradientError(result, ProbabilityCases.POWER_GRADIENT), 1e-10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"boxes", "normals"})
    void spreadComponentsFindTheGradientOfANormalLaw(String kind) {
        Evaluation result = Models.evaluate(Models.example("geometry-normal"), "mixture(kind = " + kind + ")", 0, 0);
        assertEquals(0, ProbabilityCases.gradientError(result, -0.93192503, -0.9258594397), 0.02);
    }

    @Test
    void theBoundIsTheSlopeTimesTheWassersteinDistance() {
        Evaluation result =
                Models.evaluate(ProbabilityCases.total(1, "Uniform(0, 8)"), "mixture(kind = points, n = 4)", 3);
        // The points are 1, 3, 5 and 7, each half a unit from its cell on average.
        assertEquals(1.5, result.recourse(), 1e-12);
        assertEquals(0.5, result.error().value(), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"points", "boxes", "normals"})
    void boundsItsErrorInManyDimensions(String kind) {
        Evaluation result =
                Models.evaluate(ProbabilityCases.largest(12, "Exponential(1)"), "mixture(kind = " + kind + ")", 0);
        double harmonic =
                IntStream.rangeClosed(1, 12).mapToDouble(term -> 1.0 / term).sum();
        assertEquals(harmonic, result.recourse(), 0.1);
        assertEquals(Assurance.PROVEN, result.error().kind());
        assertEquals(harmonic, result.recourse(), result.error().value());
        // Each coordinate is nearer than an independent copy, whose mean distance is 1.
        assertTrue(result.error().value() < 12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"boxes", "normals"})
    void staysWithinTheSupport(String kind) {
        TwoStageProblem problem = Models.text("random d ~ Beta(0.05, 0.2); var x; recourse var y >= 0, <= 1;"
                + " minimize z: y; s.t. meet: y = d + x;");
        assertEquals(
                0.2, Models.evaluate(problem, "mixture(kind = " + kind + ")", 0).recourse(), 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"points", "boxes", "normals"})
    void provenErrorsHoldOnDegenerateProblems(String kind) {
        ProbabilityCases.checkProvenErrors("mixture(kind = " + kind + ", n = 11)", Integer.getInteger("seeds", 20));
    }
}
