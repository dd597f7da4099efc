package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.operations.Solver;

class CertificateTest {
    /** By HiGHS's duals and Qhull's volumes. */
    private static final double POWER = 445.93652793;

    /** By the newsvendor's formula for a normal total. */
    private static final double SHOPS = 6630.777013;

    private static TwoStageProblem shops() {
        return Models.text("random eta ~ Normal(0, 1); random zeta{1..12} ~ Normal(0, 9); var order >= 0;"
                + " recourse var sold{1..12}; maximize profit: 10 * sum{s in 1..12} sold[s] - 4 * order;"
                + " s.t. market{s in 1..12}: sold[s] <= 100 + 12 * eta + zeta[s];"
                + " s.t. stock: sum{s in 1..12} sold[s] <= order;");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sample(n = 16)", "box(fraction = 0.5)", "jensen(cells = 2)", "bonferroni(t = 1)"})
    void exactIntegrationProvesBoundsForAnySchemesDecision(String scheme) {
        TwoStageProblem power = Models.example("power");
        Solution solution = Models.solve(power, scheme);
        assertEquals(Assurance.PROVEN, solution.bounds().kind());
        assertEquals(POWER, solution.bounds().lower(), 1e-6);
        assertEquals(
                Models.evaluate(power, "exact", Models.vector(solution.decision()))
                        .objective(),
                solution.bounds().upper(),
                1e-6);
    }

    @Test
    void moreReplicationsNarrowTheGapAndLeaveTheOtherBound() {
        TwoStageProblem shops = shops();
        double[] gaps = new double[2];
        for (int seed = 0; seed < 5; seed++) {
            Settings settings = Settings.defaults().withSeed(seed);
            Solution few =
                    Solver.solve(shops, Models.spec("sample(n = 64)"), settings.withReplications(OptionalInt.of(3)));
            Solution many =
                    Solver.solve(shops, Models.spec("sample(n = 64)"), settings.withReplications(OptionalInt.of(48)));
            assertEquals(few.bounds().lower(), many.bounds().lower());
            gaps[0] += few.gap();
            gaps[1] += many.gap();
        }
        // Student's margin for 48 is 0.29 deviations, and that for 3 is 2.5.
        assertTrue(gaps[1] < gaps[0] / 2, gaps[1] + " against " + gaps[0]);
    }

    @Test
    void statisticalBoundsHoldTheTrueOptimumAsOftenAsTheySay() {
        TwoStageProblem shops = shops();
        int held = 0;
        for (int seed = 0; seed < 60; seed++) {
            Bounds bounds = Solver.solve(
                            shops,
                            Models.spec("sample(n = 64)"),
                            Settings.defaults().withSeed(seed))
                    .bounds();
            assertEquals(Assurance.STATISTICAL, bounds.kind());
            assertTrue(bounds.upper() - bounds.lower() < 0.01 * SHOPS);
            held += bounds.lower() <= SHOPS && SHOPS <= bounds.upper() ? 1 : 0;
        }
        // With a true rate of 95%, fewer than 52 of 60 happen three times in a thousand.
        assertTrue(held >= 52, held + " of 60");
    }

    @Test
    void aStopWithinTheFirstEvaluationStillGivesADecision() {
        AtomicInteger asked = new AtomicInteger();
        Progress impatient = new Progress() {
            @Override
            public void report(String message) {}

            @Override
            public boolean cancelled() {
                return asked.incrementAndGet() > 200;
            }
        };
        Solution solution = Solver.solve(
                shops(), Models.spec("sample(n = 1000000)"), Settings.defaults().withProgress(impatient));
        assertEquals(Solution.Status.LIMIT, solution.status());
        assertEquals(1200, solution.decision().get("order"), 1e-6);
        assertTrue(
                solution.bounds().lower() <= SHOPS && SHOPS <= solution.bounds().upper(), solution::toString);
    }

    /** The sample of the default seed is so poor that the fresh ones beat its optimum by more than its spread. */
    @Test
    void anUnluckySampleLeavesTheBoundsValid() {
        Bounds bounds = Models.solve(shops(), "sample(n = 256)").bounds();
        assertTrue(bounds.lower() <= SHOPS && SHOPS <= bounds.upper(), bounds::toString);
    }
}
