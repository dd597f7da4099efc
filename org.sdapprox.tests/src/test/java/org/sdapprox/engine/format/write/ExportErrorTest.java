package org.sdapprox.engine.format.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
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
import org.sdapprox.engine.format.OtherSolver;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Models;
import org.sdapprox.engine.solve.RandomModels;
import org.sdapprox.engine.solve.RandomModels.Feature;
import org.sdapprox.engine.solve.discretize.ExportError;

/** What an export says of its distance from the true optimum, and the linear programs of the separable bound. */
class ExportErrorTest {
    private static final double GEOMETRY = 220.0 / 27;

    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("model.lp");
    }

    private ExportError export(TwoStageProblem problem, String scheme) {
        Exporter exporter = Exporter.prepare(problem, Dialect.LP, Models.spec(scheme), Settings.defaults());
        exporter.write(file(), List.of(), Progress.SILENT);
        return exporter.appraisal();
    }

    private String header() throws IOException {
        return Files.readString(file()).replace("\n\\", "");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sample(n = 16)",
                "lowerdim(n = 8)",
                "box(fraction = 0.5)",
                "ball",
                "scaling",
                "levelset",
                "limited",
                "bonferroni",
                "gaussian",
                "mixture(n = 8)",
                "jensen(cells = 4)",
                "edmundson_madansky(cells = 4)",
                "separable"
            })
    void theStatedErrorCoversTheTrueOneAndIsOfItsSize(String scheme) throws IOException {
        ExportError appraisal = export(Models.example("geometry"), scheme);
        double actual = Math.abs(OtherSolver.GLPSOL.solve(file()) - GEOMETRY);
        assertEquals(Assurance.PROVEN, appraisal.statement().kind());
        assertTrue(
                actual <= appraisal.statement().value() && appraisal.statement().value() < actual + 1,
                actual + " " + appraisal);
        assertTrue(header().contains("Error: " + appraisal.summary()), header());
    }

    /** Twenty normal factors are beyond exact integration. */
    @Test
    void aSampleOfManyFactorsHasAStatisticalError() throws IOException {
        assertEquals(
                Assurance.STATISTICAL,
                export(Models.example("merit20"), "sample(n = 16)").statement().kind());
        assertTrue(header().contains("(statistical, with 95% confidence)"));
    }

    @Test
    void anAbsurdSampleIsRefusedBeforeItIsSolved() {
        for (String example : List.of("power", "geometry")) {
            ModelException failure =
                    assertThrows(ModelException.class, () -> export(Models.example(example), "sample(n = 100000000)"));
            assertEquals(List.of("export-too-large"), Models.codes(failure.diagnostics()));
        }
    }

    @Test
    void anErrorThatIsTooDearIsLeftToSolve() throws IOException {
        TwoStageProblem problem = Models.text("random d ~ Uniform(0, 50); var x{1..30} binary; recourse var y >= 0;"
                + " minimize z: sum{i in 1..30} i * x[i] + 9 * y; s.t. a: sum{i in 1..30} x[i] + y >= d;");
        assertEquals(
                Assurance.NONE, export(problem, "sample(n = 4)").statement().kind());
        assertTrue(header().contains("Error: not known (none)") && header().contains("sdapprox solve"));
    }

    @ParameterizedTest
    @CsvSource({"power, 445.93652793", "geometry, 8.148148148148", "geometry-normal, 7.039060992"})
    void theSeparableProgramHasTheSchemesBound(String example, double optimum) throws IOException {
        TwoStageProblem problem = Models.example(example);
        export(problem, "separable");
        double bound = Models.solve(problem, "separable").objective();
        assertTrue(bound > optimum);
        assertEquals(bound, OtherSolver.GLPSOL.solve(file()), 1e-6 * bound);
        assertEquals(bound, OtherSolver.CLP.solve(file()), 1e-6 * bound);
    }

    @Test
    void soHaveThoseOfRandomModelsInEitherSense() throws IOException {
        for (int seed = 0; seed < 24; seed++) {
            TwoStageProblem model = seed % 3 == 0
                    ? RandomModels.finite(seed, Feature.RANDOM_TECHNOLOGY)
                    : RandomModels.uniform(seed, 1 + seed % 3, Feature.RANDOM_TECHNOLOGY);
            TwoStageProblem problem = seed % 2 == 0 ? model : RandomModels.mirrored(model);
            export(problem, "separable");
            assertFileHasTheSeparableBound(problem, seed);
        }
    }

    private void assertFileHasTheSeparableBound(TwoStageProblem problem, int seed) throws IOException {
        double found = OtherSolver.GLPSOL.solve(file());
        double margin = 2e-6 * Math.max(1, Math.abs(found));
        double excess = found - Models.solve(problem, "exact").objective();
        assertTrue(problem.objective().sense().sign() * excess > -margin, "seed " + seed);
        assertEquals(Models.solve(problem, "separable").objective(), found, margin, "seed " + seed);
    }

    /** The file has none of the constraints by which the solve keeps the bound finite, so glpsol checks them. */
    @Test
    @Tag("slow")
    void andSoHaveThoseWhoseRecourseIsIncomplete() throws IOException {
        int solved = 0;
        for (int seed = 0; seed < 100; seed++) {
            TwoStageProblem problem =
                    RandomModels.uniform(seed, 2 + seed % 2, Feature.INCOMPLETE_RECOURSE, Feature.RANDOM_TECHNOLOGY);
            try {
                export(problem, "separable");
            } catch (ModelException failure) {
                assertEquals(ModelException.Kind.INFEASIBLE, failure.kind(), "seed " + seed);
                assertThrows(ModelException.class, () -> Models.solve(problem, "exact"), "seed " + seed);
                continue;
            }
            assertFileHasTheSeparableBound(problem, seed);
            solved++;
        }
        assertTrue(solved >= 40, "solved " + solved);
    }

    @Test
    void separableSlicesRepeatTheProgramForEachPoint() throws IOException {
        TwoStageProblem problem = Models.text("random e{1..2} ~ Uniform(0, 4); random g ~ Uniform(0, 2); var x >= 0;"
                + " recourse var y >= 0; minimize z: x + 3 * y; s.t. a: x + y >= e[1] + e[2] + g;");
        String scheme = "lowerdim(along = e, inner = separable, n = 4)";
        export(problem, scheme);
        assertTrue(Files.readString(file()).contains("y.2.1@4"));
        assertEquals(Models.solve(problem, scheme).objective(), OtherSolver.GLPSOL.solve(file()), 1e-5);
    }
}
