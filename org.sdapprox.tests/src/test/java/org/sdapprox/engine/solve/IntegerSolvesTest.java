package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.solve.RandomModels.Feature;
import org.sdapprox.engine.solve.operations.Inspector;
import org.sdapprox.engine.solve.operations.Solver;

class IntegerSolvesTest {
    private static final int SEEDS = Integer.getInteger("seeds", 60);

    /** The cost is x + 3 (10 - x)^2 / 20: 8.35 at 7, against 8.4 at 6 and 8.33 at 6.67. */
    private static final String NEWSVENDOR = "random d ~ Uniform(0, 10); var x integer >= 0; recourse var y >= 0;"
            + " minimize cost: x + 3 * y; s.t. meet: x + y >= d;";

    @Test
    void finiteModelsMatchAnEnumerationOfTheirWholeValues() {
        Map<String, Integer> seen = new TreeMap<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            TwoStageProblem relaxed = RandomModels.finite(
                    seed, Feature.INCOMPLETE_RECOURSE, Feature.RANDOM_TECHNOLOGY, Feature.RANDOM_RECOURSE);
            TwoStageProblem problem = marked(relaxed, index -> index < 2 && isFirst(relaxed, index));
            double expected = enumerated(problem, 0);
            if (Double.isInfinite(expected)) {
                assertEquals(
                        ModelException.Kind.INFEASIBLE,
                        failure(problem, "exact").kind(),
                        "seed " + seed);
                seen.merge("infeasible", 1, Integer::sum);
                continue;
            }
            Solution solution = Models.solve(problem, "exact");
            assertEquals(expected, solution.objective(), 2e-6 * (1 + Math.abs(expected)), "seed " + seed);
            assertSound(problem, solution, expected, "seed " + seed);
            assertEquals(Solution.Status.OPTIMAL, solution.status(), "seed " + seed);
            seen.merge(expected > ReferenceSolver.optimum(relaxed, 1e4) + 1e-4 ? "gap" : "tight", 1, Integer::sum);
        }
        assertEquals(3, seen.size(), seen.toString());
    }

    @Test
    void otherSchemesBoundTheExactOptimum() {
        int covered = 0;
        for (int seed = 0; seed < SEEDS / 2; seed++) {
            TwoStageProblem relaxed = RandomModels.uniform(seed, 2);
            TwoStageProblem problem = marked(relaxed, index -> index != 1 && isFirst(relaxed, index));
            double optimum = Models.solve(problem, "exact").objective();
            for (String scheme : List.of("jensen", "edmundson_madansky", "bonferroni")) {
                assertSound(problem, Models.solve(problem, scheme), optimum, scheme + ", seed " + seed);
            }
            Solution sampled = Models.solve(problem, "sample(n = 256)");
            assertEquals(optimum, sampled.objective(), 0.05 * (1 + Math.abs(optimum)), "seed " + seed);
            covered += sampled.bounds().lower() <= optimum + 1e-5
                            && optimum - 1e-5 <= sampled.bounds().upper()
                    ? 1
                    : 0;
        }
        assertTrue(covered >= 0.85 * (SEEDS / 2), "covered " + covered);
    }

    @Test
    void anIntegerRecourseMatchesAnEnumeration() {
        for (int seed = 0; seed < SEEDS / 2; seed++) {
            TwoStageProblem relaxed = RandomModels.of(seed, 1, RandomModels::finiteValue, Feature.RANDOM_TECHNOLOGY);
            int decisions = relaxed.variables(Stage.FIRST).size();
            TwoStageProblem problem = marked(relaxed, index -> index == 0 || index == decisions);
            Solution solution = Models.solve(problem, "auto");
            double expected = ReferenceSolver.optimum(problem, 1e4);
            assertEquals(expected, solution.objective(), 1e-5 * (1 + Math.abs(expected)), "seed " + seed);
            assertEquals(decisions, solution.decision().size());
        }
    }

    @Test
    void aNewsvendorOrdersWholeUnits() {
        for (String scheme : List.of("auto", "sample(n = 4096)", "bonferroni")) {
            Solution solution = Models.solve(Models.text(NEWSVENDOR), scheme);
            assertEquals(Map.of("x", 7.0), solution.decision(), scheme);
            assertEquals(8.35, solution.objective(), 1e-2, scheme);
        }
        assertEquals(
                List.of("infeasible-decision"),
                Models.codes(
                        Models.evaluate(Models.text(NEWSVENDOR), "auto", 6.5).warnings()));
    }

    @Test
    void aKnapsackStoppedAtAnyMomentHasAWholeDecisionAndValidBounds() {
        Random random = new Random(5);
        StringBuilder model = new StringBuilder("var x{1..25} binary; maximize z: 0");
        StringBuilder row = new StringBuilder("; s.t. room: 0");
        int[] best = new int[501];
        for (int item = 1; item <= 25; item++) {
            int weight = 20 + random.nextInt(60);
            int worth = weight + 10 + random.nextInt(3);
            model.append(" + " + worth + " * x[" + item + "]");
            row.append(" + " + weight + " * x[" + item + "]");
            for (int room = 500; room >= weight; room--) {
                best[room] = Math.max(best[room], best[room - weight] + worth);
            }
        }
        TwoStageProblem problem = Models.text(model.toString() + row + " <= 500;");
        assertEquals(best[500], Models.solve(problem, "auto").objective());
        int stopped = 0;
        for (int patience = 1; patience < 2000; patience += 1 + patience / 4) {

            try {
                Solution solution = Solver.solve(problem, Models.spec("auto"), Models.cancelledAfter(patience));
                assertSound(problem, solution, best[500], "after " + patience);
                stopped += solution.status() == Solution.Status.LIMIT ? 1 : 0;
            } catch (ModelException failure) {
                assertEquals(List.of("stopped"), Models.codes(failure.diagnostics()));
            }
        }
        assertTrue(stopped > 0);
    }

    @Test
    void aHugeCoefficientDoesNotBuyCapacityForNothing() {
        for (String huge : List.of("1e6", "1e9", "1e12")) {
            Solution solution = Models.solve(
                    Models.text("var open binary; var flow >= 0; var short >= 0; minimize z: 50 * open + 100 * short;"
                            + " s.t. link: flow <= " + huge + " * open; s.t. need: flow + short >= 1;"),
                    "auto");
            assertEquals(50, solution.objective(), 1e-9, huge);
        }
    }

    @Test
    void infeasibilityThroughWholeValuesIsNamed() {
        Map.of(
                        "var x integer >= 0.2, <= 0.8; minimize z: x;",
                        "no whole number lies between 0.2 and 0.8",
                        "var x integer; var y integer; minimize z: x; s.t. odd: 2 * x - 2 * y = 1;",
                        "no integer values of x and y let odd hold",
                        "random d ~ Uniform(0.2, 0.4); var x integer; var free; recourse var y >= 0, <= 0.5;"
                                + " minimize z: y - free; s.t. meet: x - y = d;",
                        "let meet hold at every outcome")
                .forEach((model, words) -> {
                    ModelException failure = failure(Models.text(model), "auto");
                    assertEquals(List.of("infeasible-integer"), Models.codes(failure.diagnostics()), model);
                    assertTrue(failure.getMessage().contains(words), failure.getMessage());
                    assertTrue(inspected(model).stream().noneMatch(code -> code.startsWith("unbounded")), model);
                });
    }

    @Test
    void endlessSearchesEnd() {
        assertEquals(
                ModelException.Kind.UNBOUNDED,
                failure(Models.text("var x integer >= 0.5; maximize z: x;"), "auto")
                        .kind());
        TwoStageProblem strip = Models.text(
                "var x integer >= 0; var y integer >= 0; var s >= 0.2, <= 0.8; minimize z: x; s.t. r: x - y = s;");
        assertEquals(
                List.of("infeasible-integer"),
                Models.codes(failure(strip, "auto").diagnostics()));
    }

    @Test
    void anIntegerRecourseIsNeverRelaxed() {
        TwoStageProblem continuous = Models.text(NEWSVENDOR.replace("var y", "var y integer"));
        List<String> refusal = List.of("integer-recourse");
        for (String scheme : List.of("exact", "jensen", "lowerdim")) {
            assertEquals(refusal, Models.codes(failure(continuous, scheme).diagnostics()));
            ModelException failure = assertThrows(ModelException.class, () -> Models.evaluate(continuous, scheme, 5));
            assertEquals(refusal, Models.codes(failure.diagnostics()));
            assertEquals(
                    refusal,
                    Inspector.inspect(continuous, Models.spec(scheme), Progress.SILENT).stream()
                            .map(finding -> finding.diagnostic().code())
                            .toList());
        }
        TwoStageProblem large = marked(RandomModels.of(1, 24, RandomModels::finiteValue), index -> true);
        assertTrue(failure(large, "exact").getMessage().contains("would not fit into memory"));
    }

    private static List<String> inspected(String model) {
        return Inspector.inspect(Models.text(model), Models.spec("auto"), Progress.SILENT).stream()
                .map(finding -> finding.diagnostic().code())
                .toList();
    }

    private static ModelException failure(TwoStageProblem problem, String scheme) {
        return assertThrows(ModelException.class, () -> Models.solve(problem, scheme));
    }

    private static void assertSound(TwoStageProblem problem, Solution solution, double optimum, String label) {
        double slack = 2e-6 * (1 + Math.abs(optimum));
        assertTrue(solution.bounds().lower() <= optimum + slack, label + ": " + solution.bounds() + " " + optimum);
        assertTrue(solution.bounds().upper() >= optimum - slack, label + ": " + solution.bounds() + " " + optimum);
        problem.variables(Stage.FIRST).stream()
                .filter(Variable::integer)
                .map(variable -> solution.decision().get(variable.name()))
                .forEach(value -> assertEquals(Math.rint(value), value, label));
    }

    /** Returns the least optimum of the extensive form over all integer values of the variables from an index on. */
    private static double enumerated(TwoStageProblem problem, int index) {
        if (!problem.variables().get(index).integer()) {
            double optimum = ReferenceSolver.optimum(problem, 1e4);
            return Double.isNaN(optimum) ? Double.POSITIVE_INFINITY : optimum;
        }
        Variable old = problem.variables().get(index);
        double least = Double.POSITIVE_INFINITY;
        for (int value = (int) old.lower().constant(); value <= old.upper().constant(); value++) {
            List<Variable> variables = new ArrayList<>(problem.variables());
            Affine level = Affine.of(value);
            variables.set(
                    index, new Variable(old.name(), old.stage(), level, level, old.cost(), false, old.location()));
            least = Math.min(least, enumerated(with(problem, variables), index + 1));
        }
        return least;
    }

    private static boolean isFirst(TwoStageProblem problem, int index) {
        return problem.variables().get(index).stage() == Stage.FIRST;
    }

    private static TwoStageProblem marked(TwoStageProblem problem, IntPredicate integer) {
        List<Variable> variables = new ArrayList<>();
        for (Variable old : problem.variables()) {
            boolean whole = integer.test(variables.size());
            variables.add(
                    new Variable(old.name(), old.stage(), old.lower(), old.upper(), old.cost(), whole, old.location()));
        }
        return with(problem, variables);
    }

    private static TwoStageProblem with(TwoStageProblem problem, List<Variable> variables) {
        return new TwoStageProblem(
                problem.name(), problem.objective(), variables, problem.constraints(), problem.random());
    }
}
