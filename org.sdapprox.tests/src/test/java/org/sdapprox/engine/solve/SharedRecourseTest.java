package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.sdapprox.engine.solve.ServiceSolverTest.assertHolds;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.operations.Solver;
import org.sdapprox.engine.solve.service.ServiceSolver;

/** Levels whose recourse has a cost or serves another level too. The optima are closed forms or SciPy's quadratures. */
class SharedRecourseTest {
    private static final String DEMAND = "random d ~ Normal(100, 20); var x >= 0; recourse var made >= 0; ";

    /** The first plant is dear to build and cheap to run. Together they serve all demands up to the quantile. */
    private static final String PLANTS = "random d ~ Normal(100, 20); var x{1..2} >= 0; recourse var made{1..2} >= 0;"
            + " minimize c: 3 * x[1] + x[2] + made[1] + 5 * made[2]; s.t. m{i in 1..2}: made[i] <= x[i];"
            + " s.t. f: probability(made[1] + made[2] >= d) >= 0.9;";

    private static final double PLANTS_OPTIMUM = 428.9886018666;

    /** Two kinds of customer share a capacity, so their shortages can be divided at will. */
    private static final String SHARED = "random d{1..2} ~ Normal(100, 20); var x >= 0; recourse var y{1..2} >= 0;"
            + " recourse var s{1..2} >= 0; minimize c: x; s.t. k: y[1] + y[2] <= x;"
            + " s.t. m{i in 1..2}: y[i] + s[i] >= d[i]; s.t. f{i in 1..2}: expectation(s[i]) <= i;";

    private static final double SHARED_OPTIMUM = 224.6084550;

