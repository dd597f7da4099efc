package org.sdapprox.engine.scheme.lowerdim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.auto.Approximation;
import org.sdapprox.engine.scheme.auto.Planner;
import org.sdapprox.engine.scheme.auto.Purpose;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Models;
import org.sdapprox.engine.solve.operations.Evaluator;

class LowerDimSchemeTest {
    private static final double[] POWER_POINT = {2, 5, 5, 6};
    private static final double[] POWER_GRADIENT = {-4.21875, -1.59375, -10.61875, 0};

    /** In merit order the recourse is a sum of one-dimensional normal integrals, which give this gradient. */
    private static final double[] MERIT_POINT = {0, 0, 0, 17, 21, 18, 15, 58};

    private static final double[] MERIT_GRADIENT = {
        -60.19571319, -49.31571319, -40.92571319, -29.31571319, -22.06617905, -15.94736024, -11.13056828, -7.94449002
    };

    @Test
    void isFarMoreAccurateThanSamplingInTwentyOneDimensions() {
        TwoStageProblem merit = Models.example("merit20");
        double lines = error(Models.evaluate(merit, "lowerdim(n = 1024)", MERIT_POINT), MERIT_GRADIENT);
        assertTrue(lines < 1e-5, "off by " + lines);
        assertTrue(100 * lines < typicalError(merit, "sample(n = 1024, sequence = mc)"));
        assertTrue(30 * lines < typicalError(merit, "sample(n = 1024)"));
    }

    private static double typicalError(TwoStageProblem merit, String scheme) {
        double squares = 0;
        for (int seed = 0; seed < 3; seed++) {
            Evaluation result = Evaluator.evaluate(
                    merit, Models.spec(scheme), MERIT_POINT, Settings.defaults().withSeed(seed));
            squares += Math.pow(error(result, MERIT_GRADIENT), 2) / 3;
        }
        return Math.sqrt(squares);
    }

    @Test
    void thePilotFindsTheDemandThatCrossesEveryBoundary() {
        TwoStageProblem power = Models.example("power");
        Evaluation chosen = Models.evaluate(power, "lowerdim", POWER_POINT);
        assertEquals(
                Models.evaluate(power, "lowerdim(along = demand[1])", POWER_POINT)
                        .gradient(),
                chosen.gradient());
        assertTrue(error(chosen, POWER_GRADIENT) < 2e-4);
        assertEquals(List.of("infeasible-decision"), Models.codes(chosen.warnings()));
    }

    @Test
    void aBoundaryParallelToTheLinesIsReported() {
        Evaluation result =
                Models.evaluate(Models.example("power"), "lowerdim(along = demand[3], n = 16)", POWER_POINT);
        assertEquals(List.of("infeasible-decision", "not-differentiable"), Models.codes(result.warnings()));
        assertTrue(
                result.warnings().get(1).message().contains("depends only on demand[1]"), result.warnings()::toString);
    }

    @Test
    void onlySmoothLinesGiveNewtonAHessian() {
        assertTrue(guidesNewton("lowerdim(along = demand[1], n = 16)"));
        assertFalse(guidesNewton("lowerdim(along = demand[3], n = 16)"));
    }

    private static boolean guidesNewton(String scheme) {
        Recourse recourse = new Recourse(Models.example("power"));
        List<Subproblem> pilot = List.of(recourse.blocks().get(0).at(new double[] {2, 5, 5, 9}));
        Workers workers = new Workers(1, Double.POSITIVE_INFINITY, Progress.SILENT);
        Approximation lines = new Planner(recourse, Models.spec(scheme), Purpose.EVALUATION, 1, workers).prepare(pilot);
        return lines.curvature(lines.estimate(pilot), false).isPresent();
    }

