package org.sdapprox.engine.scheme.bounding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.Tangent;
import org.sdapprox.engine.scheme.exact.ExactIntegrator;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Models;
import org.sdapprox.engine.solve.RandomModels;
import org.sdapprox.engine.solve.RandomModels.Feature;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.discretize.Discretization;
import org.sdapprox.engine.solve.discretize.Discretizer;

class BoundingSchemesTest {
    private static final List<String> SCHEMES =
            List.of("jensen(cells = 7)", "edmundson_madansky(cells = 7)", "separable");
    private static final String SELLING = " var order >= 0; recourse var sold >= 0; maximize z: 10 * sold - 4 * order;"
            + " s.t. stock: sold <= order; s.t. market: sold <= ";

    @Test
    void oneCellGivesTheClassicalBounds() {
        TwoStageProblem geometry = Models.example("geometry");
        // The mean (0.5, 0.5) costs 2.5; the corners cost 10, 20, 20 and 7.5.
        Evaluation lower = Models.evaluate(geometry, "jensen(cells = 1)", 0, 0);
        assertEquals(2.5, lower.recourse(), 1e-12);
        // Slopes of at most 10, over two mean distances of 0.5, bound the gap better than the corners do.
        assertEquals(10, lower.error().value(), 1e-8);
        assertEquals(
                14.375,
                Models.evaluate(geometry, "edmundson_madansky(cells = 1)", 0, 0).recourse(),
                1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"jensen(cells = 40)", "edmundson_madansky(cells = 40)"})
    void fortyCellsComeWithinHalfAPercentOfExample71(String scheme) {
        assertEquals(
                265.0 / 32,
                Models.evaluate(Models.example("geometry"), scheme, 0, 0).recourse(),
                5e-3 * 265 / 32);
    }

