package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.dsl.ModelVariants;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.sweep.Axis;
import org.sdapprox.engine.sweep.Sweep;
import org.sdapprox.engine.sweep.Sweeper;

/** Where a search starts must change its effort and nothing that it claims. */
class WarmStartTest {
    private static final int ITEMS = 4;

    /** The last row never binds, but it joins the items into a block that auto has to sample. */
    private static final String JOINED = """
            param spread;
            random demand{1..4} ~ Normal(100, spread);
            var stock{1..4} >= 0;
            recourse var short{1..4} >= 0;
            minimize cost: sum{i in 1..4} (stock[i] + 4 * short[i]);
            s.t. meet{i in 1..4}: stock[i] + short[i] >= demand[i];
            s.t. join: sum{i in 1..4} short[i] >= -1;
            """;

    @TempDir
    Path folder;

    private Sweep sweep(String text, String name, List<Double> values, Settings settings) throws IOException {
        ModelVariants variants =
                new ModelVariants(Files.writeString(folder.resolve("model.sp"), text), List.of(), Map.of());
        return Sweeper.over(
                new Axis(name, values),
                value -> new Sweeper.Instance(variants.with(name, value).whole().flat(), Catalogue.auto(), List.of()),
                settings);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void provenBoundsHoldWhenTheLastDecisionBreaksTheBudget(boolean whole) throws IOException {
        String model = "param budget; random demand{1..2} ~ Normal(100, 20); var stock{1..2} >= 0"
                + (whole ? ", integer;" : ";")
                + """
                recourse var short{1..2} >= 0;
                minimize cost: sum{i in 1..2} (stock[i] + 4 * short[i]);
                s.t. meet{i in 1..2}: stock[i] + short[i] >= demand[i];
                s.t. spend: stock[1] + stock[2] <= budget;
                """;
        List<Double> budgets = new ArrayList<>(List.of(1e12, 200.0, whole ? 199.999 : 199.9999999, 0.0, 1e12));
        new Random(2).doubles(12, 100, 260).forEach(budgets::add);
        DoubleUnaryOperator shortage = ClosedForms.normalShortage(100, 20);
        DoubleUnaryOperator cost = stock -> stock + 4 * shortage.applyAsDouble(stock);
        for (Sweep.Run run :
                sweep(model, "budget", budgets, Settings.defaults()).runs()) {
            // The best stock without a budget is the demand's upper quartile, and equal items share a budget evenly.
            double total = whole ? Math.min(226, Math.floor(run.value())) : Math.min(226.979590008, run.value());
            double half = whole ? Math.floor(total / 2) : total / 2;
            double truth = cost.applyAsDouble(half) + cost.applyAsDouble(total - half);
            Solution solution = run.solution().orElseThrow();
            assertEquals(Assurance.PROVEN, solution.bounds().kind());
            assertTrue(
                    solution.bounds().lower() <= truth
                            && truth <= solution.bounds().upper(),
                    run.toString());
            assertEquals(truth, solution.objective(), 1e-6 * truth);
            assertTrue(Arrays.stream(solution.values()).sum() <= run.value() + 1e-10, run.toString());
        }
    }

    /** With demand uniform up to h, the best stock is also the value at risk, where the objective has a kink. */
    @Test
    void provenBoundsHoldOnAKink() throws IOException {
        String model = """
                param high; random demand ~ Uniform(0, high); var stock >= 0; recourse var short >= 0;
                minimize cost: stock + 50 * short;
                s.t. meet: stock + short >= demand;
                risk cvar(level = 0.95, weight = 0.5);
                """;
        List<Double> highs = new Random(3).doubles(8, 50, 250).boxed().toList();
        for (Sweep.Run run : sweep(model, "high", highs, Settings.defaults()).runs()) {
            double truth = run.value() * (1 - 1 / (2 * 50 * (0.5 + 0.5 / 0.05)));
            Bounds bounds = run.solution().orElseThrow().bounds();
            assertTrue(bounds.lower() <= truth && truth <= bounds.upper(), truth + " in " + bounds);
            assertEquals(bounds.lower(), bounds.upper(), 1e-8 * truth);
        }
    }

    /** A value that comes again is the hardest case: the last decision is optimal on the very points that judge it. */
    @Test
    void statisticalBoundsAndGapsHoldOnCommonPoints() throws IOException {
        int runs = 0;
        int outside = 0;
        int understated = 0;
        for (int seed = 1; seed <= 3; seed++) {
            Settings settings = Settings.defaults().withSeed(seed).withTolerance(5e-5);
            for (Sweep.Run run : sweep(JOINED, "spread", List.of(20.0, 20.0, 20.0, 30.0), settings)
                    .runs()) {
                Solution solution = run.solution().orElseThrow();
                DoubleUnaryOperator shortage = ClosedForms.normalShortage(100, run.value());
                double optimum = ITEMS * ClosedForms.newsvendor(1, 4, shortage);
                double cost = Arrays.stream(solution.values())
                        .map(stock -> stock + 4 * shortage.applyAsDouble(stock))
                        .sum();
                assertEquals(Assurance.STATISTICAL, solution.bounds().kind());
                runs++;
                outside += optimum < solution.bounds().lower()
                                || optimum > solution.bounds().upper()
                        ? 1
                        : 0;
                understated += cost - optimum > solution.gap() ? 1 : 0;
            }
        }
        // The runs of a seed share their points, so one unlucky seed may fail with all four.
        assertTrue(outside <= 4 && understated <= 4, outside + " and " + understated + " of " + runs);
    }

    @Test
    void laterValuesLeaveOutStepsAndShareThePointsOnAnyThreads() throws IOException {
        List<Double> spreads = List.of(10.0, 20.0);
        List<Solution> solutions = sweep(
                        JOINED, "spread", spreads, Settings.defaults().withThreads(1))
                .solutions();
        Solution first = solutions.get(0);
        Solution second = solutions.get(1);
        assertTrue(second.history().points().size() < first.history().points().size());

        // On the same points, all that is random in the objective doubles with the spread, its error included.
        double base = 100 * ITEMS;
        double width = second.bounds().upper() - second.bounds().lower();
        assertEquals(2 * (first.estimate() - base), second.estimate() - base, width / 20);

        assertEquals(
                solutions,
                sweep(JOINED, "spread", spreads, Settings.defaults().withThreads(3))
                        .solutions());
    }
}
