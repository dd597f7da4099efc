package org.sdapprox.engine.format.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sdapprox.dsl.ModelLoader;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.format.Dialect;
import org.sdapprox.engine.format.Export;
import org.sdapprox.engine.format.ExportSize;
import org.sdapprox.engine.format.OtherSolver;
import org.sdapprox.engine.format.Stock;
import org.sdapprox.engine.format.Texts;
import org.sdapprox.engine.format.read.Importer;
import org.sdapprox.engine.format.sp.SpWriter;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.multistage.tree.ScenarioTree;
import org.sdapprox.engine.multistage.tree.TreeProgram;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Models;

class TreeExportTest {
    /** A drifting demand, with an integer order in the second stage and a price that is seen after it. */
    private static final String DRIFT = """
            random step{t in 2..3} ~ Discrete(0: 0.5, 1.5: 0.5), suffix stage t;
            var x >= 0; var y integer >= 0, suffix stage 2; var z >= 0, <= 9 + step[3], suffix stage 3;
            maximize gain: 4 * max(step[3], 1) - 9 * x - (1 + step[3]) * y - 3 * z;
            s.t. meet: x + y + z >= step[2] + step[3];
            """;

    private Texts texts;

    @BeforeEach
    void chooseFolder(@TempDir Path folder) {
        texts = new Texts(folder);
    }

    private static Exporter prepare(StochasticProblem problem, Dialect dialect, String scheme) {
        return Exporter.prepare(problem, dialect, Models.spec(scheme), Settings.defaults());
    }

    private Path export(StochasticProblem problem, Dialect dialect, String scheme) {
        Path file = texts.folder().resolve("out." + dialect.extension());
        prepare(problem, dialect, scheme).write(file, List.of(), Progress.SILENT);
        return file;
    }

    private double optimum(StochasticProblem problem, String scheme) throws IOException {
        return OtherSolver.GLPSOL.solve(export(problem, Dialect.LP, scheme));
    }

    private StochasticProblem throughSmps(StochasticProblem problem, String scheme) {
        return Importer.read(export(problem, Dialect.SMPS, scheme)).whole();
    }

    private StochasticProblem converted(StochasticProblem problem) {
        Path file = texts.folder().resolve("out.sp");
        SpWriter.write(problem, file, List.of(Path.of("source")), Progress.SILENT);
        return ModelLoader.load(file, List.of(), Map.of()).whole();
    }

    private StochasticProblem model(String text) {
        return ModelLoader.load(texts.write("model.sp", text), List.of(), Map.of())
                .whole();
    }

    private String stoch() throws IOException {
        return Files.readString(texts.folder().resolve("out.sto"));
    }

    @Test
    void everyFormatKeepsTheOptimumOfDynamicProgramming() throws IOException {
        for (int seed = 0; seed < 3; seed++) {
            Stock tree = new Stock(seed, 3 + seed % 3, false);
            StochasticProblem dependent = tree.read(texts, tree.nodes()).whole();
            assertEquals(tree.optimum(), OtherSolver.CLP.solve(export(dependent, Dialect.MPS, "auto")), 1e-7);
            assertEquals(tree.optimum(), optimum(throughSmps(dependent, "auto"), "exact"), 1e-7);
            Stock stock = new Stock(seed, 3 + seed % 3, true);
            StochasticProblem independent = stock.read(texts, stock.blocks()).whole();
            assertEquals(stock.optimum(), optimum(converted(throughSmps(independent, "auto")), "exact"), 1e-7);
            assertFalse(stoch().contains("SCENARIOS"));
            assertEquals(stock.optimum(), optimum(throughSmps(independent, "exact"), "exact"), 1e-7);
            assertTrue(stoch().contains("SCENARIOS"));
        }
    }

