package org.sdapprox.engine.format.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sdapprox.engine.core.AtomicFile;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.format.Dialect;
import org.sdapprox.engine.format.Texts;
import org.sdapprox.engine.format.read.Importer;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.RandomVectorBuilder;
import org.sdapprox.engine.random.distribution.Family;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Models;
import org.sdapprox.engine.solve.RandomModels;
import org.sdapprox.engine.solve.RandomModels.Feature;

class SmpsWriterTest {
    private static final List<Law> LAWS = List.of(
            Laws.uniform(-1, 2),
            Laws.normal(1, 3),
            Laws.gamma(2.5, 0.5),
            Laws.exponential(2),
            Laws.beta(2, 5),
            Laws.logNormal(0.3, 0.5));

    @TempDir
    Path folder;

    @Test
    void finiteModelsKeepTheirOptimumOrTheirFailure() {
        int solved = 0;
        for (long seed = 0; seed < 60; seed++) {
            TwoStageProblem drawn = RandomModels.finite(seed, Feature.values());
            TwoStageProblem problem = seed % 2 == 0 ? drawn : RandomModels.mirrored(drawn);
            TwoStageProblem kept = roundTrip(problem, "auto");
            double expected;
            try {
                expected = optimum(problem);
            } catch (ModelException failure) {
                assertEquals(
                        failure.kind(),
                        assertThrows(ModelException.class, () -> optimum(kept)).kind());
                continue;
            }
            solved++;
            assertEquals(expected, optimum(kept), 1e-7, "seed " + seed);
            assertEquals(expected, optimum(roundTrip(problem, "exact")), 1e-7, "seed " + seed);
        }
        assertTrue(solved >= 15, solved + " solved");
    }

    @Test
    void continuousDataKeepTheirMeansCovariancesAndSupports() {
        for (long seed = 0; seed < 100; seed++) {
            TwoStageProblem problem =
                    RandomModels.of(seed, 1 + (int) (seed % 8), SmpsWriterTest::anyValue, Feature.values());
            TwoStageProblem copy = roundTrip(problem, "auto");
            Map<String, Affine> before = data(problem);
            Map<String, Affine> after = data(copy);
            assertEquals(before.keySet(), after.keySet());
            for (String one : before.keySet()) {
                String label = "seed " + seed + ", " + one;
                for (double level : new double[] {0, 0.5, 1}) {
                    assertEquals(mark(problem, before.get(one), level), mark(copy, after.get(one), level), 1e-9, label);
                }
                for (String other : before.keySet()) {
                    assertEquals(
                            covariance(problem, before.get(one), before.get(other)),
                            covariance(copy, after.get(one), after.get(other)),
                            1e-9,
                            label);
                }
            }
        }
    }

    @Test
    void aNamedSchemeWritesWhatTheDeterministicEquivalentHolds() {
        for (long seed = 0; seed < 12; seed++) {
            TwoStageProblem problem = RandomModels.uniform(seed, 3, Feature.RANDOM_TECHNOLOGY, Feature.RANDOM_RECOURSE);
            Path flat = folder.resolve("flat.mps");
            Exporter.prepare(problem, Dialect.MPS, Models.spec("sample(n = 8)"), Settings.defaults())
                    .write(flat, List.of(), Progress.SILENT);
            assertEquals(
                    optimum(Importer.read(flat).whole().flat()), optimum(roundTrip(problem, "sample(n = 8)")), 1e-7);
        }
    }

    @Test
    void inducedRowsGoOnlyWithScenarios() throws IOException {
        TwoStageProblem power = Models.example("power");
        assertEquals(445.93652793, optimum(roundTrip(power, "auto")), 1e-6);
        assertTrue(text("sto").contains("INDEP         UNIFORM") && text("sto").contains("are kept"));
        assertFalse(text("cor").contains("induced"));
        assertEquals(0, prepare(power, "auto").size().scenarios());
        roundTrip(power, "sample(n = 10)");
        assertTrue(text("cor").contains("induced[1]") && text("sto").contains("Scheme: sample(n = 10"));
        assertEquals(10, prepare(power, "sample(n = 10)").size().scenarios());
    }

