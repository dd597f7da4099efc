package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.operations.Solver;
import org.sdapprox.engine.solve.search.MeanValueProblem;

/** Formulas of random values, random arguments and copulas. The optima are SciPy's integrals and sums. */
class FormulasTest {
    private static final String STOCK = " var stock >= 0; recourse var short >= 0; minimize cost: stock + 4 * short;"
            + " s.t. meet: stock + short >= demand;";

    private static final String NEWSVENDOR = " var order >= 0; recourse var sold >= 0, <= demand;"
            + " maximize profit: 10 * sold - 4 * order; s.t. stock: sold <= order;";

    private static final String HARD = " var x >= 0; minimize cost: x; s.t. hard: x >= demand;";

    /** Takes declarations of random values without their keyword. */
    private static TwoStageProblem model(String values, String rest) {
        return Models.text("random " + values.replace("; ", "; random ") + ";" + rest);
    }

    private static void assertHolds(double truth, Solution solution, double width) {
        Bounds bounds = solution.bounds();
        double rounding = 1e-9 * Math.abs(truth);
        assertTrue(bounds.lower() <= truth + rounding && truth - rounding <= bounds.upper(), bounds.toString());
        assertTrue(bounds.upper() - bounds.lower() <= width * Math.abs(truth), bounds.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            128.1353323 | z ~ Normal(100, 30); demand = min(130, max(0, z))
            49.40484724 | z ~ Normal(0, 30); demand = abs(z)
            106.5958331 | z ~ Normal(4, 0.5); demand = exp(z)
            46.10695821 | g ~ Gamma(3, 400); demand = sqrt(g)
            108.6915126 | g ~ Gamma(5, 2); demand = 500 / g
            29.99017606 | u ~ Triangular(1, 2, 6); demand = 20 * log(u)
            25.08611329 | z ~ Normal(20, 4); demand = round(z)
            250.8442516 | z ~ Normal(100, 20); demand = if z > 110 then 2 * z else z
            135.7560966 | a ~ Normal(100, 20); b ~ Normal(90, 30); demand = max(a, b)
            106.0046179 | s ~ Discrete(1: 0.7, 2: 0.3); demand ~ Normal(50 * s, 10 * s)
            65.84134601 | s ~ Discrete(3: 0.7, 4: 0.3); demand ~ LogNormal(s, 0.4)
            21.30611673 | s ~ Discrete(8: 0.7, 20: 0.3); demand ~ Poisson(s)
            25.58403059 | rate ~ Gamma(5, 3); demand ~ Poisson(rate)
            19.7911442 | demand ~ NegativeBinomial(2.5, 0.2)
            125.4221258 | m ~ Normal(100, 12); demand ~ Normal(m, 16)
            131.470881 | hit ~ Bernoulli(0.5); size ~ LogNormal(4, 1); demand = hit * max(0, size - 20)
            9.689373644 | a ~ Poisson(5); b ~ Poisson(6); demand = max(a, b)
            75.59526299 | demand ~ Pareto(10, 1.5)
            387.9001522 | demand ~ Pareto(10, 1.1)
            136.8999185 | demand ~ StudentT(1.5, 100, 10)
            168.6027534 | d{1..3} ~ Gamma(4, 25), correlation 0.5; demand = d[2]
            30 | s ~ Discrete(1: 0.5, 2: 0.5); demand ~ Discrete(10: 0.9 / s, 30: 1 - 0.9 / s)
            147.0003629 | up ~ Bernoulli(0.4); size ~ Exponential(100); demand = up * size
            132.9983843 | s ~ Discrete(80: 0.7, 130: 0.3); demand ~ Normal(s, 10)
            92.08929228 | s ~ Discrete(1: .4, 2: .3, 3: .2, 4: .05, 5: .05); demand ~ Gamma(s, 20)
            64.56235198 | d{t in 1..3} ~ Normal(if t = 1 then 50 else d[t - 1] / 2 + 25, 10); demand = d[3]
            """)
    void staysExactWhereTheStructureSurvives(double truth, String values) {
        TwoStageProblem problem = model(values, STOCK);
        Solution solution = Models.solve(problem, "auto");
        assertEquals(Assurance.PROVEN, solution.bounds().kind());
        assertHolds(truth, solution, 1e-8);
        Evaluation sampled = Models.evaluate(problem, "sample", solution.values());
        assertEquals(truth, sampled.objective(), 2 * sampled.error().value() + 1e-9 * truth);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            106.5958331 | a ~ LogNormal(1, 0.3); b ~ LogNormal(3, 0.4); demand = a * b
            203.2409877 | d{1..2} ~ LogNormal(4, 0.5), correlation 0.6; demand = d[1] + d[2]
            16.51966347 | n ~ Poisson(30); demand ~ Binomial(n, 0.4)
            86.57475086 | a ~ Pareto(10, 1.5); b ~ Uniform(0, 20); demand = a + b
            """)
    void samplesTheRestAndSaysWhy(double truth, String values) {
        Solution solution = Solver.solve(
                model(values, STOCK), Models.spec("auto"), Settings.defaults().withTolerance(1e-3));
        assertEquals(Assurance.STATISTICAL, solution.bounds().kind());
        assertHolds(truth, solution, 1e-3);
        assertTrue(solution.scheme().reason().matches(".*(not piecewise linear|as heavy as).*"));
    }

    /** Both default with the probability 1/4 + asin(r) / (2 pi). */
    @Test
    void aCopulaHasItsOrthantProbability() {
        TwoStageProblem problem = model("d{1..2} ~ Bernoulli(0.5), correlation 0.3; demand = d[1] + d[2]", STOCK);
        assertEquals(
                1 + 2 * Math.asin(0.3) / Math.PI,
                Models.evaluate(problem, "exact", 1).recourse(),
                1e-9);
    }

    @Test
    void aRareOccurrenceTimesASeverityIsSeen() {
        // The occurrence adds 4 * 1e-6 * 1e7 to the cost of the product alone, at its optimum.
        Evaluation result = Models.evaluate(
                model(
                        "hit ~ Bernoulli(1e-6); size ~ Exponential(1e7); a ~ LogNormal(1, 0.3); b ~ LogNormal(3, 0.4);"
                                + " demand = a * b + hit * size",
                        STOCK),
                "sample",
                Math.exp(4 + 0.5 * 0.6744897502));
        assertEquals(146.5958331, result.objective(), result.error().value());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            300  | true  | a ~ Uniform(-10, 10); b ~ Uniform(-30, 20); demand = a * b
            130  | true  | z ~ Normal(90, 20); demand = min(130, z)
            1    | true  | e ~ Exponential(1); demand = 1 - exp(-e)
            50   | true  | p ~ Beta(3, 2); demand ~ Binomial(50, p)
            2    | true  | d{1..2} ~ Uniform(0, 1), correlation 0.3; demand = d[1] + d[2]
            13   | true  | s ~ Bernoulli(0.5); a ~ Uniform(0, 3 + 7 * s); b ~ Uniform(0, 10 - 7 * s); demand = a + b
            0.25 | false | a ~ Uniform(0, 1); demand = a * (1 - a)
            100  | false | z ~ Normal(90, 20); demand = z - max(0, z - 100)
            1    | false | d{1..2} ~ Uniform(0, 1), correlation -1; demand = d[1] + d[2]
            """)
    void onlyOutcomesCountForFeasibility(double largest, boolean proven, String values) {
        Solution solution = Models.solve(model(values, HARD), "auto");
        assertEquals(largest, solution.objective(), 1e-7 * largest);
        assertEquals(proven, !Models.codes(solution.warnings()).contains("feasibility-unproven"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "z ~ Normal(90, 20); demand = max(0, z)",
                "hit ~ Bernoulli(0.1); e ~ Exponential(1); demand = hit * e",
                "s ~ Discrete(8: 0.7, 20: 0.3); demand ~ Poisson(s)",
                "s ~ Uniform(3, 5); demand ~ Poisson(s)"
            })
    void anUnboundedFormulaBreaksAHardRow(String values) {
        ModelException failure = assertThrows(ModelException.class, () -> Models.solve(model(values, HARD), "auto"));
        assertTrue(failure.getMessage().contains("whose distribution is unbounded"), failure.getMessage());
    }

    @Test
    void aNegativeDemandIsCensoredOrItsTailIsWeighed() {
        assertHolds(
                484.1308633, Models.solve(model("z ~ Normal(100, 30); demand = max(0, z)", NEWSVENDOR), "auto"), 1e-8);
        String product = "a ~ Uniform(5, 10); b ~ Normal(20, 8); demand = a * b";
        ModelException failure =
                assertThrows(ModelException.class, () -> Models.solve(model(product, NEWSVENDOR), "auto"));
        // The normal distribution has 0.0062 beyond 2.5 deviations.
        assertTrue(failure.getMessage().contains("probability 0.0062"), failure.getMessage());
        assertEquals(
                List.of("conditioned-tail"),
                Models.codes(
                        Models.solve(model("s ~ Discrete(80: .7, 130: .3); demand ~ Normal(s, 10)", NEWSVENDOR), "auto")
                                .warnings()));
    }

    /** The larger of two uniform values has the mean 2/3, and the smaller 1/3. */
    @Test
    void anObjectiveTakesNoEstimatedMean() {
        String values = "a ~ Uniform(0, 1); b ~ Uniform(0, 1)";
        Solution solution =
                Models.solve(model(values, "var x >= 3; minimize cost: x * max(a, b) + 3 * min(a, b);"), "auto");
        assertHolds(3, solution, 1e-8);
        assertHolds(
                0.25 + 0.125,
                Models.solve(model(values, "var x >= expectation(a * b + max(0, a - 0.5)); minimize cost: x;"), "auto"),
                1e-9);
    }

    @Test
    void jensensBoundNeedsExactMeans() {
        TwoStageProblem problem = model("d{1..2} ~ Gamma(2, 3); demand = sqrt(d[1] + d[2])", STOCK);
        Job job = Job.start(problem, Settings.defaults());
        assertEquals(
                Double.NEGATIVE_INFINITY,
                MeanValueProblem.solve(job, new Recourse(problem)).bound());
    }

    @Test
    void anInfiniteVarianceGetsNoStatisticalInterval() {
        String values = "a{1..2} ~ Pareto(10, 1.5); demand = a[1] + a[2]";
        Solution solution = Models.solve(model(values, STOCK), "sample(n = 256)");
        assertEquals(60, solution.bounds().lower(), 1e-6);
        assertEquals(Double.POSITIVE_INFINITY, solution.bounds().upper());
        assertEquals(List.of("infinite-variance", "wide-bounds"), Models.codes(solution.warnings()));
        assertEquals(
                Assurance.NONE,
                Models.evaluate(model(values, STOCK), "sample", 70).error().kind());
        // Sales level off, so their variance is finite.
        assertEquals(
                Assurance.STATISTICAL,
                Models.evaluate(model(values, NEWSVENDOR), "sample", 70).error().kind());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "e ~ Exponential(1); demand = exp(e)",
                "p ~ Pareto(1, 2); demand = p ^ 2",
                "z{1..2} ~ Normal(0, 1.1); demand = exp(z[1] * z[2])",
                "z ~ Normal(5, 1); demand = 1 / max(0, z)",
                "a ~ NegativeBinomial(2, 0.5); b ~ Bernoulli(0.5); demand = exp(a + b)"
            })
    void anInfiniteMeanIsRefused(String values) {
        assertTrue(
                assertThrows(ModelException.class, () -> model(values, STOCK)).is("infinite-mean"));
    }

    @Test
    void otherSchemesRefuseAFormulaByNameButTakeADistributionOfItsOwn() {
        TwoStageProblem censored = model("z ~ Normal(100, 30); demand = max(0, z)", STOCK);
        ModelException refusal = assertThrows(ModelException.class, () -> Models.evaluate(censored, "jensen", 100));
        assertTrue(refusal.getMessage().contains("'max(0, z)' is not linear"), refusal.getMessage());
        Evaluation own = Models.evaluate(model("z ~ Normal(4, 0.5); demand = exp(z)", STOCK), "jensen", 60);
        Evaluation same = Models.evaluate(model("demand ~ LogNormal(4, 0.5)", STOCK), "jensen", 60);
        assertEquals(same.recourse(), own.recourse(), 1e-9);
    }

    /** Each formula is written once for the language and once in Java, which a midpoint rule then integrates. */
    @Test
    void randomFormulasAgreeWithTheMidpointRule() {
        Random random = new Random(17);
        for (int trial = 0; trial < 24; trial++) {
            Term term = Term.of(random, 3);
            TwoStageProblem problem = model(
                    "a ~ Uniform(-1, 2); b ~ Uniform(0, 1); k ~ Discrete(1: 0.25, 2: 0.75); demand = " + term.text,
                    STOCK);
            int steps = 300;
            double truth = 0;
            for (int cell = 0; cell < 2 * steps * steps; cell++) {
                int k = 1 + cell % 2;
                double[] at = {-1 + 3 * (cell / 2 % steps + 0.5) / steps, (cell / 2 / steps + 0.5) / steps, k};
                truth += (k == 1 ? 0.25 : 0.75) * 4 * Math.max(0, term.value.applyAsDouble(at) - 0.3) / steps / steps;
            }
            for (String scheme : List.of("auto", "sample(n = 4096)")) {
                Evaluation result = Models.evaluate(problem, scheme, 0.3);
                // The rule is off by up to half a cell along each jump.
                assertEquals(
                        truth, result.recourse(), 2 * result.error().value() + 3.0 * (1 + truth) / steps, term.text);
            }
        }
    }

    private record Term(String text, ToDoubleFunction<double[]> value) {
        static Term of(Random random, int depth) {
            if (depth == 0) {
                int leaf = random.nextInt(4);
                return new Term(List.of("a", "b", "k", "0.7").get(leaf), at -> leaf < 3 ? at[leaf] : 0.7);
            }
            Term p = of(random, depth - 1);
            Term q = of(random, random.nextInt(depth));
            return switch (random.nextInt(9)) {
                case 0 -> p.with("(%s * %s)", q, (u, v) -> u * v);
                case 1 -> p.with("max(%s, %s)", q, Math::max);
                case 2 -> p.with("min(%s, %s)", q, Math::min);
                case 3 -> p.with("abs(%s - %s)", q, (u, v) -> Math.abs(u - v));
                case 4 -> p.with("(%s less %s)", q, (u, v) -> Math.max(0, u - v));
                case 5 -> p.with("(floor(%s + 0.123) + %s)", q, (u, v) -> Math.floor(u + 0.123) + v);
                case 6 -> p.with("(%s / (1 + %s ^ 2))", q, (u, v) -> u / (1 + v * v));
                case 7 ->
                    p.with("(if %1$s > 0.55 or %2$s < 0.2 then %2$s else 1)", q, (u, v) -> u > 0.55 || v < 0.2 ? v : 1);
                default -> p.with("(%s + %s)", q, Double::sum);
            };
        }

        Term with(String format, Term other, DoubleBinaryOperator operator) {
            return new Term(
                    format.formatted(text, other.text),
                    at -> operator.applyAsDouble(value.applyAsDouble(at), other.value.applyAsDouble(at)));
        }
    }
}
