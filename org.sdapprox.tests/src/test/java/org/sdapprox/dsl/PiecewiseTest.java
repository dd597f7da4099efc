package org.sdapprox.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.dsl.compiler.script.Script;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.report.DecisionText;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.operations.Decision;
import org.sdapprox.engine.solve.operations.Solver;

/** AMPL's piecewise-linear terms. */
class PiecewiseTest extends ModelTest {
    private static Solution solve(TwoStageProblem problem) {
        return Solver.solve(problem, Catalogue.auto(), Settings.defaults());
    }

    /** Sums the slopes over the unit steps from 0 to a whole number; the breakpoints are -1, 1 and 3. */
    private static double line(int[] slopes, int argument) {
        return Integer.signum(argument)
                * IntStream.range(Math.min(0, argument), Math.max(0, argument))
                        .map(step -> slopes[step < -1 ? 0 : step < 1 ? 1 : step < 3 ? 2 : 3])
                        .sum();
    }

    private static String term(int[] slopes) {
        return Arrays.stream(slopes).mapToObj(String::valueOf).collect(Collectors.joining(", ", "<<-1, 1, 3; ", ">>"));
    }

    @Test
    void aGivenDecisionNeedsOnlyTheModelsOwnVariables() {
        int[] inner = {2, -1, 3, 0};
        int[] outer = {-1, 0, 1, 2};
        TwoStageProblem problem = ModelLoader.load(
                        write(
                                "own.mod",
                                "var x >= -3, <= 5; var y >= 0, <= 1; minimize cost: y + " + term(outer) + " ("
                                        + term(inner) + " (x - y + 1));"),
                        List.of(),
                        Map.of())
                .whole()
                .flat();
        for (int x = -3; x <= 5; x++) {
            for (String text : List.of(x + ",1", "y=1,cost.piecewise1=99,x=" + x)) {
                double[] values =
                        Decision.read(problem, names -> DecisionText.parse(text, names, IllegalArgumentException::new));
                assertEquals(
                        line(outer, (int) line(inner, x)),
                        values[problem.decisionNames().indexOf("cost.piecewise2")],
                        1e-12);
                for (Constraint row : problem.constraints()) {
                    double sum = row.terms().stream()
                            .mapToDouble(own -> own.coefficient().constant() * values[own.variable()])
                            .sum();
                    assertTrue(
                            row.lower().constant() - 1e-9 <= sum
                                    && sum <= row.upper().constant() + 1e-9,
                            row.name() + " at " + text);
                }
            }
        }
    }

    @Test
    void anyShapeInAnyPlaceGivesTheOptimumOfAnEnumeration() {
        Random random = new Random(5);
        for (int turn = 0; turn < 24; turn++) {
            int[] first = random.ints(4, -3, 4).toArray();
            int[] second = random.ints(4, -3, 4).toArray();
            if (turn % 2 == 0) {
                Arrays.sort(first);
                Arrays.sort(second);
            }
            int sign = random.nextBoolean() ? 1 : -1;
            int weight = random.nextBoolean() ? 1 : -2;
            boolean nested = turn % 3 == 0;
            double best = Double.POSITIVE_INFINITY;
            for (int x = -3; x <= 5; x++) {
                for (int y = 0; y <= 4; y++) {
                    int inner = (int) line(second, x - y);
                    if (weight * inner <= 1) {
                        best = Math.min(best, sign * (line(first, nested ? inner : x) + 0.1 * y));
                    }
                }
            }
            String text = """
                    var x integer >= -3, <= 5; var y integer >= 0; s.t. cap: y <= 4;
                    var f = %s (x - y); s.t. r: %d * f <= 1;
                    %s goal: %s %s + 0.1 * y;
                    """.formatted(
                            term(second), weight, sign > 0 ? "minimize" : "maximize", term(first), nested ? "f" : "x");
            assertEquals(sign * best, solve(problem(text)).objective(), 1e-7, text);
        }
    }

    @Test
    void aConvexCostNeedsNoBinaryAndMayBeInTheSecondStage() {
        TwoStageProblem problem = problem("""
                random d ~ Uniform(0, 10); var x; recourse var y;
                minimize cost: <<0; -3, 1>> y + <<5; 0, 2>> d;
                s.t. left: y = x - d;
                """);
        assertTrue(problem.variables().stream().noneMatch(Variable::integer));
        // The newsvendor orders 7.5 and pays 3.75; the last term has the mean 2 * 25 / 20.
        assertEquals(3.75 + 2.5, solve(problem).objective(), 1e-6);
    }

    @Test
    void aTermInASlackRowReportsItsOwnValue() {
        LoadedModel model =
                load("var x >= 6; minimize cost: x; var f = <<4; 1, 3>> x; r: f <= 99; solve; printf '%g %g', f, r;");
        Script.Output output = model.script()
                .orElseThrow()
                .afterSolve(solve(model.whole().flat()), () -> {
                    throw new AssertionError("nothing is random");
                });
        assertEquals("10 10", output.text());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            <<4; 3, 1>> x       @ bound its variables
            <<4; 1>> x          @ one slope more
            <<4, 2; 1, 2, 3>> x @ rising order
            <<4; 1, d>> x       @ continuous and random
            """)
    void refuses(String term, String words) {
        Diagnostic error = refusal("random d ~ Uniform(2, 3); var x >= 0; minimize cost: " + term + ";")
                .get(0);
        assertEquals("invalid-piecewise", error.code());
        assertTrue(error.message().contains(words), error.message());
    }
}
