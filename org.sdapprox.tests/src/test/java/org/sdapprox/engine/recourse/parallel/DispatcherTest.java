package org.sdapprox.engine.recourse.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.InfeasibleRecourse;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.integration.Bunching;
import org.sdapprox.engine.recourse.integration.KnownBases;
import org.sdapprox.engine.recourse.integration.WarmStarts;
import org.sdapprox.engine.scheme.SchemeEntry;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.Models;
import org.sdapprox.engine.solve.operations.Evaluator;
import org.sdapprox.engine.solve.operations.Solver;

/** Records compare their doubles bit for bit. */
class DispatcherTest {
    private static final TwoStageProblem ALL_LAWS = Models.text("""
            random a ~ Triangular(0, 1, 3); random b ~ LogNormal(0, 0.3); random c ~ Exponential(1);
            random d ~ Gamma(2, 1); random e ~ Beta(2, 3); random f ~ TruncatedNormal(1, 1, 0, 3);
            random g ~ Discrete(1: 0.5, 2: 0.5); random h ~ Uniform(0.8, 1);
            var x{1..2} >= 0; recourse var y{1..2} >= 0; recourse var w >= 0;
            minimize z: x[1] + x[2] + (2 + e) * y[1] + 3 * y[2] + 4 * w;
            s.t. one: h * x[1] + y[1] + w >= a + b + c; s.t. two: x[2] + y[2] + w >= d + f + g;
            risk cvar(level = 0.8, weight = 0.5);
            """);

    /** Feasible only where the demands add up to x at most. */
    private static final TwoStageProblem TIGHT = Models.text("""
            random d{1..2} ~ Uniform(0, 10); var x >= 0; recourse var y{1..2} >= 0;
            minimize z: x + y[1] + y[2];
            s.t. limit: y[1] + y[2] <= x; s.t. serve{i in 1..2}: y[i] >= d[i];
            """);

    private static FakeCluster assertSame(double leastWork, Function<Settings, Object> operation) {
        FakeCluster cluster = new FakeCluster(leastWork);
        Object local = operation.apply(Settings.defaults().withThreads(1));
        assertEquals(local, operation.apply(Settings.defaults().withThreads(3).withCluster(cluster)));
        return cluster;
    }

