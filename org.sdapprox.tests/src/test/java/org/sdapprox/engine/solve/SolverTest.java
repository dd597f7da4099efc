package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.operations.Solver;

class SolverTest {
    /** By HiGHS's duals and Qhull's volumes. */
    private static final double POWER = 445.93652793;

    /** The farmer's optima are Birge and Louveaux's; that of geometry is 220/27. */
    @ParameterizedTest
    @CsvSource({"power, 445.93652793", "farmer, -111237.44057", "farmer-scenarios, -108390", "geometry, 8.148148148148"
    })
    void reachesTheKnownOptimumWithTightProvenBounds(String example, double optimum) {
        Solution solution = Models.solve(Models.example(example), "auto");
        assertEquals(Solution.Status.OPTIMAL, solution.status());
        assertEquals("exact", solution.scheme().name());
        assertEquals(optimum, solution.objective(), 1e-9 * Math.abs(optimum));
        assertEquals(Assurance.PROVEN, solution.bounds().kind());
        assertTrue(
                solution.bounds().lower() <= optimum
                        && optimum <= solution.bounds().upper(),
                solution.toString());
        assertEquals(solution.bounds().lower(), solution.bounds().upper(), 1e-9 * Math.abs(optimum));
    }

    @Test
    void findsTheFarmersPublishedPlan() {
        Solution solution = Models.solve(Models.example("farmer-scenarios"), "auto");
        assertEquals(
                List.of("acres[wheat]", "acres[corn]", "acres[beets]"),
                List.copyOf(solution.decision().keySet()));
        assertArrayEquals(new double[] {170, 80, 250}, Models.vector(solution.decision()), 1e-7);
    }

    /** An acre is worth 275 to Birge and Louveaux's farmer; a unit more of stock sells with probability 0.7. */
    @Test
    void pricesTheFirstStageRows() {
        assertArrayEquals(
                new double[] {-275},
                Models.vector(
                        Models.solve(Models.example("farmer-scenarios"), "auto").prices()),
                1e-7);
        TwoStageProblem capped = Models.text("random d ~ Uniform(50, 150); var x >= 0; recourse var y <= d;"
                + " maximize z: 10 * y - 4 * x; s.t. a: y <= x; s.t. cap: x <= 80; s.t. loose: x >= 5;");
        assertArrayEquals(
                new double[] {3, 0}, Models.vector(Models.solve(capped, "auto").prices()), 1e-7);
    }

    @Test
    void theThreadCountChangesNothing() {
        TwoStageProblem power = Models.example("power");
        for (String scheme : List.of("exact", "sample(n = 700, sequence = lhs)")) {
            assertEquals(
                    Solver.solve(power, Models.spec(scheme), Settings.defaults().withThreads(1)),
                    Solver.solve(power, Models.spec(scheme), Settings.defaults().withThreads(5)));
        }
    }

    @Test
    void maximisingMirrorsMinimising() {
        Solution solution = Models.solve(RandomModels.mirrored(Models.example("power")), "exact");
        assertEquals(-POWER, solution.objective(), 1e-7);
        assertTrue(solution.bounds().lower() <= -POWER
                && -POWER <= solution.bounds().upper());
    }

    @Test
    void aCancelledSolveKeepsItsBestDecisionAndValidBounds() {
        AtomicInteger reports = new AtomicInteger();
        Progress impatient = new Progress() {
            @Override
            public void report(String message) {
                reports.incrementAndGet();
            }

            @Override
            public boolean cancelled() {
                return reports.get() >= 6;
            }
        };
        Solution solution = Solver.solve(
                Models.example("power"),
                Models.spec("exact"),
                Settings.defaults().withProgress(impatient));
        assertEquals(Solution.Status.LIMIT, solution.status());
        assertEquals(List.of("stopped"), Models.codes(solution.warnings()));
        assertTrue(solution.bounds().lower() < POWER && POWER < solution.objective());
    }

    @Test
    void solvesAPlainLinearProgram() {
        Solution solution = Models.solve(
                Models.text("var x >= 0; var y >= 0; maximize z: 3 * x + 5 * y + 1;"
                        + " s.t. a: x <= 4; s.t. b: 2 * y <= 12; s.t. c: 3 * x + 2 * y <= 18;"),
                "auto");
        assertEquals(37, solution.objective(), 1e-12);
        assertArrayEquals(new double[] {2, 6}, Models.vector(solution.decision()), 1e-12);
    }

    @Test
    void solvesAModelWithoutDecisions() {
        TwoStageProblem problem =
                Models.text("random d ~ Uniform(-1, 3); recourse var y >= 0; minimize z: y; s.t. a: y >= d;");
        assertEquals(9.0 / 8, Models.solve(problem, "auto").objective(), 1e-12);
    }

    @Test
    void aModelThatIsUnboundedOnlyAtTheMeanIsSolved() {
        // The slope in x is -1 + 4 E max(0, u) = 1, though it is -1 at the mean of u.
        TwoStageProblem problem = Models.text("random u ~ Uniform(-2, 2); var x >= 1; recourse var y >= 0;"
                + " minimize z: 4 * y - x; s.t. a: y >= u * x;");
        assertEquals(1, Models.solve(problem, "auto").objective(), 1e-9);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "minimize z: y - x; s.t. a: y >= d - x;          | unbounded          | along x",
                "minimize z: y - 2 * x; s.t. a: y >= d * x;      | unbounded          | along x",
                "minimize z: x - y; s.t. a: y >= d - x;          | unbounded-recourse | along y",
                "minimize z: y; s.t. a: x <= -1; s.t. b: y >= d; | infeasible         | a cannot hold",
            })
    void explainsAModelWithoutAnOptimum(String rest, String code, String words) {
        TwoStageProblem problem = Models.text("random d ~ Uniform(0, 1); var x >= 0; recourse var y >= 0;" + rest);
        ModelException failure = assertThrows(ModelException.class, () -> Models.solve(problem, "auto"));
        assertEquals(List.of(code), Models.codes(failure.diagnostics()));
        assertTrue(failure.getMessage().contains(words), failure.getMessage());
        assertEquals(1, failure.diagnostics().get(0).location().line());
    }

    @Test
    void neverRelaxesAnIntegerVariable() {
        TwoStageProblem problem = Models.text("var x integer, >= 0.5; minimize z: x;");
        assertEquals(1, Models.solve(problem, "auto").objective());
    }
}
