package org.sdapprox.engine.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/** Seeded merit orders: plants serve a demand in the order of their costs, so each output has a closed form. */
class OutcomesTest {
    /** Returns the outcomes of three plants of some capacities, and a fourth without a limit. */
    private static Outcomes meritOrder(double[] capacity, Function<Model, Expression> demandOf, Options options) {
        Model model = new Model("plants");
        Expression demand = demandOf.apply(model);
        Expression output = Expression.of(0);
        Expression cost = Expression.of(0);
        Map<String, Double> decision = new HashMap<>();
        for (int plant = 0; plant <= capacity.length; plant++) {
            Variable own = model.recourse("output" + plant).atLeast(0);
            if (plant < capacity.length) {
                model.constraint("limit" + plant, own).atMost(model.decision("capacity" + plant));
                decision.put("capacity" + plant, capacity[plant]);
            }
            output = output.plus(own);
            cost = cost.plus(own.times(1 + plant));
        }
        model.constraint("serve", output).atLeast(demand);
        model.minimize("cost", cost);
        return model.build().outcomes(decision, options);
    }

    private static void assertProven(double truth, Statistic statistic) {
        assertEquals(Assurance.PROVEN, statistic.assurance(), statistic.toString());
        assertEquals(truth, statistic.value(), statistic.error() + 1e-12 * Math.abs(truth), statistic.toString());
        assertTrue(statistic.error() <= 1e-5 * Math.abs(truth) + 1e-9 && statistic.isUnique(), statistic.toString());
    }

    @Test
    void exactAnswersHoldAtEveryScale() {
        Random random = new Random(1);
        NormalDistribution normal = NormalDistribution.of(0, 1);
        for (int trial = 0; trial < 25; trial++) {
            double unit = Math.pow(10, random.nextInt(12) - 4);
            double[] capacity = random.doubles(3, unit, 3 * unit).toArray();
            double[] deviation = random.doubles(2, unit, 2 * unit).toArray();
            Outcomes outcomes = meritOrder(
                    capacity,
                    model -> model.random("a", Law.normal(3 * unit, deviation[0]))
                            .plus(model.random("b", Law.normal(2 * unit, deviation[1]))),
                    Options.defaults());
            double spread = Math.hypot(deviation[0], deviation[1]);
            double from = (capacity[0] - 5 * unit) / spread;
            double to = from + capacity[1] / spread;
            DoubleUnaryOperator loss =
                    score -> spread * (normal.density(score) - score * normal.survivalProbability(score));
            assertProven(loss.applyAsDouble(from) - loss.applyAsDouble(to), outcomes.expectation("output1"));
            assertProven(normal.survivalProbability(from), outcomes.probabilityAbove("output1", 0));
            assertProven(0, outcomes.probabilityAbove("output1", capacity[1]));
            double level = random.nextDouble(0.01, 0.99);
            double beyond = spread * (normal.inverseCumulativeProbability(level) - from);
            assertProven(Math.max(0, Math.min(capacity[1], beyond)), outcomes.quantile("output1", level));
            assertProven(
                    -normal.survivalProbability(to) - normal.survivalProbability(to + capacity[2] / spread),
                    outcomes.expectedDual("limit1"));
        }
    }

    @Test
    void deviationsInTwoDimensionsAreBracketed() {
        Outcomes outcomes = meritOrder(
                new double[] {1, 1, 1},
                model -> model.random("a", Law.uniform(0, 1)).plus(model.random("b", Law.uniform(0, 1))),
                Options.defaults());
        // The excess over 1 has the density 1 - t.
        assertProven(Math.sqrt(1 / 12.0 - 1 / 36.0), outcomes.deviation("output1"));
        assertProven(1 - Math.sqrt(0.2), outcomes.quantile("output1", 0.9));
    }

    @Test
    void sampledErrorsCoverTheTruth() {
        GammaDistribution demand = GammaDistribution.of(5, 1);
        double shortage = 5 * GammaDistribution.of(6, 1).survivalProbability(9) - 9 * demand.survivalProbability(9);
        int misses = 0;
        for (int seed = 1; seed <= 8; seed++) {
            Outcomes outcomes = meritOrder(
                    new double[] {2, 3, 4},
                    model -> Expression.sum(IntStream.range(0, 5)
                            .mapToObj(part -> model.random("part" + part, Law.exponential(1)))
                            .toList()),
                    Options.defaults().withSeed(seed));
            Map<Statistic, Double> truths = Map.of(
                    outcomes.expectation("output3"),
                    shortage,
                    outcomes.probabilityAbove("output3", 0),
                    demand.survivalProbability(9),
                    outcomes.quantile("output3", 0.99),
                    demand.inverseCumulativeProbability(0.99) - 9);
            for (Map.Entry<Statistic, Double> truth : truths.entrySet()) {
                Statistic statistic = truth.getKey();
                assertEquals(Assurance.STATISTICAL, statistic.assurance());
                assertTrue(statistic.error() < 0.05 * truth.getValue(), statistic.toString());
                misses += Math.abs(statistic.value() - truth.getValue()) > statistic.error() ? 1 : 0;
            }
        }
        // Of 24 intervals at 95%, more than three miss in 3% of all runs.
        assertTrue(misses <= 3, misses + " misses");
    }

    @Test
    void infeasibleOutcomesAreLeftOutAndCounted() {
        Model model = new Model("capped");
        Expression demand = model.random("demand", Law.uniform(0, 100));
        Variable stock = model.decision("stock");
        Variable rush = model.recourse("rush").atLeast(0).atMost(30);
        model.constraint("meet", stock.plus(rush)).atLeast(demand);
        model.minimize("cost", stock.plus(rush.times(4)));
        Outcomes outcomes = model.build().withCvar(0.9, 0.5).outcomes(Map.of("stock", 50));
        assertProven(4.5 / 0.8, outcomes.expectation("rush"));
        assertEquals(0.2, outcomes.expectation("rush").infeasible(), 1e-12);
        List<Map<String, Double>> rows = new ArrayList<>();
        outcomes.simulate(100, rows::add);
        assertEquals(100, rows.size());
        for (Map<String, Double> row : rows) {
            double missing = Math.max(0, row.get("demand") - 50);
            assertEquals(missing > 30 ? Double.NaN : 50 + 4 * missing, row.get("cost"), 1e-9);
        }
        assertEquals(
                "unknown-name",
                assertThrows(SdapproxException.class, () -> outcomes.expectation("stock"))
                        .code());
        assertEquals(
                "undefined-value",
                assertThrows(SdapproxException.class, () -> outcomes.quantile("rush", 1))
                        .code());
        assertEquals(
                "bad-point",
                assertThrows(SdapproxException.class, () -> model.build().outcomes(Map.of()))
                        .code());
    }
}