    @Test
    void boundsAreOnTheirSidesOfRandomProblems() {
        int checked = 0;
        for (int seed = 0; seed < Integer.getInteger("problems", 60); seed++) {
            Feature[] features = {Feature.RANDOM_TECHNOLOGY, Feature.values()[seed / 2 % Feature.values().length]};
            TwoStageProblem problem = seed % 2 == 0 || features[1] == Feature.RANDOM_RECOURSE
                    ? RandomModels.finite(seed, features)
                    : RandomModels.uniform(seed, 1 + seed % 3, features);
            double[] decision = new Random(seed)
                    .doubles(problem.variables(Stage.FIRST).size())
                    .toArray();
            if (codeOf(problem, "exact", decision).isEmpty()) {
                boolean separable = codeOf(problem, "separable", decision).isEmpty();
                assertTrue(
                        separable
                                || features[1] == Feature.RANDOM_RECOURSE
                                || features[1] == Feature.INCOMPLETE_RECOURSE,
                        "seed " + seed);
                assertBracketed(problem, SCHEMES.subList(0, separable ? 3 : 2), decision);
                checked++;
            }
        }
        assertTrue(checked >= 40, checked + " were feasible");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "random a ~ Normal(100, 20);" + SELLING + "a;",
                "random a ~ Normal(60, 16); random b ~ Normal(40, 12);" + SELLING + "a + b;",
                "random a ~ Normal(100, 20); random b ~ Discrete(-10: 0.5, 30: 0.5);" + SELLING + "a + b;"
            })
    void boundsHoldForTheLawWithoutItsInfeasibleTail(String model) {
        assertBracketed(Models.text(model), SCHEMES, 93);
    }

    @Test
    void refusesATailThatLeavesNoBox() {
        TwoStageProblem problem =
                Models.text("random a ~ Normal(100, 20); random b ~ Uniform(0, 9);" + SELLING + "a + b;");
        SCHEMES.forEach(scheme -> assertEquals("scheme-does-not-apply", codeOf(problem, scheme, 93)));
    }

    @Test
    void exportedCornersStayOutOfTheInfeasibleTail() {
        Discretization export = Discretizer.discretize(
                Models.example("newsvendor"),
                Models.spec("edmundson_madansky(cells = 1)"),
                Settings.defaults(),
                draft -> {});
        Scenarios corners = export.parts().get(0).scenarios();
        double[] point = new double[1];
        double mean = 0;
        for (int index = 0; index < corners.count(); index++) {
            mean += corners.place(index, point) * point[0];
        }
        // The mean of Normal(100, 20) above zero is 100 + 20 phi(5) / Phi(5).
        assertEquals(100.00002973, mean, 1e-8);
    }

    @Test
    void twentyDimensionsAreBoundedWithoutTheirCorners() {
        TwoStageProblem merit = Models.example("merit20");
        double[] capacity = {20, 20, 20, 20, 30, 30, 30, 30};
        Evaluation lower = Models.evaluate(merit, "jensen(cells = 8)", capacity);
        double sampled = Models.evaluate(merit, "sample(n = 64)", capacity).recourse();
        assertTrue(lower.recourse() < sampled
                && sampled < lower.recourse() + lower.error().value());
        assertTrue(lower.error().value() < 0.15 * sampled);
        assertEquals("scheme-does-not-apply", codeOf(merit, "edmundson_madansky", capacity));
    }

    @Test
    void theSeparableBoundOfASliceIsExactWhereTheRecourseIsSeparable() {
        Block block = new Recourse(Models.example("geometry")).blocks().get(0);
        // Nothing is short at this decision, so the value is 10 (2 - xi[1]) + 10 (3 - xi[2]).
        Subproblem subproblem = block.at(new double[] {2, 3});
        SeparableBound bound = SeparableBound.along(block, ExactIntegrator.axes(block.random(), subproblem));
        Tangent tangent = bound.at(subproblem, new double[] {0.25, 1});
        assertEquals(37.5, tangent.value(), 1e-10);
        assertEquals(10, tangent.gradient()[1], 1e-10);
    }

    @Test
    void saysSoWhenNoSeparableRecourseIsFeasible() {
        TwoStageProblem problem = largerOfTwo("<= 5");
        ModelException failure = assertThrows(ModelException.class, () -> Models.evaluate(problem, "separable", 0));
        assertEquals("no-separable-recourse", failure.diagnostics().get(0).code());
        assertEquals(1, Models.evaluate(problem, "separable", 1).recourse(), 1e-9);
    }

    /** A sum that is 1 at three corners of the square is 1 at the fourth, so it needs x >= 1, and not x >= 0. */
    private static TwoStageProblem largerOfTwo(String decision) {
        return Models.text("random a ~ Uniform(0, 1); random b ~ Uniform(0, 1); var x " + decision + ";"
                + " recourse var y <= 1; minimize z: x + y; s.t. one: y >= a; s.t. two: y >= b;"
                + " s.t. both: y <= a + b + x;");
    }

    @Test
    void aSolveKeepsToWhereTheSeparableBoundIsFiniteButItsCertificateDoesNot() {
        Solution solution = Models.solve(largerOfTwo("<= 5"), "separable");
        assertEquals(2, solution.objective(), 1e-9);
        assertEquals(2.0 / 3, solution.bounds().lower(), 1e-8);
        assertEquals(5.0 / 3, solution.bounds().upper(), 1e-8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"<= 0.5", "integer, >= 0, <= 0"})
    void aFeasibleModelWithoutASeparableBoundIsNotCalledInfeasible(String decision) {
        ModelException failure =
                assertThrows(ModelException.class, () -> Models.solve(largerOfTwo(decision), "separable"));
        assertEquals(ModelException.Kind.LIMIT, failure.kind());
        assertEquals(List.of("no-separable-recourse"), Models.codes(failure.diagnostics()));
    }

    private static void assertBracketed(TwoStageProblem problem, List<String> schemes, double... decision) {
        double truth = Models.evaluate(problem, "exact", decision).recourse();
        double slack = 1e-10 * (1 + Math.abs(truth));
        for (String scheme : schemes) {
            Evaluation result = Models.evaluate(problem, scheme, decision);
            double beyond = problem.objective().sense().sign()
                    * (scheme.startsWith("jensen") ? truth - result.recourse() : result.recourse() - truth);
            assertTrue(beyond >= -slack && beyond <= result.error().value() + slack, result + " against " + truth);
        }
    }

    private static String codeOf(TwoStageProblem problem, String scheme, double... decision) {
        try {
            Models.evaluate(problem, scheme, decision);
            return "";
        } catch (ModelException failure) {
            return failure.diagnostics().get(0).code();
        }
    }
}
