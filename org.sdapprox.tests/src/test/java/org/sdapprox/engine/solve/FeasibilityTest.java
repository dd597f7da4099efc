package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.discretize.Discretization;
import org.sdapprox.engine.solve.discretize.Discretizer;

class FeasibilityTest {
    @ParameterizedTest
    @ValueSource(strings = {"exact", "sample(n = 1)", "sample(n = 64, sequence = mc)"})
    void capacityCoversThePeakOfDemandUnderEveryScheme(String scheme) {
        Solution solution = Models.solve(Models.example("power"), scheme);
        assertEquals(
                7 + 6 + 5, Arrays.stream(Models.vector(solution.decision())).sum(), 1e-9);
        assertEquals(List.of(), solution.warnings());
    }

    @Test
    void anExportCarriesTheInducedConstraint() {
        Discretization sampled = Discretizer.discretize(
                Models.example("power"), Models.spec("sample(n = 8)"), Settings.defaults(), draft -> {});
        Constraint row = sampled.induced().get(0);
        assertEquals(18, row.lower().constant(), 1e-12);
        assertEquals(
                List.of(1.0, 1.0, 1.0, 1.0),
                row.terms().stream().map(term -> term.coefficient().constant()).toList());
        assertEquals(8, sampled.parts().get(0).scenarios().count());
    }

    @Test
    void aDecisionThatNoSampleCatchesIsRefused() {
        assertInfeasible(
                () -> Models.evaluate(Models.example("power"), "sample(n = 16)", 2, 5, 5, 5.999),
                "demand[1] = 7",
                ">= 18");
    }

    @Test
    void aBudgetThatCannotBuyThePeakIsNamed() {
        TwoStageProblem problem = Models.text("random d ~ Uniform(0, 10); var x >= 0; recourse var y; minimize z: x;"
                + " s.t. spend: x <= 9; s.t. limit: y <= x; s.t. serve: y >= d;");
        assertInfeasible(() -> Models.solve(problem, "auto"), "spend", "limit", "serve", "d = 10", "x >= 10");
    }

    @Test
    void bothEndsOfAFactorCount() {
        TwoStageProblem problem = Models.text("random d ~ Uniform(2, 5); var lo; var hi; recourse var y;"
                + " minimize z: hi - lo; s.t. a: y = d; s.t. b: y >= lo; s.t. c: y <= hi;");
        assertEquals(3, Models.solve(problem, "sample(n = 2)").objective(), 1e-9);
    }

    @Test
    void aRowWithoutRecourseHoldsForAllOutcomes() {
        TwoStageProblem problem = Models.text(
                "random d ~ Uniform(2, 5); random e ~ Uniform(0.5, 1); var x; minimize z: x; s.t. a: e * x >= d;");
        assertEquals(10, Models.solve(problem, "sample(n = 2)").objective(), 1e-9);
    }

    @Test
    void noCapacityCoversAnUnboundedDemand() {
        for (int least : new int[] {0, 250}) {
            TwoStageProblem problem = Models.text("random demand ~ Normal(100, 20); var x >= " + least
                    + "; recourse var y >= 0; minimize z: 3 * x + y; s.t. limit: y <= x; s.t. serve: y >= demand;");
            assertInfeasible(() -> Models.solve(problem, "auto"), "limit", "serve", "demand", "slack", "truncated");
        }
    }

    /** Of Normal(10, 2), the 75% quantile is 11.3490 and the expected excess over it 0.29830. */
    @Test
    void aLimitFarOutInATailIsNoLimit() {
        Solution solution = Models.solve(
                Models.text("random d ~ Normal(10, 2); var x >= 0; recourse var y >= 0, <= 500;"
                        + " minimize z: x + 4 * y; s.t. meet: x + y >= d;"),
                "auto");
        assertEquals(12.5422126, solution.objective(), 1e-7);
        assertEquals(List.of(), solution.warnings());
    }

    /** At the means the gain ends at 20, but under the distribution it goes on until the recourse has no room left. */
    @Test
    void aDecisionThatANegligibleTailHoldsBackSaysSo() {
        Solution solution = Models.solve(
                Models.text("random d ~ Normal(10, 2); random market ~ Discrete(0: 0.98, 1000: 0.02); var x >= 0;"
                        + " recourse var y >= 0, <= 500; recourse var sold <= market; maximize z: 100 * sold - x;"
                        + " s.t. meet: y >= d + x; s.t. stock: sold <= x;"),
                "auto");
        // A normal tail of 1e-30 begins at 11.464 deviations.
        assertEquals(490 - 2 * 11.464, solution.decision().get("x"), 1e-3);
        assertEquals(List.of("conditioned-tail"), Models.codes(solution.warnings()));
    }

