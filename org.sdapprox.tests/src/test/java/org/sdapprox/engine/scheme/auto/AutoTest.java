package org.sdapprox.engine.scheme.auto;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.scheme.Integrator;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.exact.ExactIntegrator;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Models;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.operations.Evaluator;
import org.sdapprox.engine.solve.operations.Solver;

class AutoTest {
    /** The mean of the largest of twelve is the harmonic number. */
    private static final TwoStageProblem LARGEST =
            Models.text("random d{1..12} ~ Exponential(1); var x; recourse var y; minimize z: y;"
                    + " s.t. most{i in 1..12}: y >= d[i] - x;");

    /** Far from the origin every plane is passed on one side; at the origin they cut the box into countless cells. */
    private static final TwoStageProblem PLANES =
            Models.text("random u{1..5} ~ Uniform(-1, 1); var x; recourse var y{1..40} >= 0;"
                    + " minimize z: 20 * x + sum{k in 1..40} y[k];"
                    + " s.t. plane{k in 1..40}: y[k] >= sum{i in 1..5} sin(k * k * i + i * i) * u[i]"
                    + " + cos(7 * k) / 2 - x;"
                    + " s.t. link: sum{k in 1..40} y[k] >= 0;");

    @Test
    void raisesTheEffortUntilTheToleranceIsReached() {
        Evaluation result = Evaluator.evaluate(
                LARGEST, Models.spec("auto"), new double[1], Settings.defaults().withTolerance(3e-4));
        assertTrue(result.reached());
        assertTrue(result.error().value() <= 3e-4 * result.recourse());
        assertEquals(86021.0 / 27720, result.recourse(), 2 * result.error().value());
        assertFalse(
                result.scheme().spec().contains("n = 1024,"), result.scheme().spec());
        assertTrue(
                result.scheme().reason().contains("12 continuous dimensions"),
                result.scheme().reason());
        assertEquals(
                result.recourse(),
                Models.evaluate(LARGEST, result.scheme().spec(), 0).recourse());
    }

    @Test
    void aToleranceThatIsMissedIsSaidToBe() {
        Evaluation result = Evaluator.evaluate(
                LARGEST,
                Models.spec("sample(n = 64)"),
                new double[1],
                Settings.defaults().withTolerance(1e-6));
        assertFalse(result.reached());
        assertEquals(List.of("tolerance-not-reached"), Models.codes(result.warnings()));
    }

    @Test
    void solvesTwentyOneNormalDimensionsAlongLines() {
        Solution solution = Solver.solve(
                Models.example("merit20"),
                Models.spec("auto"),
                Settings.defaults().withTolerance(2e-5));
        assertEquals("lowerdim", solution.scheme().name());
        assertEquals(Solution.Status.OPTIMAL, solution.status());
        assertEquals(6684.17259497, solution.objective(), 2e-5 * 6684);
        assertEquals(solution.bounds().lower(), solution.bounds().upper(), 2e-5 * 6685);
    }

    @Test
    void fallsBackWhereTheBasesExplodeAtALaterDecision() {
        Recourse recourse = new Recourse(PLANES);
        Planner planner = new Planner(
                recourse,
                Models.spec("auto"),
                Purpose.EVALUATION,
                1,
                new Workers(1, Double.POSITIVE_INFINITY, Progress.SILENT));
        Block block = recourse.blocks().get(0);
        assertTrue(planner.prepare(List.of(block.at(new double[] {9}))).isExact());
        assertTrue(planner.fallBack(List.of(block.at(new double[] {0}))));
        assertTrue(
                planner.choice().reason().contains("too many"), planner.choice().reason());
    }

    @Test
    void anEnumerationEndsAtItsBudgetWithAdvice() {
        Block block = new Recourse(PLANES).blocks().get(0);
        Integrator exact = new ExactIntegrator(
                block.random(), new Workers(1, Double.POSITIVE_INFINITY, Progress.SILENT), 1_000_000);
        ModelException failure = assertThrows(ModelException.class, () -> exact.estimate(block.at(new double[1])));
        assertEquals(ModelException.Kind.LIMIT, failure.kind());
        assertTrue(failure.getMessage().contains("lowerdim"), failure.getMessage());
    }

    @Test
    void keepsTheBlocksExactThatCanBe() {
        TwoStageProblem problem = Models.text(
                "random q ~ Uniform(1, 2); random d ~ Normal(0, 1); recourse var a >= 1; recourse var y >= 0;"
                        + " minimize z: q * a + y; s.t. c: y >= d;");
        Evaluation result = Models.evaluate(problem, "auto");
        assertTrue(
                result.scheme().reason().contains("in 1 of the 2 independent blocks"),
                result.scheme().reason());
        assertEquals(1.5 + 1 / Math.sqrt(2 * Math.PI), result.recourse(), 1e-5);
    }
}
