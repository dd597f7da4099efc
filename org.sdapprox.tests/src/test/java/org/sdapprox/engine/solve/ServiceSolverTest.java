package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.operations.Solver;

/** Chance constraints and constraints on expectations. The optima are closed forms or SciPy's. */
class ServiceSolverTest {
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    private static final String DEMAND = "random d ~ Normal(100, 20); var x >= 0; ";

    /** Standard normal demands with one correlation, and a stock of each at the same price. */
    private static TwoStageProblem alike(int items, double correlation, double level) {
        return alike(items, correlation, level, false);
    }

    /** A row on the sum changes nothing, but leaves no row a part of its own, so that it takes lines. */
    private static TwoStageProblem alike(int items, double correlation, double level, boolean lines) {
        return Models.text("set I := 1.." + items + "; random d{I} ~ Normal(0, 1), correlation " + correlation
                + "; var x{I}; minimize c: sum{i in I} x[i]; s.t. f: probability((forall{i in I} x[i] >= d[i])"
                + (lines ? " and sum{i in I} (x[i] - d[i]) >= -100" : "") + ") >= " + level + ";");
    }

    /** Integrates over the common factor by the trapezoidal rule. */
    private static double covered(double[] stocks, double correlation) {
        return IntStream.rangeClosed(-160, 160)
                .mapToDouble(step -> step / 20.0)
                .map(market -> Arrays.stream(stocks)
                        .map(stock -> (stock - Math.sqrt(correlation) * market) / Math.sqrt(1 - correlation))
                        .map(NORMAL::cumulativeProbability)
                        .reduce(NORMAL.density(market) / 20, (a, b) -> a * b))
                .sum();
    }

    /** By symmetry and convexity, equal stocks are optimal. */
    private static double optimum(int items, double correlation, double level) {
        double low = 0;
        double high = 8;
        double[] stocks = new double[items];
        while (high - low > 1e-11) {
            Arrays.fill(stocks, (low + high) / 2);
            if (covered(stocks, correlation) < level) {
                low = stocks[0];
            } else {
                high = stocks[0];
            }
        }
        return items * high;
    }

    static void assertHolds(double truth, Solution solution, double width) {
        Bounds bounds = solution.bounds();
        double rounding = 2e-9 * Math.abs(truth);
        assertTrue(bounds.lower() <= truth + rounding && truth - rounding <= bounds.upper(), bounds + " " + truth);
        assertTrue(bounds.upper() - bounds.lower() <= width * Math.abs(truth), bounds.toString());
        assertTrue(solution.attainments().stream().allMatch(Attainment::met));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            132.8970725 | minimize c: x; s.t. f: probability(x >= d) >= 0.95;
            125.1116343 | minimize c: x; s.t. f: expectation(max(0, d - x)) <= 1;
            127.1116343 | recourse var s >= 0; minimize c: x + 2 * s; s.t. m: x + s >= d; s.t. f: expectation(s) <= 1;

            74.36896869 | recourse var y; maximize c: x; s.t. a: y >= x; s.t. f: probability(y <= d) >= 0.9;
            133 | var n integer; minimize c: n; s.t. a: x <= n; s.t. f: probability(x >= d) >= 0.95;
            """)
    void provesTheOptimumForOneNormalDemand(double truth, String rest) {
        Solution solution = Models.solve(Models.text(DEMAND + rest), "auto");
        assertEquals(Assurance.PROVEN, solution.bounds().kind());
        assertHolds(truth, solution, 1e-7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            30.13535254 | random d{1..2} ~ Gamma(2, 3); | d[1] + d[2] | 0.99
            207.9441542 | random h ~ Bernoulli(0.4); random e ~ Exponential(100); | h * e | 0.95
            """)
    void findsTheQuantileOfARow(double truth, String values, String row, double level) {
        String rest = " var x; minimize c: x; s.t. f: probability(x >= " + row + ") >= " + level + ";";
        assertHolds(truth, Models.solve(Models.text(values + rest), "auto"), 1e-7);
    }

