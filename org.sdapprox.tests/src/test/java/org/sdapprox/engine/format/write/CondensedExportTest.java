package org.sdapprox.engine.format.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.format.Dialect;
import org.sdapprox.engine.format.Export;
import org.sdapprox.engine.format.OtherSolver;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Models;
import org.sdapprox.engine.solve.RandomModels;
import org.sdapprox.engine.solve.RandomModels.Feature;

class CondensedExportTest {
    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("model.lp");
    }

    private Export export(TwoStageProblem problem, String scheme) {
        Exporter exporter = Exporter.prepare(problem, Dialect.LP, Models.spec(scheme), Settings.defaults());
        return exporter.write(file(), List.of(), Progress.SILENT);
    }

    private void assertKeepsTheOptimum(TwoStageProblem problem, String scheme, double optimum, String which)
            throws IOException {
        Export export = export(problem, scheme);
        assertFalse(Models.codes(export.warnings()).contains("loose-export"), which);
        double size = Math.max(0.1, Math.abs(optimum));
        assertEquals(optimum, OtherSolver.GLPSOL.solve(file()), 1e-7 * size, which);
        double[] decision = OtherSolver.GLPSOL
                .run(file())
                .lines()
                .filter(line -> line.startsWith("j "))
                .map(line -> line.split(" "))
                .mapToDouble(fields -> Double.parseDouble(fields[fields.length == 3 ? 2 : 3]))
                .limit(problem.variables(Stage.FIRST).size())
                .toArray();
        assertEquals(optimum, Models.evaluate(problem, "exact", decision).objective(), 1e-5 * size, which);
    }

    /** By HiGHS with Qhull's volumes, and by closed forms. */
    @ParameterizedTest
    @CsvSource({"power, 445.93652793", "farmer, -111237.44057", "geometry, 8.148148148148"})
    void theFileHasTheContinuousOptimumAndAnOptimalDecision(String example, double optimum) throws IOException {
        assertKeepsTheOptimum(Models.example(example), "auto", optimum, example);
    }

    /** The mean alone would make 10 lots look best; 11 lots sell 92 units on average, and 12 lots 95.5. */
    @Test
    void anIntegerDecisionIsRefinedUntilItIsTheTrueOne() throws IOException {
        TwoStageProblem problem = Models.text("random d ~ Uniform(50, 150); var lots integer, >= 0;"
                + " recourse var y <= d; maximize z: 10 * y - 37 * lots; s.t. a: y <= 10 * lots;");
        assertKeepsTheOptimum(problem, "exact", 920 - 407, "lots");
    }

    @Test
    @Tag("slow")
    void soHaveThoseOfRandomModels() throws IOException {
        for (int seed = 0; seed < 40; seed++) {
            TwoStageProblem problem = RandomModels.uniform(seed, 1 + seed % 3, Feature.RANDOM_TECHNOLOGY);
            assertKeepsTheOptimum(
                    problem, "exact", Models.solve(problem, "exact").objective(), "seed " + seed);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"box(fraction = 0.5)", "lowerdim(n = 16)", "mixture(n = 8)", "ball"})
    void theFileHasTheOptimumOfAnyIntegratingScheme(String scheme) throws IOException {
        TwoStageProblem geometry = Models.example("geometry");
        export(geometry, scheme);
        double optimum = Models.solve(geometry, scheme).objective();
        assertEquals(optimum, OtherSolver.CLP.solve(file()), 1e-6 * optimum);
    }

    @Test
    void anIntegerRecourseIsNeverCondensed() {
        TwoStageProblem problem = Models.text("random d ~ Uniform(0, 5); var x >= 0; recourse var y integer, >= 0;"
                + " minimize z: x + 2 * y; s.t. a: x + y >= d;");
        assertTrue(export(problem, "auto").size().scenarios() >= 1000);
        ModelException failure = assertThrows(ModelException.class, () -> export(problem, "exact"));
        assertEquals(List.of("integer-recourse"), Models.codes(failure.diagnostics()));
    }

    /** With the mean's two sides as the only regions, any order from 80 to 130 would be optimal in the file. */
    @Test
    void integerDecisionsThatTieWithTheOptimumAreRuledOut() throws IOException {
        TwoStageProblem problem = Models.text("random d ~ Uniform(50, 150); var x integer, >= 0;"
                + " recourse var y <= d; maximize z: 10 * y - 4 * x; s.t. a: y <= x;");
        assertKeepsTheOptimum(problem, "exact", 920 - 440, "x");
    }

    /** Each of these newsvendors orders up to three quarters of its range, and pays 7/8 of that range. */
    @Test
    void hundredsOfIndependentDecisionsArePinnedDown() throws IOException {
        TwoStageProblem problem = Models.text("set I := 1..300; random d{i in I} ~ Uniform(0, 8 * i); var x{I} >= 0;"
                + " recourse var y{I} >= 0; minimize z: sum{i in I} (x[i] + 4 * y[i]);"
                + " s.t. a{i in I}: x[i] + y[i] >= d[i];");
        assertKeepsTheOptimum(problem, "exact", 7 * 150 * 301, "300 decisions");
    }

    @Test
    void gaussianIsRefinedWhereTheLawIsNormalAndWarnsElsewhere() {
        assertEquals(
                List.of(), export(Models.example("geometry-normal"), "gaussian").warnings());
        assertEquals(
                List.of("loose-export"),
                Models.codes(export(Models.example("geometry"), "gaussian").warnings()));
    }
}