    /**
     * A unit of y costs 1.75 on average. Without a first step none is best, for 2.25; after one, y = 2 costs 3.5 and
     * leaves 1.5 for z. The constant is 5 on average.
     */
    @Test
    void integersFormulasAndLateCostsCount() throws IOException {
        StochasticProblem drift = model(DRIFT);
        double expected = 5 - (2.25 + 5) / 2;
        assertEquals(expected, optimum(drift, "auto"), 1e-9);
        assertEquals(expected, optimum(throughSmps(drift, "auto"), "auto"), 1e-9);
        assertTrue(stoch().contains("SCENARIOS"));
    }

    /** Each period is a newsvendor with a uniform demand on (0, 1), whose least cost is 3/8. */
    @Test
    void aSampleSaysSoAndComesClose() throws IOException {
        StochasticProblem vendors = model("""
                random d{t in 2..3} ~ Uniform(0, 1), suffix stage t;
                var x{t in 1..2} >= 0, suffix stage t; var miss{t in 2..3}, suffix stage t;
                minimize cost: sum{t in 2..3} miss[t];
                s.t. over{t in 2..3}: miss[t] >= x[t - 1] - d[t];
                s.t. under{t in 2..3}: miss[t] >= 3 * (d[t] - x[t - 1]);
                """);
        double sampled = optimum(vendors, "sample(n = 16)");
        assertEquals(0.75, sampled, 0.03);
        assertEquals(sampled, optimum(throughSmps(vendors, "sample(n = 16)"), "exact"), 1e-7);
        assertEquals(sampled, optimum(converted(throughSmps(vendors, "auto")), "sample(n = 16)"), 1e-7);
        assertTrue(stoch().contains("LINTR"));

        Exporter exporter = prepare(vendors, Dialect.MPS, "sample(n = 4)");
        Export export = exporter.write(texts.folder().resolve("few.mps"), List.of(), Progress.SILENT);
        assertFalse(exporter.exact());
        assertEquals(new ExportSize(40, 25, 80, 16, 1), export.size());
        assertEquals(List.of("sampled-tree"), Models.codes(export.warnings()));
        assertTrue(Files.readString(export.files().get(0)).contains("sampled tree of 3 stages"));
        Texts.assertRefused("export-too-large", 0, "no whole tree", () -> prepare(vendors, Dialect.MPS, "exact"));
        Texts.assertRefused("export-too-large", 0, "n = 1024", () -> prepare(vendors, Dialect.MPS, "sample(n = 9999)"));
        Texts.assertRefused("multistage", 0, "jensen", () -> prepare(vendors, Dialect.MPS, "jensen"));
    }

    @Test
    void aTreeIsCountedBeforeItIsBuiltAndSampledAlongItsPaths() {
        for (int seed = 0; seed < 10; seed++) {
            Stock stock = new Stock(seed, 5, false);
            MultistageProblem problem =
                    (MultistageProblem) stock.read(texts, stock.scenarios()).whole();
            ScenarioTree whole = ScenarioTree.of(problem, ScenarioTree.WHOLE, Sequence.SOBOL, seed);
            assertEquals(stock.nodes().split("CP").length - 1, whole.size());
            assertEquals(
                    whole.size(), TreeProgram.size(problem, ScenarioTree.WHOLE).rows());
            assertTrue(paths(problem, whole)
                    .containsAll(paths(problem, ScenarioTree.of(problem, 2, Sequence.SOBOL, seed))));
        }
    }

    private static List<String> paths(MultistageProblem problem, ScenarioTree tree) {
        List<String> paths = new ArrayList<>();
        double mass = 0;
        for (int leaf = tree.firstOf(problem.stages()); leaf < tree.size(); leaf++) {
            double[] point = new double[problem.flat().random().dimension()];
            tree.place(leaf, point);
            paths.add(Arrays.toString(point));
            mass += tree.probability(leaf);
        }
        assertEquals(1, mass, 1e-12);
        return paths;
    }

    @Test
    void aTreeIsNotConverted() {
        Stock tree = new Stock(1, 3, false);
        StochasticProblem problem = tree.read(texts, tree.scenarios()).whole();
        Texts.assertRefused("multistage", 3, "scenario tree", () -> converted(problem));
    }
}
