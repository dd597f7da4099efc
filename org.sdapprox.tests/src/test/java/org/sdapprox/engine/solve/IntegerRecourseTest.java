package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.measures.CostSampler;
import org.sdapprox.engine.solve.operations.Evaluator;
import org.sdapprox.engine.solve.operations.Solver;

class IntegerRecourseTest {
    private static final int SEEDS = Integer.getInteger("seeds", 12);

    private static final TwoStageProblem TRUCKS = Models.text("""
            random load ~ Normal(100, 25); var fleet >= 0; recourse var hired integer >= 0;
            minimize cost: fleet + 70 * hired; s.t. carry: fleet + 20 * hired >= load;
            """);

    /** The k-th truck is hired whenever the load exceeds the fleet and the trucks before it. */
    private static double trucksCost(double fleet) {
        NormalDistribution load = NormalDistribution.of(100, 25);
        return fleet
                + 70
                        * IntStream.range(0, 30)
                                .mapToDouble(before -> load.survivalProbability(fleet + 20 * before))
                                .sum();
    }

    @Test
    void sampledBoundsAndErrorsHoldAsOftenAsTheySay() {
        double optimum = IntStream.range(0, 20_000)
                .mapToDouble(step -> trucksCost(step / 100.0))
                .min()
                .orElseThrow();
        int bounds = 0;
        int errors = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Settings settings = Settings.defaults().withSeed(seed);
            Solution solution = Solver.solve(TRUCKS, Catalogue.auto(), settings.withTolerance(0.04));
            Bounds own = solution.bounds();
            assertEquals(Assurance.STATISTICAL, own.kind());
            assertTrue(own.upper() - own.lower() <= 0.04 * solution.estimate());
            bounds += own.lower() <= optimum && trucksCost(solution.values()[0]) <= own.upper() ? 0 : 1;
            Evaluation at =
                    Evaluator.evaluate(TRUCKS, Models.spec("sample(n = 64)"), new double[] {90 + seed % 60}, settings);
            errors += Math.abs(at.objective() - trucksCost(90 + seed % 60))
                            <= at.error().value()
                    ? 0
                    : 1;
        }
        int most = BinomialDistribution.of(SEEDS, 0.05).inverseCumulativeProbability(0.998);
        assertTrue(bounds <= most && errors <= most, bounds + " and " + errors + " misses of " + SEEDS);
    }

    @Test
    void threadsLeaveNoTrace() {
        Settings settings = Settings.defaults().withTolerance(0.02);
        for (TwoStageProblem problem : List.of(TRUCKS, Models.text(new Sites(1).model(true)))) {
            assertEquals(
                    Solver.solve(problem, Catalogue.auto(), settings.withThreads(1)),
                    Solver.solve(problem, Catalogue.auto(), settings.withThreads(3)));
        }
    }

    /** Sites to open, each with room for one load, and loads that are placed whole or lost. */
    private static final class Sites {
        private static final int SITES = 5;
        private static final int LOADS = 4;
        private static final int SCENARIOS = 70;

        private final int[] rent;
        private final int[][] trip = new int[SITES][];
        private final int[][] size = new int[SCENARIOS][];

        Sites(int seed) {
            Random random = new Random(seed);
            rent = random.ints(SITES, 10, 40).toArray();
            Arrays.setAll(trip, site -> random.ints(LOADS, 1, 20).toArray());
            Arrays.setAll(size, scenario -> random.ints(LOADS, 2, 9).toArray());
        }

        String model(boolean whole) {
            return "set I := 1.." + SITES + "; set J := 1.." + LOADS + "; set S := 1.." + SCENARIOS + ";"
                    + """
                    param rent{I}; param trip{I, J}; param size{S, J};
                    random w ~ Discrete({s in S} s: 1 / card(S));
                    var open{I} binary; recourse var put{I, J} %s; recourse var lost{J} >= 0;
                    minimize cost: sum{i in I} (rent[i] * open[i] + sum{j in J} trip[i, j] * put[i, j])
                        + sum{j in J} 45 * lost[j];
                    s.t. room{i in I}: sum{j in J} size[w, j] * put[i, j] <= 10 * open[i];
                    s.t. once{j in J}: sum{i in I} put[i, j] + lost[j] = 1;
                    data;
                    """.formatted(whole ? "binary" : ">= 0")
                    + "param rent := "
                    + IntStream.range(0, SITES)
                            .mapToObj(site -> site + 1 + " " + rent[site])
                            .collect(Collectors.joining(" "))
                    + "; param trip := " + cells(trip) + "; param size := " + cells(size) + ";";
        }

        private static String cells(int[][] table) {
            return IntStream.range(0, table.length * LOADS)
                    .mapToObj(cell ->
                            (cell / LOADS + 1) + " " + (cell % LOADS + 1) + " " + table[cell / LOADS][cell % LOADS])
                    .collect(Collectors.joining(" "));
        }

        double cost(int open) {
            int[] room = IntStream.range(0, SITES)
                    .map(site -> 10 * ((open >> site) & 1))
                    .toArray();
            return IntStream.range(0, SITES)
                            .map(site -> rent[site] * room[site] / 10)
                            .sum()
                    + Arrays.stream(size)
                            .mapToInt(sizes -> placed(sizes, 0, room))
                            .average()
                            .orElseThrow();
        }

        private int placed(int[] sizes, int load, int[] room) {
            if (load == LOADS) {
                return 0;
            }
            int least = 45 + placed(sizes, load + 1, room);
            for (int site = 0; site < SITES; site++) {
                if (room[site] >= sizes[load]) {
                    room[site] -= sizes[load];
                    least = Math.min(least, trip[site][load] + placed(sizes, load + 1, room));
                    room[site] += sizes[load];
                }
            }
            return least;
        }
    }

    @Test
    void theIntegerLShapedMethodAndEvaluateMatchAnEnumeration() {
        for (int seed = 0; seed < SEEDS / 3; seed++) {
            Sites sites = new Sites(seed);
            TwoStageProblem problem = Models.text(sites.model(true));
            double optimum =
                    IntStream.range(0, 32).mapToDouble(sites::cost).min().orElseThrow();
            Solution solution = Models.solve(problem, "auto");
            assertTrue(solution.scheme().reason().contains("integer L-shaped"));
            assertEquals(optimum, solution.objective(), 1e-9, "seed " + seed);
            assertEquals(optimum, solution.bounds().lower(), 2e-6 * optimum, "seed " + seed);
            assertEquals(
                    sites.cost(0b00101),
                    Models.evaluate(problem, "auto", 1, 0, 1, 0, 0).objective(),
                    1e-9);
            assertEquals(
                    optimum,
                    CostSampler.at(problem, solution.decision(), Settings.defaults())
                            .mean(),
                    1e-9);
        }
    }

    @Test
    void aDecompositionStoppedAtAnyMomentHasValidBounds() {
        Sites sites = new Sites(2);
        TwoStageProblem problem = Models.text(sites.model(true));
        double optimum = IntStream.range(0, 32).mapToDouble(sites::cost).min().orElseThrow();
        int stopped = 0;
        for (int patience = 100; patience < 100_000; patience *= 2) {

            try {
                Solution solution = Solver.solve(problem, Catalogue.auto(), Models.cancelledAfter(patience));
                int open = IntStream.range(0, 5)
                        .map(site -> (int) solution.values()[site] << site)
                        .sum();
                assertTrue(solution.bounds().lower() <= optimum
                        && sites.cost(open) <= solution.bounds().upper());
                stopped += solution.status() == Solution.Status.LIMIT ? 1 : 0;
            } catch (ModelException failure) {
                assertTrue(failure.isStop());
            }
        }
        assertTrue(stopped > 0);
    }

    @Test
    void theLastDigitOfALargeDecisionCostsNoWholeUnit() {
        TwoStageProblem problem = Models.text("""
                random load ~ Discrete(3e8 + 20.1: 0.5, 3e8 + 40.1: 0.5);
                var fleet >= 0; recourse var hired integer >= 0;
                minimize cost: fleet + 70 * hired; s.t. carry: fleet + 20 * hired >= load;
                """);
        assertEquals(
                35, Models.evaluate(problem, "auto", Math.nextDown(3e8 + 20.1)).recourse(), 1e-9);
    }

    @Test
    void aRareScenarioIsNotLostInTheTolerances() {
        // A reserve costs 1 and saves 3e9 with a probability of 1e-9. The rows make the program one for HiGHS.
        Solution solution = Models.solve(Models.text("""
                set I := 1..800; random hit ~ Discrete(0: 1 - 1e-9, 1: 1e-9); var reserve{I} >= 0, <= 5;
                recourse var rent{I} integer >= 0, <= 9; recourse var sell{I} integer >= 0;
                minimize cost: sum{i in I} (reserve[i] + 3e9 * rent[i] - sell[i]);
                s.t. cover{i in I}: reserve[i] + rent[i] >= 1.5 * hit; s.t. market{i in I}: sell[i] <= 0.5 + 1e4 * hit;
                """), "auto");
        assertEquals(800 * (1.5 - 1e-5), solution.objective(), 1e-6 * 1200);
    }

    @Test
    void aDecisionThatOnlyFractionsWouldSaveIsRuledOut() {
        // Lots of 2 fit under the cap only from the next even number on, so a cap of 9 fails where the demand is over
        // 8.
        TwoStageProblem problem = Models.text("""
                random d ~ Uniform(0, 8.5); var cap integer >= 0; recourse var lots integer >= 0;
                minimize cost: cap + lots; s.t. meet: 2 * lots >= d; s.t. fit: 2 * lots <= cap;
                """);
        Solution solution = Models.solve(problem, "sample(n = 8)");
        assertEquals(Map.of("cap", 10.0), solution.decision());
        ModelException failure = assertThrows(ModelException.class, () -> Models.evaluate(problem, "auto", 9));
        assertEquals(List.of("no-integer-recourse"), Models.codes(failure.diagnostics()));
    }

    @Test
    void aRareOutcomeBesideAContinuousOneCounts() {
        // One crew is always needed, and in a storm 1e6 more.
        TwoStageProblem problem = Models.text("""
                random d ~ Uniform(0.1, 0.9); random storm ~ Discrete(0: 1 - 1e-6, 1: 1e-6); var x >= 0, <= 0;
                recourse var crews integer >= 0; minimize cost: x + crews; s.t. meet: x + crews >= d + 1e6 * storm;
                """);
        Evaluation at = Models.evaluate(problem, "sample(n = 64)", 0);
        assertEquals(2, at.objective(), at.error().value());
        assertTrue(at.error().value() < 0.1, at.error().toString());
    }

    @Test
    void theExampleMatchesItsExtensiveFormInGlpk() {
        assertEquals(859.848, Models.solve(Models.example("depots"), "auto").objective(), 1e-6);
    }
}