    @Test
    void thePriceIsTheSlopeOfTheQuantile() {
        Solution solution =
                Models.solve(Models.text(DEMAND + "minimize c: 3 * x; s.t. f: probability(x >= d) >= 0.95;"), "auto");
        double slope = 3 * 20 / NORMAL.density(NORMAL.inverseCumulativeProbability(0.95));
        assertEquals(0.01 * slope, solution.attainments().get(0).price().orElseThrow(), 1e-5);
    }

    /** Two independent returns alike: half of each has the deviation 0.1 / sqrt(2). */
    @Test
    void normalCoefficientsGiveACone() {
        TwoStageProblem problem = Models.text("random r{1..2} ~ Normal(1, 0.1); var w{1..2} >= 0; var least;"
                + " maximize c: least; s.t. all: w[1] + w[2] = 1;"
                + " s.t. f: probability(r[1] * w[1] + r[2] * w[2] >= least) >= 0.99;");
        double truth = 1 - 0.1 / Math.sqrt(2) * NORMAL.inverseCumulativeProbability(0.99);
        assertHolds(truth, Models.solve(problem, "auto"), 1e-7);
    }

    @ParameterizedTest
    @CsvSource({
        "3, 0.5, 0.9, PROVEN, 1e-7",
        "30, 0, 0.95, PROVEN, 1e-7",
        "8, 0.5, 0.999, STATISTICAL, 2e-3",
        "50, 0.8, 0.9, STATISTICAL, 1e-3"
    })
    void meetsManyRowsAtOnce(int items, double correlation, double level, Assurance kind, double width) {
        Solution solution = Solver.solve(
                alike(items, correlation, level),
                Models.spec("auto"),
                Settings.defaults().withTolerance(width));
        assertEquals(kind, solution.bounds().kind());
        assertHolds(optimum(items, correlation, level), solution, width);
        assertTrue(covered(solution.values(), correlation) >= level - 1e-10);
    }

    @Test
    void bonferroniProvesItsDecisionSafe() {
        Solution solution = Models.solve(alike(6, 0.4, 0.95), "bonferroni");
        assertEquals(Assurance.PROVEN, solution.attainments().get(0).error().kind());
        assertHolds(optimum(6, 0.4, 0.95), solution, 0.03);
        assertTrue(covered(solution.values(), 0.4) >= 0.95);
    }

    /** Bounds hold with 95%, so four misses in 20 have a chance of 1.6%. A level of one half is the noisiest. */
    @Test
    void sampledBoundsCoverTheOptimum() {
        double truth = optimum(8, 0.1, 0.5);
        long misses = IntStream.rangeClosed(1, 20)
                .mapToObj(seed -> Settings.defaults().withTolerance(2e-2).withSeed(seed))
                .map(settings -> Solver.solve(alike(8, 0.1, 0.5, true), Models.spec("auto"), settings)
                        .bounds())
                .filter(bounds ->
                        !(bounds.lower() <= truth && truth <= bounds.upper() && bounds.lower() > 0.97 * truth))
                .count();
        assertTrue(misses < 4, misses + " misses");
    }

    @Test
    void aPenaltyAndALevelShareTheRecourse() {
        TwoStageProblem problem = Models.text(DEMAND + "recourse var s >= 0; minimize c: x + 2 * s;"
                + " s.t. m: x + s >= d; s.t. f: probability(s > 0) <= 0.05;");
        Solution solution = Models.solve(problem, "auto");
        assertEquals(Assurance.PROVEN, solution.bounds().kind());
        assertHolds(133.7327909, solution, 1e-7);
    }

