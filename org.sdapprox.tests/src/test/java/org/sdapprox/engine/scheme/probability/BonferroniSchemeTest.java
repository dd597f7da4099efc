package org.sdapprox.engine.scheme.probability;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Models;

class BonferroniSchemeTest {
    private static final TwoStageProblem POWER = Models.example("power");

    @Test
    void isExactForFiveOfThePapersSixBases() {
        List<BasisShare> shares = ProbabilityCases.bases(POWER, "bonferroni", ProbabilityCases.POWER_AT);
        assertArrayEquals(
                new double[] {31.0 / 72, 22.0 / 96, 14.0 / 96, 14.0 / 96, 12.0 / 96, 3.0 / 96},
                ProbabilityCases.probabilities(shares),
                1e-12);
        // The paper gives 0.75 as the t that is exact for the sixth.
        BasisShare.Interval sixth = shares.get(0).interval().orElseThrow();
        assertEquals(0.74, (31.0 / 96 - sixth.lower()) / (sixth.upper() - sixth.lower()), 0.005);
    }

    @Test
    void threeTermsAreExactOnThePapersExample() {
        Evaluation result = Models.evaluate(POWER, "bonferroni(order = 3)", ProbabilityCases.POWER_AT);
        assertEquals(273.81875, result.recourse(), 1e-10);
        assertEquals(0, ProbabilityCases.gradientError(result, ProbabilityCases.POWER_GRADIENT), 1e-11);
        assertTrue(result.error().gradient() < 1e-8);
    }

    /** The basis with y = 0 has independent rows, so that its terms are binomial; at 0.5 its probability is 1/16. */
    @ParameterizedTest
    @CsvSource({
        "t = 1, 0.1666666666667, 0, 0.1666666666667",
        "order = 2, 0.5, 0, 0.5",
        "order = 4, 0.0625, 0.0625, 0.0625"
    })
    void followsTheFormulasOnIndependentRows(String option, double estimate, double lower, double upper) {
        BasisShare idle = idle(ProbabilityCases.largest(4, "Uniform(0, 1)"), "bonferroni(" + option + ")", 0.5);
        assertEquals(estimate, idle.probability(), 1e-12);
        assertEquals(lower, idle.interval().orElseThrow().lower(), 1e-12);
        assertEquals(upper, idle.interval().orElseThrow().upper(), 1e-12);
    }

    @Test
    void provesAnIntervalInManyDimensions() {
        BasisShare idle = idle(ProbabilityCases.largest(12, "Exponential(1)"), "bonferroni", 4);
        double tail = Math.exp(-4);
        assertEquals(
                1 - 12 * tail + 11 * tail * tail, idle.interval().orElseThrow().lower(), 1e-9);
        assertEquals(
                1 - 12 * tail + 66 * tail * tail, idle.interval().orElseThrow().upper(), 1e-9);
    }

    @Test
    void projectsManyNormalFactors() {
        Evaluation result = Models.evaluate(ProbabilityCases.total(25, "Normal(1, 2)"), "bonferroni", 25);
        assertEquals(10 / Math.sqrt(2 * Math.PI), result.recourse(), 1e-10);
        assertEquals(Assurance.PROVEN, result.error().kind());
    }

    @Test
    void claimsNoProofForEventsThatItAverages() {
        TwoStageProblem problem = ProbabilityCases.total(5, "Exponential(1)");
        Evaluation result = Models.evaluate(problem, "bonferroni", 5);
        assertEquals(Assurance.STATISTICAL, result.error().kind());
        // The sum is Gamma(5, 1), whose mean excess over its mean is 5^5 exp(-5) / 4!.
        assertEquals(3125 * Math.exp(-5) / 24, result.recourse(), result.error().value());
        assertTrue(result.error().value() < 0.02);
        assertTrue(idle(problem, "bonferroni", 5).interval().isEmpty());
    }

    @Test
    void countsAnOutcomeOnAWallOnce() {
        TwoStageProblem problem = ProbabilityCases.total(2, "Discrete(0: 0.5, 1: 0.5)");
        assertEquals(0.25, Models.evaluate(problem, "bonferroni", 1).recourse(), 1e-14);
        assertEquals(
                1,
                Arrays.stream(ProbabilityCases.probabilities(ProbabilityCases.bases(problem, "bonferroni", 1)))
                        .sum(),
                1e-14);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bonferroni", "bonferroni(order = 2)"})
    void provenErrorsHoldOnDegenerateProblems(String scheme) {
        ProbabilityCases.checkProvenErrors(scheme, Integer.getInteger("seeds", 20));
    }

    @Test
    void itsOptionsExcludeEachOther() {
        assertEquals("bonferroni(order = 3)", Models.spec("bonferroni(order=3)").toString());
        assertEquals("bonferroni(t = 1)", Models.spec("bonferroni").toString());
        assertEquals(
                "t and order of bonferroni exclude each other; keep one",
                assertThrows(ModelException.class, () -> Models.spec("bonferroni(t = 1, order = 3)"))
                        .getMessage());
    }

    @Test
    void saysWhenEveryEstimateIsZero() {
        ModelException failure = assertThrows(
                ModelException.class, () -> Models.evaluate(POWER, "bonferroni(order = 1)", ProbabilityCases.POWER_AT));
        assertEquals(List.of("empty-scheme"), Models.codes(failure.diagnostics()));
    }

    private static BasisShare idle(TwoStageProblem problem, String scheme, double decision) {
        return ProbabilityCases.bases(problem, scheme, decision).stream()
                .filter(share -> Vectors.largest(share.duals()) == 0)
                .findFirst()
                .orElseThrow();
    }
}
