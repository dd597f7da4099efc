package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.report.Wording;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.auto.Purpose;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.measures.CostSampler;
import org.sdapprox.engine.solve.operations.Solver;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.MeanValueProblem;
import org.sdapprox.engine.solve.search.Search;

/** A result says what was achieved, and a proof that meets a contradiction is withdrawn. */
class TrustTest {
    private static final String VENDOR = "random d ~ Normal(100, 20); var x >= 0; recourse var y >= 0;"
            + " minimize z: x + 4 * y; s.t. meet: x + y >= d;";

    private static final double OPTIMUM = ClosedForms.newsvendor(1, 4, ClosedForms.normalShortage(100, 20));

    /**
     * Returns the vendor under a distribution whose answer to one question is off by a factor, as a fault would leave
     * it.
     */
    private static TwoStageProblem faulty(String question, double factor) {
        TwoStageProblem sound = Models.text(VENDOR);
        Law normal = Laws.normal(100, 20);
        Law law = (Law) Proxy.newProxyInstance(
                Law.class.getClassLoader(), new Class<?>[] {Law.class}, (self, method, arguments) -> {
                    Object answer = method.invoke(normal, arguments);
                    return method.getName().equals(question) ? factor * (double) answer : answer;
                });
        return new TwoStageProblem(
                sound.name(),
                sound.objective(),
                sound.variables(),
                sound.constraints(),
                sound.random().withLaws(unused -> law));
    }

    private static void assertSampledInstead(Solution solution, String cause) {
        assertEquals(Assurance.STATISTICAL, solution.bounds().kind());
        assertEquals("proof-withdrawn", solution.warnings().get(0).code());
        assertTrue(solution.warnings().get(0).message().contains(cause), solution.warnings()::toString);
    }

    @ParameterizedTest
    @CsvSource({
        "tailMoment, 0.01, auto, fresh sample",
        "mass, 0.9, auto, probabilities",
        "mass, 0.9, exact, probabilities"
    })
    void anExactResultThatFailsACheckGivesWayToASample(String question, double factor, String scheme, String cause) {
        Solution solution = Models.solve(faulty(question, factor), scheme);
        assertSampledInstead(solution, cause);
        assertTrue(
                solution.bounds().lower() <= OPTIMUM
                        && OPTIMUM <= solution.bounds().upper(),
                solution::toString);
    }

    @Test
    void anEvaluationThatFailsACheckClaimsNothing() {
        Evaluation evaluation = Models.evaluate(faulty("tailMoment", 0.01), "exact", 100);
        assertEquals(Assurance.NONE, evaluation.error().kind());
        assertEquals(List.of("proof-withdrawn"), Models.codes(evaluation.warnings()));
    }

    @Test
    void provenBoundsThatCrossAreWithdrawn() {
        Job job = Job.start(Models.text(VENDOR), Settings.defaults());
        Oracle oracle = Oracle.of(job, Catalogue.auto(), Purpose.SOLVE);
        MeanValueProblem wrong = new MeanValueProblem(new double[] {100}, OPTIMUM + 0.01, List.of(), new double[0]);
        assertSampledInstead(new Solver(job, oracle, Search.of(job, oracle, wrong)).run(), "contradict");
    }

    @Test
    void wideBoundsAreNamedAndHoldTheEstimate() {
        Solution solution = Models.solve(Models.text(VENDOR), "box(fraction = 0.2)");
        double truth =
                solution.values()[0] + 4 * ClosedForms.normalShortage(100, 20).applyAsDouble(solution.values()[0]);
        assertEquals(truth, solution.estimate(), 1e-8);
        assertTrue(solution.objective() < solution.bounds().lower());
        assertEquals(List.of("wide-bounds"), Models.codes(solution.warnings()));
        assertEquals(Solution.Status.OPTIMAL, solution.status());
        assertTrue(Wording.facts(solution, 0).get(0).getValue().startsWith("not certified"));
    }

    @Test
    void anOptimumOfZeroIsCertified() {
        assertTrue(Models.solve(Models.text("var x >= 1; var y <= 1; minimize z: x - y;"), "auto")
                .isCertified());
    }

    /** The boundaries of each item's region are parallel to the lines of the others. */
    @Test
    void onlyAUserWhoChoseLinesHearsThatTheyAreNotDifferentiable() {
        TwoStageProblem problem =
                Models.text("random d{1..5} ~ Exponential(1); var x{1..5} >= 0; recourse var y{1..5} >= 0;"
                        + " minimize z: sum{i in 1..5} (x[i] + 3 * y[i]); s.t. meet{i in 1..5}: x[i] + y[i] >= d[i];"
                        + " s.t. all: sum{i in 1..5} y[i] >= 0;");
        for (String scheme : List.of("lowerdim(n = 16)", "auto", "box")) {
            assertEquals(
                    scheme.startsWith("lowerdim"),
                    Models.codes(Models.evaluate(problem, scheme, 1, 1, 1, 1, 1).warnings())
                            .contains("not-differentiable"));
        }
    }

    @Test
    void theMeanOfTheCostDistributionSeesRareOutcomes() {
        TwoStageProblem problem =
                Models.text("random d ~ Uniform(0, 1); random loss ~ Discrete(0: 1 - 1e-8, 1e9: 1e-8);"
                        + " var x; recourse var y >= d + loss; minimize z: y + x; s.t. none: x = 0;");
        assertEquals(
                10.5,
                CostSampler.at(problem, Map.of("x", 0.0), Settings.defaults()).mean(),
                1e-6);
    }
}