    @Test
    void aRemoteTailThatNoDecisionHelpsIsConditionedAway() {
        Solution solution = Models.solve(Models.example("newsvendor"), "sample(n = 4096)");
        assertEquals(534.55204, solution.objective(), 0.03);
        assertEquals(List.of("conditioned-tail"), Models.codes(solution.warnings()));
        // The normal probability beyond five deviations.
        assertTrue(
                solution.warnings().get(0).message().contains("2.9e-7"),
                solution.warnings().toString());
    }

    @Test
    void aTailOfSeveralFactorsIsMeasuredAsAWhole() {
        TwoStageProblem problem = Models.text("random a ~ Normal(0, 3); random b ~ Normal(0, 4); random d = 20 + a + b;"
                + " var x >= 0; recourse var y >= 0; recourse var w >= 0; maximize z: 3 * y + w - 2 * x;"
                + " s.t. market: y <= d; s.t. stock: y <= x; s.t. second: w + y <= d + x;");
        Solution solution = Models.solve(problem, "sample");
        // The normal probability beyond four deviations.
        assertTrue(
                solution.warnings().get(0).message().contains("3.2e-5"),
                solution.warnings().toString());
    }

    @Test
    void aHeavierTailMakesTheModelInfeasible() {
        TwoStageProblem problem = Models.text("random demand ~ Normal(100, 50); var x >= 0; recourse var y >= 0;"
                + " maximize z: 3 * y - x; s.t. market: y <= demand; s.t. stock: y <= x;");
        assertInfeasible(() -> Models.solve(problem, "auto"), "market", "demand", "0.023", "truncated");
    }

    @Test
    void anUnboundedCoefficientThatForcesADecisionIsPointedOut() {
        TwoStageProblem problem =
                Models.text("random crop ~ Normal(3, 0.3); var acres >= 0, <= 10; recourse var sold >= 0;"
                        + " maximize z: 5 * sold - acres; s.t. harvest: sold <= crop * acres;");
        Solution solution = Models.solve(problem, "sample");
        assertEquals(0, solution.decision().get("acres"));
        assertEquals(List.of("unbounded-coefficient"), Models.codes(solution.warnings()));
    }

    @Test
    void tooManyCornersGiveAProbabilityInsteadOfAProof() {
        TwoStageProblem problem =
                Models.text("random d{1..20} ~ Uniform(-1, 1); var x; recourse var y{1..20} >= -2, <= 2;"
                        + " minimize z: x; s.t. a{i in 1..20}: y[i] = d[i]; s.t. b: sum{i in 1..20} y[i] <= x;");
        Solution solution = Models.solve(problem, "sample(n = 16)");
        assertEquals(20, solution.objective(), 1e-9);
        assertEquals(List.of("feasibility-unproven"), Models.codes(solution.warnings()));
    }

    /** The peak of demand, less what the recourse can cover, is the least decision. */
    @Test
    void aRandomCoefficientBesideASlackKeepsTheProof() {
        String model = "random p ~ Uniform(9, 11); random d ~ Uniform(0, 10); var x >= 0;"
                + " recourse var y >= 0, <= 3; recourse var bill >= 0%s; minimize z: 6 * x + bill;"
                + " s.t. a: x + y >= d; s.t. b: bill >= p * y;";
        Solution proven = Models.solve(Models.text(model.formatted("")), "sample(n = 16)");
        assertEquals(7, proven.decision().get("x"), 1e-9);
        assertEquals(List.of(), proven.warnings());
        Solution capped = Models.solve(Models.text(model.formatted(", <= 100")), "sample(n = 16)");
        assertEquals(List.of("feasibility-unproven"), Models.codes(capped.warnings()));
    }

    private static void assertInfeasible(Runnable run, String... words) {
        ModelException failure = assertThrows(ModelException.class, run::run);
        assertEquals(ModelException.Kind.INFEASIBLE, failure.kind());
        for (String word : words) {
            assertTrue(failure.getMessage().contains(word), failure.getMessage());
        }
    }
}