    @Test
    void aParallelBoundaryWithoutAJumpInTheGradientIsNot() {
        TwoStageProblem problem = Models.text(
                "random a ~ Uniform(0, 1); random b ~ Uniform(-1, 1); var x; recourse var y >= 0; recourse var w >= 0;"
                        + " minimize z: y + w; s.t. p: y >= a - x; s.t. q: w >= b; s.t. link: y + w <= 9;");
        assertEquals(
                List.of(),
                Models.evaluate(problem, "lowerdim(along = a, n = 16)", 0.5).warnings());
    }

    @Test
    void allFactorsTogetherAreExactAndSeveralConverge() {
        TwoStageProblem power = Models.example("power");
        assertTrue(error(Models.evaluate(power, "lowerdim(along = demand)", POWER_POINT), POWER_GRADIENT) < 1e-12);
        assertTrue(error(
                        Models.evaluate(power, "lowerdim(along = {demand[1], demand[2]}, n = 64)", POWER_POINT),
                        POWER_GRADIENT)
                < 2e-4);
    }

    @Test
    void walksAlongARightHandSideUnderRandomCosts() {
        TwoStageProblem problem = Models.text(
                "random q ~ Uniform(0, 2); random d ~ Exponential(1); var x; recourse var a >= 0; recourse var b >= 0;"
                        + " minimize z: q * a + b; s.t. bought: a + b >= d - x;");
        // E min(q, 1) = 3 / 4, and the shortfall's mean is exp(-x).
        assertEquals(0.75 / Math.E, Models.evaluate(problem, "lowerdim", 1).recourse(), 1e-5);
        ModelException failure =
                assertThrows(ModelException.class, () -> Models.evaluate(problem, "lowerdim(along = q)", 1));
        assertTrue(failure.getMessage().contains("enters a recourse cost"), failure.getMessage());
    }

    @Test
    void theWassersteinBoundHoldsAndFallsWithTheEffort() {
        TwoStageProblem normal = Models.example("geometry-normal");
        double before = Double.POSITIVE_INFINITY;
        for (int count : new int[] {1, 8, 64, 512}) {
            Evaluation result = Models.evaluate(normal, "lowerdim(n = " + count + ")", 0, 0);
            assertEquals(7.2113705016, result.recourse(), result.error().worstCase());
            assertTrue(result.error().worstCase() < before / 2, result.error()::toString);
            before = result.error().worstCase();
        }
    }

    @Test
    void theSeparableBoundTakesMoreFactorsThanExactIntegration() {
        TwoStageProblem problem =
                Models.text("random e{1..4} ~ Beta(1, 2); random c ~ Uniform(0, 0.1); var x; recourse var y{1..4} >= 0;"
                        + " minimize z: sum{i in 1..4} y[i]; s.t. a{i in 1..4}: y[i] >= e[i] - c - x;"
                        + " s.t. link: sum{i in 1..4} y[i] <= 9;");
        assertThrows(ModelException.class, () -> Models.evaluate(problem, "lowerdim(along = e)", 0.2));
        Evaluation result = Models.evaluate(problem, "lowerdim(along = e, n = 64, inner = separable)", 0.2);
        // Each shortfall has the mean (1 - x - c)^3 / 3.
        double truth = 4 * (Math.pow(0.8, 4) - Math.pow(0.7, 4)) / (12 * 0.1);
        assertTrue(result.recourse() > truth && result.recourse() < 1.02 * truth, result::toString);
        assertEquals(truth, result.recourse(), 1.5 * result.error().value());
    }

    @Test
    void alongMustNameAFactor() {
        ModelException failure = assertThrows(
                ModelException.class,
                () -> Models.evaluate(Models.example("merit20"), "lowerdim(along = demand)", MERIT_POINT));
        assertTrue(failure.getMessage().contains("eta, zeta[1]"), failure.getMessage());
    }

    private static double error(Evaluation result, double[] truth) {
        return Vectors.norm(Vectors.minus(Models.vector(result.gradient()), truth)) / Vectors.norm(truth);
    }
}
