package org.sdapprox.engine.scheme.sample;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Models;
import org.sdapprox.engine.solve.operations.Evaluator;

class SampleSchemeTest {
    @ParameterizedTest
    @ValueSource(strings = {"sobol", "hammersley", "lhs", "mc"})
    void statedErrorsCoverTheTruthAboutAsOftenAsTheySay(String sequence) {
        TwoStageProblem geometry = Models.example("geometry");
        SchemeSpec spec = Models.spec("sample(n = 50, sequence = " + sequence + ")");
        int covered = 0;
        for (int seed = 0; seed < 400; seed++) {
            Evaluation result = Evaluator.evaluate(
                    geometry,
                    spec,
                    new double[2],
                    Settings.defaults().withSeed(seed).withThreads(1));
            covered +=
                    Math.abs(result.recourse() - 265.0 / 32) <= result.error().value() ? 1 : 0;
        }
        // Three standard deviations around 380.
        assertTrue(covered >= 367 && covered <= 393, covered + " of 400");
    }

    @Test
    void followsRandomCostsAndCoefficients() {
        TwoStageProblem problem = Models.text("random q ~ Uniform(0, 2); random w ~ Uniform(1, 2); var x;"
                + " recourse var y >= 0; recourse var a >= 0; recourse var b >= 0; minimize z: y + q * a + b;"
                + " s.t. made: w * y >= x; s.t. bought: a + b >= 1;");
        Evaluation result = Models.evaluate(problem, "sample(n = 4096)", 3);
        // E x / w = x log 2, and E min(q, 1) = 3 / 4.
        assertEquals(3 * Math.log(2) + 0.75, result.recourse(), 1e-5);
        assertEquals(Math.log(2), result.gradient().get("x"), 1e-5);
    }

    @Test
    void theSeedAloneDecidesTheSample() {
        TwoStageProblem geometry = Models.example("geometry");
        Evaluation first = Models.evaluate(geometry, "sample", 0, 0);
        assertEquals(first, Models.evaluate(geometry, "sample", 0, 0));
        assertNotEquals(
                first.recourse(),
                Evaluator.evaluate(
                                geometry,
                                Models.spec("sample"),
                                new double[2],
                                Settings.defaults().withSeed(2))
                        .recourse());
    }
}