    static Stream<String> schemes() {
        return Stream.concat(
                Catalogue.entries().stream().map(SchemeEntry::name),
                Stream.of(
                        "sample(n = 64, sequence = lhs)",
                        "sample(n = 64, sequence = mc)",
                        "lowerdim(n = 64, sequence = hammersley)",
                        "mixture(kind = points, n = 32)",
                        "mixture(kind = normals, n = 16)"));
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void everySchemeEvaluatesAlike(String scheme) {
        TwoStageProblem problem = Models.example(scheme.equals("scaling") ? "geometry" : "geometry-normal");
        double[] decision = {0.2, 0.4};
        assertSame(0, settings -> Evaluator.evaluate(problem, Models.spec(scheme), decision, settings));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            newsvendor; sample(n = 128)
            power; lowerdim(n = 32)
            power; ball(spreads = 1, n = 32)
            power; edmundson_madansky(cells = 16)
            merit20; sample(n = 32)
            merit20; lowerdim(n = 16)
            farmer; sample(n = 32)
            """)
    void solvesAreAlikeAndSendTheirProblemOnce(String example, String scheme) {
        TwoStageProblem problem = Models.example(example);
        FakeCluster cluster = assertSame(0, settings -> Solver.solve(problem, Models.spec(scheme), settings));
        assertTrue(cluster.rounds > 1);
        assertEquals(1, cluster.sent.size());
    }

    @Test
    void serviceLevelsAreSolvedAlike() {
        TwoStageProblem problem = Models.text("""
                random d{1..2} ~ Uniform(0, 10); var x{1..2} >= 0; recourse var y >= 0;
                minimize z: x[1] + x[2] + 0.5 * y;
                s.t. meet: x[1] + y >= d[1]; s.t. fill: expectation(y) <= 1;
                s.t. both: probability(x[1] >= d[1] and x[2] >= d[2]) >= 0.5;
                """);
        assertTrue(assertSame(0, settings -> Solver.solve(problem, Models.spec("sample(n = 32)"), settings)).rounds
                > 0);
    }

    @Test
    void everyLawTravelsAndReplicationsAreAlike() {
        List<String> reports = new ArrayList<>();
        assertSame(
                0,
                settings -> Solver.solve(ALL_LAWS, Models.spec("sample(n = 32)"), settings.withProgress(reports::add)));
        assertTrue(reports.contains("solving 8 replications"), reports.toString());
    }

    @Test
    void hessiansAndOrthantSamplesAreAlike() {
        TwoStageProblem problem = Models.text("""
                random d{1..4} ~ Normal(5, 1); var x >= 0; recourse var y{1..4} >= 0; recourse var w >= 0;
                minimize z: x + 5 * w + sum{i in 1..4} 6 * y[i]; s.t. serve{i in 1..4}: x + w + y[i] >= d[i];
                """);
        for (String scheme : List.of("lowerdim(n = 32)", "gaussian")) {
            boolean hessian = !scheme.equals("gaussian");
            FakeCluster cluster = assertSame(
                    0,
                    settings -> Evaluator.evaluate(problem, Models.spec(scheme), new double[] {5}, settings, hessian));
            assertTrue(cluster.rounds > 0, scheme);
        }
    }

    @Test
    void smallWorkStaysAndLargeWorkGoes() {
        TwoStageProblem problem = Models.example("geometry");
        Function<Integer, FakeCluster> run = points -> assertSame(
                1e6,
                settings -> Evaluator.evaluate(
                        problem, Models.spec("sample(n = " + points + ")"), new double[] {0.2, 0.4}, settings));
        assertEquals(0, run.apply(64).rounds);
        assertTrue(run.apply(8192).rounds > 0);
    }

    @Test
    void countedWorkAndStartsComeBack() {
        assertSame(0, settings -> {
            Block block = new Recourse(Models.example("transshipment")).blocks().get(0);
            Scenarios scenarios = sample(block);
            WarmStarts starts = new WarmStarts(block, scenarios.count());
            List<Object> trace = new ArrayList<>();
            for (double level : new double[] {60, 61, 90}) {
                double[] decision = new double[block.decisions().length];
                Arrays.fill(decision, level);
                Bunching.tally(block.at(decision), scenarios, starts, KnownBases.Choice.NONE, workers(settings))
                        .forEach(tally -> trace.add(tally.value()));
                trace.add(block.work());
            }
            return trace;
        });
    }

    @Test
    void theFirstInfeasibleScenarioComesBackAndItsRoundCountsForNothing() {
        assertSame(0, settings -> {
            Block block = new Recourse(TIGHT).blocks().get(0);
            Subproblem subproblem = block.at(new double[] {17});
            long before = block.work();
            InfeasibleRecourse failure = assertThrows(
                    InfeasibleRecourse.class, () -> Bunching.tally(subproblem, sample(block), workers(settings)));
            assertEquals(before, block.work());
            assertTrue(failure.point[0] + failure.point[1] > 17);
            assertTrue(failure.subproblem.block() == block);
            return List.of(failure.point[0], failure.point[1], failure.culprits());
        });
    }

    @Test
    void noBlockCountsWorkWhenOneOfThemFails() {
        Recourse recourse = new Recourse(Models.example("farmer"));
        double[] decision = {100, 100, 300};
        Workers workers = workers(Settings.defaults().withThreads(3));
        assertThrows(
                ModelException.class,
                () -> recourse.forEachBlock(workers, number -> {
                    recourse.blocks().get(number).at(decision);
                    throw ModelException.input("code", "block " + number, Location.NONE);
                }));
        assertEquals(
                List.of(0L, 0L, 0L), recourse.blocks().stream().map(Block::work).toList());
        recourse.forEachBlock(workers, number -> recourse.blocks().get(number).at(decision));
        assertTrue(recourse.blocks().stream().allMatch(block -> block.work() > 0));
    }

    @Test
    void theLowestNumberedFailureComesBackWithItsDiagnostics() {
        assertSame(0, settings -> {
            ModelException failure = assertThrows(
                    ModelException.class,
                    () -> Dispatcher.over(TIGHT, 1, Dispatcher.numbers(0, 9), workers(settings), number -> {
                        if (number >= 4) {
                            throw ModelException.input("code", "task " + number, new Location("a.sp", 1, 2, 3));
                        }
                        return number;
                    }));
            assertEquals("task 4", failure.getMessage());
            return failure.diagnostics();
        });
    }

    private static Scenarios sample(Block block) {
        int factors = block.random().factors().size();
        return Scenarios.sample(block.random(), Sequence.MC.points(256, factors, 5), 256);
    }

    private static Workers workers(Settings settings) {
        return new Workers(settings.threads(), Double.POSITIVE_INFINITY, Progress.SILENT, settings.cluster());
    }
}
