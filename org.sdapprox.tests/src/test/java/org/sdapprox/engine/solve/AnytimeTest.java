package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.operations.Solver;

/** A solve that samples goes by steps, and after each its bounds and its gap hold as often as they say. */
class AnytimeTest {
    private static final int SEEDS = Integer.getInteger("seeds", 20);

    /** Stocks at a cost of 1, each against a total demand of its own. A row that never binds makes them one block. */
    record Case(String name, int stocks, String demands, double penalty, DoubleUnaryOperator shortage) {
        TwoStageProblem problem() {
            return Models.text("set I := 1.." + stocks + "; " + demands + " var stock{I} >= 0;"
                    + " recourse var short{I} >= 0; minimize cost: sum{i in I} (stock[i] + " + penalty + " * short[i]);"
                    + " s.t. meet{i in I}: stock[i] + short[i] >= sum{k in K} d[i, k];"
                    + " s.t. all: sum{i in I} short[i] >= 0;");
        }

        double optimum() {
            return stocks * ClosedForms.newsvendor(1, penalty, shortage);
        }

        double objective(Solution solution) {
            return Arrays.stream(solution.values())
                    .map(stock -> stock + penalty * shortage.applyAsDouble(stock))
                    .sum();
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static final Case POOLED = new Case(
            "one stock", 1, "set K := 1..8; random d{I, K} ~ Gamma(4, 25);", 2.5, ClosedForms.gammaShortage(32, 25));

    static Stream<Case> cases() {
        BinomialDistribution count = BinomialDistribution.of(12, 0.3);
        return Stream.of(
                POOLED,
                new Case(
                        "five stocks",
                        5,
                        "set K := 1..3; random d{I, K} ~ Exponential(10);",
                        10,
                        ClosedForms.gammaShortage(3, 10)),
                new Case(
                        "normal tails",
                        4,
                        "set K := 1..4; random d{I, K} ~ Normal(25, 5);",
                        100,
                        ClosedForms.normalShortage(100, 10)),
                new Case(
                        "counts",
                        3,
                        "set K := 1..12; random d{I, K} ~ Discrete(0: 0.7, 1: 0.3);",
                        4,
                        ClosedForms.wholeShortage(IntStream.rangeClosed(0, 12)
                                .mapToDouble(count::probability)
                                .toArray())));
    }

    @ParameterizedTest
    @MethodSource("cases")
    @Tag("slow")
    void theBoundsAndTheGapHold(Case model) {
        TwoStageProblem problem = model.problem();
        double optimum = model.optimum();
        int bounds = 0;
        int gaps = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Settings settings = Settings.defaults().withSeed(Seeds.derive(model.name.hashCode(), seed));
            Solution solution = Solver.solve(problem, Catalogue.auto(), settings.withTolerance(4e-3));
            double attained = model.objective(solution);
            assertEquals(Assurance.STATISTICAL, solution.bounds().kind());
            assertTrue(solution.gap()
                    <= solution.bounds().upper() - solution.bounds().lower());
            bounds += solution.bounds().lower() <= optimum
                            && attained <= solution.bounds().upper()
                    ? 0
                    : 1;
            gaps += attained - optimum <= solution.gap() + 1e-10 * optimum ? 0 : 1;
        }
        int most = BinomialDistribution.of(SEEDS, 0.05).inverseCumulativeProbability(0.998);
        assertTrue(bounds <= most && gaps <= most, bounds + " and " + gaps + " misses of " + SEEDS);
    }

    @Test
    void aTimeLimitIsOnlyACapAndThreadsLeaveNoTrace() {
        Settings plain = Settings.defaults().withThreads(1);
        assertEquals(
                Solver.solve(POOLED.problem(), Catalogue.auto(), plain),
                Solver.solve(
                        POOLED.problem(),
                        Catalogue.auto(),
                        plain.withTimeLimit(3600).withThreads(3)));
    }

    @Test
    void theHistoryShowsTheBoundsOnTheOptimumClosing() {
        Solution solution = Solver.solve(POOLED.problem(), Catalogue.auto(), Settings.defaults());
        List<History.Point> points = solution.history().points();
        History.Point first = points.get(0);
        History.Point last = points.get(points.size() - 1);
        assertTrue(solution.history().ofModel());
        assertEquals(solution.bounds().lower(), last.lower());
        assertTrue(first.lower() <= POOLED.optimum() && POOLED.optimum() <= first.upper());
        assertTrue(last.upper() - last.lower() < (first.upper() - first.lower()) / 10);
    }

    @Test
    void thousandsOfRandomValuesInOneBlock() {
        Case many = new Case(
                "many", 1, "set K := 1..2000; random d{I, K} ~ Gamma(4, 1);", 3, ClosedForms.gammaShortage(8000, 1));
        Solution solution = Solver.solve(
                many.problem(), Catalogue.auto(), Settings.defaults().withTolerance(1e-2));
        assertTrue(solution.bounds().lower() <= many.optimum()
                && many.objective(solution) <= solution.bounds().upper());
    }

    @Test
    void linesKeepTheirAccuracyByDefault() {
        // The optimum follows from the merit order in closed form.
        double optimum = 6684.17259497;
        Solution solution = Solver.solve(Models.example("merit20"), Catalogue.auto(), Settings.defaults());
        assertEquals(optimum, solution.estimate(), 2e-6 * optimum);
        assertTrue(solution.bounds().upper() - solution.bounds().lower() < 2e-6 * optimum);
    }

    @Test
    void aLaterStopGivesNarrowerBounds() {
        Solution early = stoppedAfter(1);
        Solution late = stoppedAfter(5);
        for (Solution solution : List.of(early, late)) {
            assertEquals(Solution.Status.LIMIT, solution.status());
            assertEquals(
                    POOLED.optimum(),
                    solution.estimate(),
                    solution.bounds().upper() - solution.bounds().lower());
        }
        assertTrue(late.bounds().upper() - late.bounds().lower()
                < (early.bounds().upper() - early.bounds().lower()) / 4);
    }

    private static Solution stoppedAfter(int steps) {
        AtomicInteger done = new AtomicInteger();
        Progress progress = new Progress() {
            @Override
            public void report(String message) {
                done.addAndGet(message.startsWith("bounds ") ? 1 : 0);
            }

            @Override
            public boolean cancelled() {
                return done.get() >= steps;
            }
        };
        return Solver.solve(
                POOLED.problem(),
                Catalogue.auto(),
                Settings.defaults().withTolerance(1e-9).withProgress(progress));
    }
}
