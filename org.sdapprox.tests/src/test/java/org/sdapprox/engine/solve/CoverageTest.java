package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.operations.Evaluator;
import org.sdapprox.engine.solve.operations.Solver;

/** Statistical intervals hold as often as they say on models whose cost lies in rare outcomes and in tails. */
class CoverageTest {
    private static final int SEEDS = Integer.getInteger("seeds", 3);

    /**
     * A model that buys a stock at a cost of 1 against a shortage.
     *
     * @param loss the expected cost of the shortage at a stock
     * @param width the most that the default bounds may be apart, relative to the optimum
     */
    record Case(String name, String text, DoubleUnaryOperator loss, double width) {
        double objective(double stock) {
            return stock + loss.applyAsDouble(stock);
        }

        /** Each case has seeds of its own, so that their misses are independent. */
        Settings settings(int seed) {
            return Settings.defaults().withSeed(Seeds.derive(name.hashCode(), seed));
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static Case newsvendor(
            String name, String demands, String total, double penalty, DoubleUnaryOperator shortage, double width) {
        return new Case(
                name,
                demands + " var stock >= 0; recourse var short >= 0; minimize cost: stock + " + penalty
                        + " * short; s.t. meet: stock + short >= " + total + ";",
                stock -> penalty * shortage.applyAsDouble(stock),
                width);
    }

    private static Case outages(int plants, double probability, double penalty) {
        int most = IntStream.rangeClosed(1, plants).map(plant -> 50 + plant).sum();
        double[] lost = new double[most + 1];
        lost[0] = 1;
        for (int plant = 1; plant <= plants; plant++) {
            for (int total = most; total >= 0; total--) {
                lost[total] = (1 - probability) * lost[total]
                        + (total >= 50 + plant ? probability * lost[total - 50 - plant] : 0);
            }
        }
        return newsvendor(
                plants + " plants that fail with " + probability,
                "random down{1.." + plants + "} ~ Discrete(0: 1 - " + probability + ", 1: " + probability + ");",
                "sum{i in 1.." + plants + "} (50 + i) * down[i]",
                penalty,
                ClosedForms.wholeShortage(lost),
                0.03);
    }

    private static Case grid(double probability) {
        DoubleUnaryOperator shortage = ClosedForms.gammaShortage(10, 100);
        return new Case(
                "a grid that fails with " + probability,
                "random load{1..10} ~ Exponential(100); random grid ~ Discrete(0: " + probability + ", 1: 1 - "
                        + probability + "); var stock >= 0; recourse var buy >= 0, <= 1e5 * grid;"
                        + " recourse var shed >= 0; minimize cost: stock + 3 * buy + " + 2 / probability + " * shed;"
                        + " s.t. energy: stock + buy + shed >= sum{i in 1..10} load[i];",
                stock -> (3 * (1 - probability) + 2) * shortage.applyAsDouble(stock),
                0.02);
    }

    /**
     * One stock serves five sites in turn, each of which has heavy-tailed claims; a row that never binds joins them.
     */
    private static Case claims() {
        DoubleUnaryOperator shortage = ClosedForms.logNormalShortage(0, 2.5);
        return new Case(
                "five heavy tails",
                "random claim{1..5} ~ LogNormal(0, 2.5); var stock >= 0; recourse var short{1..5} >= 0;"
                        + " minimize cost: stock + 4 * sum{i in 1..5} short[i];"
                        + " s.t. meet{i in 1..5}: stock + short[i] >= claim[i];"
                        + " s.t. all: sum{i in 1..5} short[i] >= 0;",
                stock -> 20 * shortage.applyAsDouble(stock),
                0.03);
    }

    static Stream<Case> cases() {
        BinomialDistribution failures = BinomialDistribution.of(40, 0.05);
        return Stream.of(
                outages(30, 1e-9, 1e8),
                outages(30, 1e-5, 1e8),
                outages(40, 5e-3, 1e6),
                grid(1e-4),
                grid(1e-9),
                claims(),
                newsvendor(
                        "a penalty in the tail of a sum",
                        "random d{1..8} ~ Gamma(2, 10);",
                        "sum{i in 1..8} d[i]",
                        1e7,
                        ClosedForms.gammaShortage(16, 10),
                        0.02),
                newsvendor(
                        "many ordinary failures at once",
                        "random d{1..40} ~ Discrete(0: 0.95, 1: 0.05);",
                        "sum{i in 1..40} d[i]",
                        1e6,
                        ClosedForms.wholeShortage(IntStream.rangeClosed(0, 40)
                                .mapToDouble(failures::probability)
                                .toArray()),
                        0.02));
    }

    /** Each run makes two claims: on the optimum, and on its own decision. */
    @ParameterizedTest
    @MethodSource("cases")
    @Tag("slow")
    void autoFindsTheRareOutcomesAndItsBoundsHold(Case hard) {
        TwoStageProblem problem = Models.text(hard.text);
        double optimum = ClosedForms.minimum(hard::objective);
        List<String> misses = new ArrayList<>();
        double widest = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Solution solution = Solver.solve(problem, Catalogue.auto(), hard.settings(seed));
            Bounds bounds = solution.bounds();
            double attained = hard.objective(solution.values()[0]);
            widest = Math.max(widest, (bounds.upper() - bounds.lower()) / optimum);
            if (bounds.lower() > optimum * (1 + 1e-9) || bounds.upper() < attained * (1 - 1e-9)) {
                misses.add(bounds + " for " + optimum + " and " + attained);
            }
            assertEquals(optimum, attained, hard.width * optimum);
        }
        assertTrue(widest <= hard.width, "the bounds are " + widest + " apart");
        assertTrue(misses.size() <= mostMisses(SEEDS), misses::toString);
    }

    /** A plain sample misses what matters here, and its stated error must allow for that. */
    @ParameterizedTest
    @MethodSource("cases")
    @Tag("slow")
    void theErrorOfAPlainSampleAllowsForWhatItMisses(Case hard) {
        TwoStageProblem problem = Models.text(hard.text);
        double stock = Models.solve(problem, "sample(n = 256)").values()[0];
        double truth = hard.loss.applyAsDouble(stock);
        int misses = 0;
        for (int seed = 0; seed < 4 * SEEDS; seed++) {
            Evaluation result = Evaluator.evaluate(
                    problem, Models.spec("sample(n = 256)"), new double[] {stock}, hard.settings(seed));
            misses += Math.abs(result.recourse() - truth) <= result.error().value() ? 0 : 1;
        }
        assertTrue(misses <= mostMisses(4 * SEEDS), misses + " of " + 4 * SEEDS);
    }

    /** Returns the count that intervals with a true rate of 95% exceed once in 500 times. */
    private static int mostMisses(int runs) {
        return BinomialDistribution.of(runs, 0.05).inverseCumulativeProbability(0.998);
    }
}