    /** Given the market, rows with unequal loadings on it are independent. */
    @Test
    void aCommonCauseIsAllThatIsSampled() {
        TwoStageProblem problem =
                Models.text("random m ~ Normal(0, 1); random e{i in 1..9} ~ Normal(i, 1 + i / 4); var x;"
                        + " minimize c: x; s.t. f: probability(forall{i in 1..9} x >= (i - 3) * m + e[i]) >= 0.9;");
        double truth = IntStream.rangeClosed(-800, 800)
                .mapToDouble(step -> IntStream.rangeClosed(1, 9)
                        .mapToDouble(row ->
                                NORMAL.cumulativeProbability((20 - row - (row - 3) * step / 100.0) / (1 + row / 4.0)))
                        .reduce(NORMAL.density(step / 100.0) / 100, (a, b) -> a * b))
                .sum();
        Attainment found = Models.evaluate(problem, "auto", 20).attainments().get(0);
        assertEquals(truth, found.value(), 2 * found.error().value());
        assertTrue(found.error().value() <= 1e-4, found.toString());
    }

    /** Each of 20 intervals holds with 95%, so four misses have a chance of 1.6%. */
    @Test
    void aSampledProbabilityLiesWithinItsError() {
        Random random = new Random(7);
        int misses = 0;
        for (int trial = 0; trial < 20; trial++) {
            double correlation = 0.1 + 0.7 * random.nextDouble();
            double[] stocks = random.doubles(6, 1, 3.5).toArray();
            Attainment found = Models.evaluate(alike(6, correlation, 0.9, trial % 2 == 0), "lowerdim(n = 2048)", stocks)
                    .attainments()
                    .get(0);
            double truth = covered(stocks, correlation);
            misses += Math.abs(found.value() - truth) > found.error().value() ? 1 : 0;
            assertEquals(truth, found.value(), 0.01);
        }
        assertTrue(misses < 4, misses + " misses");
    }

    /** The optimum leaves out the best two of twelve scenarios, and all pairs are tried. */
    @Test
    void finiteDistributionsAgreeWithEnumeration() {
        for (int phase = 1; phase <= 3; phase++) {
            double best = Double.POSITIVE_INFINITY;
            for (int pair = 0; pair < 144; pair++) {
                double cost = 0;
                for (int item = 1; item <= 3; item++) {
                    double stock = 0;
                    for (int scenario = 0; scenario < 12; scenario++) {
                        boolean kept = scenario != pair / 12 && scenario != pair % 12;
                        stock = Math.max(stock, kept ? 100 + 30 * Math.sin(scenario * item * 1.7 + phase) : 0);
                    }
                    cost += item * stock;
                }
                best = Math.min(best, cost);
            }
            TwoStageProblem problem = Models.text("param v{s in 0..11, i in 1..3} := 100 + 30 * sin(s * i * 1.7 + "
                    + phase + "); random s ~ Empirical({t in 0..11} t); var x{1..3} >= 0;"
                    + " minimize c: sum{i in 1..3} i * x[i];"
                    + " s.t. f: probability(forall{i in 1..3} x[i] >= v[s, i]) >= 0.8;");
            assertHolds(best, Models.solve(problem, "auto"), 1e-6);
        }
    }

    @Test
    void aLevelOutOfReachGivesTheBestOne() {
        TwoStageProblem problem =
                Models.text(DEMAND + "minimize c: x; s.t. room: x <= 110; s.t. f: probability(x >= d) >= 0.95;");
        ModelException failure = assertThrows(ModelException.class, () -> Models.solve(problem, "auto"));
        assertTrue(failure.is("infeasible-level"));
        assertTrue(failure.getMessage().contains("0.691"), failure.getMessage());
    }

    @Test
    void anEvaluationSaysThatALevelIsMissed() {
        Evaluation result = Models.evaluate(
                Models.text(DEMAND + "minimize c: x; s.t. f: probability(x >= d) >= 0.95;"), "auto", 120);
        assertEquals(
                NORMAL.cumulativeProbability(1), result.attainments().get(0).value(), 1e-10);
        assertFalse(result.attainments().get(0).met());
        assertTrue(Models.codes(result.warnings()).contains("level-missed"));
    }
}