    @Test
    void whatSmpsCannotStateIsDiscretisedAndExplained() {
        TwoStageProblem triangular = RandomModels.of(
                1,
                1,
                (vector, random) -> vector.continuous(
                        "peak", Family.named("Triangular").factory().apply(new double[] {0, 1, 3}), Location.NONE));
        TwoStageProblem mixed = RandomModels.of(
                1,
                1,
                (vector, random) -> RandomModels.uniformValue(vector, random)
                        .plus(vector.finite("k", List.of("a", "b"), new double[] {1, 1}, Location.NONE)
                                .taking(0, 1)));
        assertTrue(prepare(triangular, "auto").scheme().reason().contains("no keyword for the distribution of peak"));
        assertTrue(prepare(mixed, "auto").scheme().reason().contains("discrete distribution of k"));
        assertTrue(roundTrip(triangular, "auto").random().continuous().isEmpty());
    }

    @Test
    void keywordsIntegersAndMissingStagesSurvive() {
        TwoStageProblem plain = roundTrip(
                Models.text("var TIME integer >= 0; var RHS <= 2; maximize z: TIME + RHS + 4; s.t. NAME: TIME <= 3;"),
                "auto");
        assertEquals(
                List.of(true, false),
                plain.variables().stream().map(Variable::integer).toList());
        assertEquals(4, plain.objective().constant().constant());
        TwoStageProblem awkward = new Texts(folder)
                .smps(
                        "ROWS| N z| G BOUND|COLUMNS| RHS z 1 BOUND 1| UP z 2 BOUND 1| BL z 1|RHS| b BOUND 1|ENDATA",
                        "TIME|PERIODS| RHS z one| RHS BOUND two|ENDATA",
                        "STOCH|INDEP UNIFORM| LO v UP 1 3| FX v BL 4 6|ENDATA")
                .whole()
                .flat();
        assertEquals(2 * 2 + 5, optimum(roundTrip(awkward, "auto")), 1e-9);
    }

    /** SCIP solves these very files to the model's optimum. */
    @Test
    void aModestModelTakesTheFormThatOtherReadersKnow() throws IOException {
        TwoStageProblem problem = Models.text("""
            random u ~ Discrete(5: 0.5, 50: 0.5); random q ~ Discrete(1: 0.25, 2: 0.75);
            var rhs >= 0; recourse var y >= 0, <= u;
            minimize cost: rhs + q * y;
            s.t. jobj: 10 * q <= q * rhs + y <= 10 * q + 5;
            """);
        assertEquals(
                List.of(),
                prepare(problem, "auto")
                        .write(core(), List.of(), Progress.SILENT)
                        .warnings());
        assertEquals(optimum(problem), optimum(Importer.read(core()).whole().flat()), 1e-9);
        assertTrue(text("tim").contains("    _rhs      empty                    STAGE1\n"), text("tim"));
        assertFalse(text("cor").contains("RANGES"));
        assertTrue(text("sto").contains("""
            SCENARIOS     DISCRETE
             SC S1        ROOT      0.125          STAGE2
                RHS       jObj      10
                _rhs      jObj      1
                RHS       jObj.upper 15
                _rhs      jObj.upper 1
                y         OBJ_cost  1
                RHS       y.bound   5
            """), text("sto"));
    }

    @Test
    void whatOtherReadersLackIsWarnedOf() {
        TwoStageProblem many = Models.text("""
            random d{1..14} ~ Discrete(1: 0.5, 2: 0.5); var x >= 0; recourse var y{1..14} >= 0;
            minimize cost: 20 * x + sum{i in 1..14} y[i]; s.t. meet{i in 1..14}: x + y[i] >= d[i];
            """);
        for (TwoStageProblem problem : List.of(many, Models.example("power"))) {
            assertEquals(
                    List.of("uncommon-smps"),
                    Models.codes(prepare(problem, "auto")
                            .write(core(), List.of(), Progress.SILENT)
                            .warnings()));
        }
        assertEquals(21, optimum(roundTrip(many, "auto")), 1e-9);
        assertEquals(21, optimum(roundTrip(many, "sample(n = 16)")), 1e-9);
        assertEquals(16, prepare(many, "sample(n = 16)").size().scenarios());
        assertEquals(1, prepare(many, "sample(n = 16)").size().parts());
    }

    @Test
    void noFileChangesIfOneIsAnInput() throws IOException {
        Path input = Files.writeString(folder.resolve("out.sto"), "input");
        Exporter exporter = prepare(RandomModels.finite(1), "auto");
        Texts.assertRefused(
                "overwrites-input", 0, "input", () -> exporter.write(core(), List.of(input), Progress.SILENT));
        assertEquals(List.of("out.sto"), listing());
        assertEquals("input", text("sto"));
    }

