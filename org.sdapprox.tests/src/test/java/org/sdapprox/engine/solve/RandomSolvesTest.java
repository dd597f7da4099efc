package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.solve.RandomModels.Feature;

class RandomSolvesTest {
    private static final int SEEDS = Integer.getInteger("seeds", 150);

    @Test
    void finiteModelsEndAsTheirExtensiveFormDoes() {
        Map<String, Integer> seen = assertEndAsExtensiveForm(
                2 * SEEDS,
                seed -> seed % 2 == 0
                        ? RandomModels.finite(seed, Feature.values())
                        : RandomModels.finite(seed, Feature.INCOMPLETE_RECOURSE, Feature.OPEN_BOUNDS));
        assertEquals(3, seen.values().stream().filter(count -> count >= 10).count(), seen.toString());
    }

    @Test
    void aModelThatIsUnboundedAtOneOutcomeAndInfeasibleAtAnotherIsInfeasible() {
        TwoStageProblem problem = RandomModels.finite(328, Feature.values());
        assertEquals(Map.of("INFEASIBLE", 1), assertEndAsExtensiveForm(1, seed -> problem));
    }

    @Test
    @Tag("slow")
    void modelsWithManyDecisionsEndAsTheirExtensiveFormDoes() {
        Map<String, Integer> seen = assertEndAsExtensiveForm(
                SEEDS / 5,
                seed -> RandomModels.wide(
                        seed,
                        seed % 2 == 0 ? Feature.RANDOM_TECHNOLOGY : Feature.RANDOM_RECOURSE,
                        seed % 3 == 0 ? Feature.OPEN_BOUNDS : Feature.INCOMPLETE_RECOURSE));
        assertTrue(seen.get("OPTIMAL") >= SEEDS / 10, seen.toString());
    }

    /** Returns how often each outcome was seen. */
    private static Map<String, Integer> assertEndAsExtensiveForm(int seeds, IntFunction<TwoStageProblem> models) {
        Map<String, Integer> seen = new TreeMap<>();
        for (int seed = 0; seed < seeds; seed++) {
            TwoStageProblem problem = models.apply(seed);
            double expected = ReferenceSolver.optimum(problem, 1e4);
            String outcome = Double.isNaN(expected)
                    ? "INFEASIBLE"
                    : ReferenceSolver.optimum(problem, 2e4) < expected - 1e-3 ? "UNBOUNDED" : "OPTIMAL";
            seen.merge(outcome, 1, Integer::sum);
            try {
                Solution solution = Models.solve(problem, "exact");
                assertEquals(outcome, solution.status().name(), "seed " + seed);
                double slack = 1e-8 * (1 + Math.abs(expected));
                assertEquals(expected, solution.objective(), slack, "seed " + seed);
                assertTrue(solution.bounds().lower() <= expected + slack, "seed " + seed);
                assertTrue(solution.bounds().upper() >= expected - slack, "seed " + seed);
            } catch (ModelException failure) {
                assertEquals(outcome, failure.kind().name(), "seed " + seed + ": " + failure.getMessage());
            }
        }
        return seen;
    }

    @Test
    void aSmallSampleStillYieldsADecisionThatIsFeasibleEverywhere() {
        int solved = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            TwoStageProblem problem =
                    RandomModels.uniform(seed, 1 + seed % 3, Feature.INCOMPLETE_RECOURSE, Feature.RANDOM_TECHNOLOGY);
            Solution exact = solveIfFeasible(problem, "exact");
            Solution sampled = solveIfFeasible(problem, "sample(n = 4)");
            assertEquals(exact == null, sampled == null, "seed " + seed);
            if (exact != null) {
                assertEquals(Solution.Status.OPTIMAL, exact.status(), "seed " + seed);
                double reached = Models.evaluate(problem, "exact", Models.vector(sampled.decision()))
                        .objective();
                assertTrue(reached >= exact.bounds().lower(), "seed " + seed);
                solved++;
            }
        }
        assertTrue(solved >= SEEDS / 4 && solved < SEEDS, "solved " + solved);
    }

    @Test
    void unitsChangeNothingButTheUnits() {
        for (int seed = 0; seed < SEEDS / 3; seed++) {
            TwoStageProblem problem =
                    RandomModels.uniform(seed, 2, Feature.INCOMPLETE_RECOURSE, Feature.RANDOM_TECHNOLOGY);
            Solution plain = solveIfFeasible(problem, "exact");
            for (double[] units : new double[][] {{1e6, 1}, {1e-6, 1}, {1e6, 1e-6}, {1e-6, 1e6}}) {
                Solution scaled = solveIfFeasible(RandomModels.inUnits(problem, units[0], units[1]), "exact");
                assertEquals(plain == null, scaled == null, "seed " + seed);
                if (plain != null) {
                    assertEquals(Solution.Status.OPTIMAL, scaled.status(), "seed " + seed);
                    assertEquals(
                            plain.objective(),
                            scaled.objective() / units[1],
                            1e-8 * (1 + Math.abs(plain.objective())),
                            "seed " + seed);
                }
            }
        }
    }

    /** In the first two models a basis has the value zero throughout; in the last, a shift cancels to zero. */
    @Test
    void roundingAroundZeroIsNeitherABasisNorInfeasibility() {
        for (int seed : new int[] {161, 517}) {
            TwoStageProblem problem =
                    RandomModels.uniform(seed, 1 + seed % 3, Feature.INCOMPLETE_RECOURSE, Feature.RANDOM_TECHNOLOGY);
            Solution exact = Models.solve(problem, "exact");
            assertEquals(Solution.Status.OPTIMAL, exact.status());
            assertEquals(Models.solve(problem, "sample(n = 8192)").objective(), exact.objective(), 1e-3);
        }
        ModelException failure = assertThrows(
                ModelException.class, () -> Models.solve(RandomModels.finite(1930, Feature.values()), "exact"));
        assertEquals(ModelException.Kind.UNBOUNDED, failure.kind());
    }

    private static Solution solveIfFeasible(TwoStageProblem problem, String scheme) {
        try {
            return Models.solve(problem, scheme);
        } catch (ModelException failure) {
            assertEquals(ModelException.Kind.INFEASIBLE, failure.kind(), failure.getMessage());
            return null;
        }
    }
}