    private static Solution solve(String model, String scheme, long seed) {
        return Solver.solve(
                Models.text(model), Models.spec(scheme), Settings.defaults().withSeed(seed));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            179.3657166699 | 0.95 | minimize c: x + 0.5 * made; s.t. m: made <= x;
            91.6787852779  | 0.9  | recourse var s >= 0, <= 60; minimize c: x + made / 2 - 2 * s; m: made + s <= x;
            """)
    void paysForAnEventOnlyAsOftenAsItMust(double truth, double level, String rest) {
        Solution solution = solve(DEMAND + rest + " s.t. f: probability(made >= d) >= " + level + ";", "auto", 1);
        assertEquals(Assurance.PROVEN, solution.bounds().kind());
        assertHolds(truth, solution, 1e-7);
        assertEquals(level, solution.attainments().get(0).value(), 1e-9);
        assertEquals(List.of(), solution.warnings());
    }

    /** One more point needs 20 / 0.17550 / 100 more of the second plant, and serves the demand 125.631. */
    @Test
    void theCostOfAnEventShapesTheDecisionAndThePrice() {
        Solution solution = solve(PLANTS, "auto", 1);
        assertHolds(PLANTS_OPTIMUM, solution, 1e-7);
        assertEquals(94.93306, solution.values()[0], 1e-2);
        assertEquals(
                1.139612 + (5 * 125.63103 - 4 * 94.93306) / 100,
                solution.attainments().get(0).price().orElseThrow(),
                1e-3);
    }

    /** A unit of the event's row then costs ten million times what a unit of any variable does. */
    @ParameterizedTest
    @CsvSource({"auto, 1e-7", "sample(n = 512), 1e-2"})
    void theUnitsOfAnEventDoNotMatter(String scheme, double width) {
        String model = PLANTS.replace(
                "s.t. f: probability(made[1] + made[2] >= d)",
                "recourse var t; s.t. k: 1e7 * t = made[1] + made[2]; s.t. f: probability(t >= d / 1e7)");
        assertHolds(PLANTS_OPTIMUM, solve(model, scheme, 1), width);
    }

    @Test
    void anEvaluationGivesUpWhatASolveWould() {
        Evaluation result = Models.evaluate(Models.text(PLANTS), "auto", 94.93305934, 100);
        assertEquals(PLANTS_OPTIMUM + 100 - (125.6310313 - 94.93305934), result.objective(), 1e-6);
        assertEquals(0.9, result.attainments().get(0).value(), 1e-9);
    }

    @Test
    void anExportHasTheCostOfTheEvent() {
        TwoStageProblem written = ServiceSolver.equivalent(
                        Models.text(PLANTS), Models.spec("auto"), Settings.defaults(), Solver::solve)
                .problem();
        assertEquals(PLANTS_OPTIMUM, Models.solve(written, "auto").objective(), 1e-4);
    }

    /**
     * Within the square of side x, the best policy gives up the corner of side t, where the two demands are largest.
     */
    private static double cornerOptimum(double price, double level) {
        return IntStream.rangeClosed(0, 200_000)
                .mapToDouble(step -> {
                    double corner = step / 200_000.0 * Math.sqrt(2 * (1 - level));
                    double side = Math.sqrt(level + corner * corner / 2);
                    return 2 * price * side + side * side * side - corner * corner * (side - corner / 3);
                })
                .min()
                .orElseThrow();
    }

    private static String corner(double price, double level) {
        return "set I := 1..2; random d{I} ~ Uniform(0, 1); var x{I} >= 0; recourse var made{I} >= 0;"
                + " minimize c: sum{i in I} (" + price + " * x[i] + made[i]); s.t. m{i in I}: made[i] <= x[i];"
                + " s.t. f: probability(forall{i in I} made[i] >= d[i]) >= " + level + ";";
    }

    /** Sampled bounds hold with 95%, so three misses in eight have a chance of 0.6%. */
    @Test
    void capacityBeyondTheLevelLetsDearerOutcomesGo() {
        Random random = new Random(3);
        int misses = 0;
        for (int trial = 0; trial < 8; trial++) {
            double price = 0.6 * random.nextDouble();
            double level = 0.7 + 0.25 * random.nextDouble();
            double truth = cornerOptimum(price, level);
            if (trial < 3) {
                assertHolds(truth, solve(corner(price, level), "auto", 1), 1e-5);
            }
            Bounds sampled =
                    solve(corner(price, level), "sample(n = 1024)", trial).bounds();
            assertEquals(truth, sampled.lower(), 0.03 * truth);
            assertEquals(truth, sampled.upper(), 0.03 * truth);
            misses += sampled.lower() <= truth && truth <= sampled.upper() ? 0 : 1;
        }
        assertTrue(misses < 3, misses + " misses");
    }

    /** What is made earns, up to the demand, so an outcome that is given up has a kink of its own. */
    @Test
    void aCheapestRecourseThatIsNotLinearStillHasTrueBounds() {
        Solution solution = solve(
                "random d ~ Normal(100, 20); var x >= 0; recourse var made <= d; recourse var bought >= 0;"
                        + " maximize c: made - 0.8 * x - 2 * bought; s.t. m: made <= x; s.t. f:"
                        + " probability(made + bought >= d) >= 0.9;",
                "auto",
                1);
        assertEquals(5.20394680, solution.objective(), 1e-6);
        assertHolds(5.20394679678, solution, 0.2);
    }

    /** All counts up to 112 are served, and 113 as often as the level still needs. The sums are SciPy's. */
    @Test
    void oneDemandNeedsNoLogConcaveDistribution() {
        assertHolds(409.42815812, solve(PLANTS.replace("Normal(100, 20)", "Poisson(100)"), "auto", 1), 1e-7);
    }

    @Test
    void aRandomCostOfServingClaimsNoConvexity() {
        Solution solution = solve(
                DEMAND + "random p ~ Uniform(0.4, 0.6); minimize c: x + p * made; s.t. m: made <= x;"
                        + " s.t. f: probability(made >= d) >= 0.95;",
                "sample(n = 512)",
                1);
        assertTrue(Models.codes(solution.warnings()).contains("not-convex"));
        assertEquals(132.8970725, solution.bounds().lower(), 1e-4);
    }

    @Test
    void eventsThatShareACostAreWarnedOf() {
        Solution solution = solve(
                DEMAND + "minimize c: x + 0.5 * made; s.t. m: made <= x;"
                        + " s.t. f{i in 1..2}: probability(made >= d / i) >= 0.95;",
                "auto",
                1);
        assertTrue(Models.codes(solution.warnings()).contains("expensive-event"));
        assertTrue(solution.bounds().lower() <= 179.3657167
                && 179.3657166 <= solution.bounds().upper());
    }

    @Test
    void penaltiesOnManyItemsLeaveTheBoundsProven() {
        Solution solution = solve(
                "set I := 1..12; random d{I} ~ Normal(100, 20); var x{I} >= 0; recourse var s{I} >= 0;"
                        + " minimize c: sum{i in I} (x[i] + 2 * s[i]); s.t. m{i in I}: x[i] + s[i] >= d[i];"
                        + " s.t. f: probability(exists{i in I} s[i] > 0) <= 0.1;",
                "auto",
                1);
        assertEquals(Assurance.PROVEN, solution.bounds().kind());
        assertHolds(1771.73413032, solution, 1e-7);
    }

    /** A unit less of shortage takes as much capacity as one over the probability of a shortage. */
    @Test
    void expectationsThatShareARecourseHaveItsPrice() {
        Solution solution = solve(SHARED, "auto", 1);
        assertHolds(SHARED_OPTIMUM, solution, 1e-7);
        solution.attainments().forEach(own -> assertEquals(5.20455, own.price().orElseThrow(), 1e-2));
    }

    /** A decision below the optimum misses a level. Without margins, every other one would. */
    @Test
    void sampledExpectationsHoldTogether() {
        int misses = 0;
        for (int seed = 1; seed <= 3; seed++) {
            Solution solution = solve(SHARED, "sample(n = 128)", seed);
            assertTrue(solution.attainments().stream()
                    .allMatch(own -> own.met() && own.error().kind() == Assurance.STATISTICAL));
            assertEquals(SHARED_OPTIMUM, solution.objective(), 3);
            misses += solution.bounds().lower() <= SHARED_OPTIMUM && SHARED_OPTIMUM <= solution.objective() ? 0 : 1;
        }
        assertTrue(misses < 2, misses + " misses");
    }

    /** A mean shortage of 2 needs a stock of 80, and costs 100. The stock of 98 would be cheaper without that limit. */
    @Test
    void twoLimitsMakeARangeIfTheRecourseIsBounded() {
        String model = "random d ~ Uniform(0, 100); var x >= 0; recourse var s >= 0, <= d; minimize c: x + 50 * s;"
                + " s.t. m: x + s >= d; s.t. f: expectation(s) <= 3; s.t. g: expectation(s) >= 2;";
        assertHolds(180, solve(model, "auto", 1), 1e-7);
        String endless = model.replace(", <= d", "").replace("s.t. f: expectation(s) <= 3;", "");
        assertTrue(assertThrows(ModelException.class, () -> solve(endless, "auto", 1))
                .is("service-level"));
    }

    /** At 220 the mean shortage is 3.99, which either limit could pass on to the other. */
    @Test
    void anEvaluationSeesThatExpectationsCannotBothHold() {
        Evaluation result = Models.evaluate(Models.text(SHARED), "auto", 220);
        assertEquals(220, result.objective(), 1e-6);
        List<Attainment> both = result.attainments();
        assertEquals(3.99282, both.get(0).value() + both.get(1).value(), 1e-4);
        assertFalse(both.stream().allMatch(Attainment::met));
    }
}
