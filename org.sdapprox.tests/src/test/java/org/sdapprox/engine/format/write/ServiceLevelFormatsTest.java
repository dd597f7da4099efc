package org.sdapprox.engine.format.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.format.Dialect;
import org.sdapprox.engine.format.Export;
import org.sdapprox.engine.format.ImportedModel;
import org.sdapprox.engine.format.OtherSolver;
import org.sdapprox.engine.format.Texts;
import org.sdapprox.engine.format.read.Importer;
import org.sdapprox.engine.format.sp.SpWriter;
import org.sdapprox.engine.model.Cvar;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Models;

/** Service levels on their way into and out of SMPS, MPS and the language. The optima are worked out by hand. */
class ServiceLevelFormatsTest {
    /** The row c asks that x be from its right-hand side to 1 above it. */
    private static final String CORE = "NAME t|ROWS| N cost| G a| G b| G c|COLUMNS| x cost 1 a 1| x c 1| y cost 2 b 1"
            + "|RHS| RHS a 0|RANGES| RANGES c 1|ENDATA";

    private static final String ONE_PERIOD = "TIME t|PERIODS| x a only|ENDATA";

    /** Four equally likely outcomes of a, b and c. */
    private static final String OUTCOMES =
            "BLOCKS DISCRETE| BL d 0.25| RHS a 1 b 4| RHS c 1| BL d 0.25| RHS a 2 b 3| RHS c 2"
                    + "| BL d 0.25| RHS a 3 b 2| RHS c 3| BL d 0.25| RHS a 4 b 1| RHS c 4";

    @TempDir
    Path folder;

    private ImportedModel read(String levels) {
        return new Texts(folder).smps(CORE, ONE_PERIOD, "STOCH t|" + levels + "|" + OUTCOMES + "|ENDATA");
    }

    private Exporter prepare(TwoStageProblem problem, Dialect dialect) {
        return Exporter.prepare(problem, dialect, Models.spec("auto"), Settings.defaults());
    }

    private Path write(Exporter exporter, String name) {
        return exporter.write(folder.resolve(name), List.of(), Progress.SILENT)
                .files()
                .get(0);
    }

    private static double optimum(TwoStageProblem problem) {
        return Models.solve(problem, "auto").objective();
    }

    /**
     * The decisions are (2, 2), (4, 2), (3, 3), (2.25, 2) and (3, 1). In the fourth, the expected distance of x from
     * c's interval is (x - 2 + 3 - x + 4 - x) / 4.
     */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "CHANCE| G s a 0.5| G s b 0.5| G s c 0;6",
                "CHANCE| JG s both 0.5| a| b| G s c 0;8",
                "ICC| L s a 0.25| L s b 0.25| L s c 9;9",
                "ICC| L s c 0.6875| L s a 9|CHANCE| G s b 0.5;6.25",
                "CHANCE| G s c 0.5| G s a 0.75| G s b 0.25;5"
            })
    void everyFormatKeepsTheOptimum(String levels, double optimum) throws IOException {
        TwoStageProblem problem = read(levels).whole().flat();
        assertEquals(optimum, optimum(problem), 1e-7);

        TwoStageProblem again = Importer.read(write(prepare(problem, Dialect.SMPS), "again.cor"))
                .whole()
                .flat();
        assertEquals(problem.levels().size(), again.levels().size());
        assertEquals(optimum, optimum(again), 1e-7);

        Path model = folder.resolve("model.sp");
        SpWriter.write(problem, model, List.of(folder.resolve("model.cor")), Progress.SILENT);
        assertEquals(optimum, optimum(Models.text(Files.readString(model))), 1e-7);

        Exporter exporter = prepare(problem, Dialect.MPS);
        assertTrue(exporter.exact());
        assertEquals(optimum, OtherSolver.GLPSOL.solve(write(exporter, "model.mps")), 1e-7);
    }

    @Test
    void onlyTheFirstSetCountsAndRiskKeepsIt() {
        ImportedModel model = read("CHANCE| G s a 0.5| G t a 1| G s b 0.5| G s c 0| G t b 1");
        assertEquals(List.of("ignored-vector"), Texts.warnings(model));
        assertEquals(6, optimum(new Cvar(0.5, 1).applyTo(model.whole().flat(), Location.NONE)), 1e-7);
    }

    @Test
    void aRandomRowOfTheFirstPeriodNeedsALevel() {
        Texts.assertRefused("random-first-stage", 8, "'c'", () -> read("CHANCE| G s a 0.5| G s b 0.5"));
    }

    /** The shared outcome makes both rows hold half of the time at (1, 1), which independent rows would not. */
    @Test
    void formulasOfFiniteValuesAreListedJointly() {
        TwoStageProblem problem = Models.text("""
                random d ~ Discrete(1: 0.5, 3: 0.5);
                var x >= 0; var y >= 0;
                minimize cost: x + y;
                s.t. both: probability(x >= d and y >= d * d) >= 0.5;
                """);
        TwoStageProblem again = Importer.read(write(prepare(problem, Dialect.SMPS), "again.cor"))
                .whole()
                .flat();
        assertEquals("both", again.levels().get(0).name());
        assertEquals(2, optimum(again), 1e-7);
    }

    /** Sales average (1 + x) / 2, and have no fixed upper bound that ICC could use. */
    @Test
    void anExpectationThatIccCannotStateIsWrittenOut() {
        Exporter exporter = prepare(Models.text("""
                random d ~ Discrete(1: 0.5, 3: 0.5);
                var x >= 0; recourse var sold <= d;
                minimize cost: x;
                s.t. stock: sold <= x;
                s.t. sales: expectation(sold) >= 1.5;
                """), Dialect.SMPS);
        assertTrue(exporter.scheme().reason().contains("ICC cannot state sales"));
        assertEquals(
                2, optimum(Importer.read(write(exporter, "again.cor")).whole().flat()), 1e-7);
    }

    /** The probability is x y, so the optimum is at x = y = 0.8. */
    @Test
    void tangentsSayThatTheyApproximateAndStateNoError() throws IOException {
        Exporter exporter = prepare(Models.text("""
                random u ~ Uniform(0, 1); random v ~ Uniform(0, 1);
                var x >= 0; var y >= 0;
                minimize cost: x + y;
                s.t. both: probability(x >= u and y >= v) >= 0.64;
                """), Dialect.LP);
        Path file = folder.resolve("model.lp");
        Export export = exporter.write(file, List.of(), Progress.SILENT);
        assertFalse(exporter.exact());
        assertEquals(Assurance.NONE, exporter.appraisal().statement().kind());
        assertEquals(List.of("loose-export"), Models.codes(export.warnings()));
        assertTrue(Files.readString(file).contains("Linear rows approximate the model's service levels."));
        assertEquals(1.6, OtherSolver.GLPSOL.solve(file), 1e-5);
        Matcher first = Pattern.compile("(?m)^j 1 \\w (\\S+)").matcher(OtherSolver.GLPSOL.run(file));
        assertTrue(first.find());
        assertEquals(0.8, Double.parseDouble(first.group(1)), 0.008);
    }
}