    @Test
    void aFailedRenameUndoesTheOthers() throws IOException {
        Files.writeString(core(), "earlier");
        List<Path> files = Dialect.SMPS.files(core());
        AtomicFile.Content fresh = out -> out.write("fresh");
        assertThrows(
                ModelException.class,
                () -> AtomicFile.write(files, List.of(fresh, fresh, out -> Files.createDirectory(files.get(2)))));
        assertEquals("earlier", text("cor"));
        assertEquals(List.of("out.cor", "out.sto"), listing());
    }

    @Test
    void aSecondExportLeavesOnlyItsFilesAndOutranksStaleOnes() throws IOException {
        Files.writeString(folder.resolve("out.STOCH"), "stale");
        roundTrip(RandomModels.finite(1), "auto");
        roundTrip(RandomModels.finite(2), "auto");
        assertEquals(List.of("out.STOCH", "out.cor", "out.sto", "out.tim"), listing());
    }

    @Test
    void aStochFileTooLargeToReadIsRefused() {
        TwoStageProblem problem = RandomModels.uniform(1, 8);
        Texts.assertRefused("export-too-large", 0, "256 MB", () -> prepare(problem, "sample(n = 4000000)"));
    }

    private static Affine anyValue(RandomVectorBuilder vector, Random random) {
        return vector.continuous("w", LAWS.get(random.nextInt(LAWS.size())), Location.NONE)
                .times(List.of(1, 1, 2, -3).get(random.nextInt(4)));
    }

    /** Returns the random data under names that do not depend on whether a row was split or a bound became one. */
    private static Map<String, Affine> data(TwoStageProblem problem) {
        Map<String, Affine> data = new HashMap<>();
        for (Variable variable : problem.variables(Stage.SECOND)) {
            data.put("cost " + variable.name(), variable.cost());
            data.put("upper " + variable.name(), variable.upper());
        }
        for (Constraint row : problem.constraints()) {
            String name = row.name().replace(".upper", "").replace(".bound", "");
            data.putIfAbsent("lower " + name, row.lower());
            data.put("upper " + name, row.upper());
            row.terms()
                    .forEach(term -> data.put(
                            name + problem.variables().get(term.variable()).name(), term.coefficient()));
        }
        data.values().removeIf(value -> !value.isRandom());
        return data;
    }

    /** Returns the least value at level 0, the greatest at 1, and the mean between. */
    private static double mark(TwoStageProblem problem, Affine value, double level) {
        double sum = value.constant();
        for (int term = 0; term < value.terms(); term++) {
            Law law = law(problem, value.coordinate(term));
            double factor = value.coefficient(term);
            sum += factor * (level == 0.5 ? law.mean() : (level == 0) == (factor > 0) ? law.lower() : law.upper());
        }
        return sum;
    }

    private static double covariance(TwoStageProblem problem, Affine one, Affine other) {
        return (variance(problem, one.plus(other)) - variance(problem, one.minus(other))) / 4;
    }

    private static double variance(TwoStageProblem problem, Affine value) {
        return IntStream.range(0, value.terms())
                .mapToDouble(term -> Math.pow(value.coefficient(term), 2)
                        * law(problem, value.coordinate(term)).variance())
                .sum();
    }

    private static Law law(TwoStageProblem problem, int coordinate) {
        return ((ContinuousFactor)
                        problem.random().factors().get(problem.random().factorOf(coordinate)))
                .law();
    }

    private static double optimum(TwoStageProblem problem) {
        return Models.solve(problem, "exact").objective();
    }

    private static Exporter prepare(TwoStageProblem problem, String scheme) {
        return Exporter.prepare(problem, Dialect.SMPS, Models.spec(scheme), Settings.defaults());
    }

    private TwoStageProblem roundTrip(TwoStageProblem problem, String scheme) {
        prepare(problem, scheme).write(core(), List.of(), Progress.SILENT);
        return Importer.readSmps(core(), Optional.empty(), Optional.empty())
                .whole()
                .flat();
    }

    private Path core() {
        return folder.resolve("out.cor");
    }

    private String text(String extension) throws IOException {
        return Files.readString(folder.resolve("out." + extension));
    }

    private List<String> listing() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }
}
