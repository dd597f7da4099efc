package org.sdapprox.engine.format.write;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.format.Dialect;
import org.sdapprox.engine.format.OtherSolver;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Models;
import org.sdapprox.engine.solve.RandomModels;

class LpWriterTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void otherSolversFindTheOptimumInTheModelsSense(OtherSolver solver) throws IOException {
        for (int seed = 0; seed < 20; seed++) {
            TwoStageProblem plain = RandomModels.finite(
                    seed, RandomModels.Feature.RANDOM_TECHNOLOGY, RandomModels.Feature.RANDOM_RECOURSE);
            TwoStageProblem problem = seed % 2 == 0 ? plain : RandomModels.mirrored(plain);
            assertEquals(
                    Models.solve(problem, "exact").objective(), solver.solve(write(problem)), 1e-6, "seed " + seed);
        }
    }

    @ParameterizedTest
    @EnumSource
    void namesThatReadAsKeywordsOrNumbersSurvive(OtherSolver solver) throws IOException {
        TwoStageProblem problem = Models.text("""
                set S := {'a b', 'a_b', 'größe', 'x+y', '東京', '大阪'};
                var v{S} >= 1; var free >= 2; var e1 <= -3; var inf >= -4, <= -1; var st = 5; var bounds; var max >= 0;
                minimize end1: sum{s in S} v[s] + free - e1 + inf + st + bounds + max + 0.5;
                s.t. general: -2 <= bounds <= 7;
                s.t. nothing: 0 * free <= 1;
                s.t. endless: free <= Infinity;
                """);
        assertEquals(6 + 2 + 3 - 4 + 5 - 2 + 0.5, solver.solve(write(problem)), 1e-9);
    }

    @Test
    void integersAndAModelWithoutRowsSurvive() throws IOException {
        assertEquals(
                7,
                OtherSolver.GLPSOL.solve(write(Models.text("var n integer; maximize z: n; s.t. c: 2 * n <= 15;"))),
                1e-9);
        assertEquals(3, OtherSolver.GLPSOL.solve(write(Models.text("var x <= 3; maximize z: x;"))), 1e-9);
    }

    private Path write(TwoStageProblem problem) {
        Path file = folder.resolve("out.lp");
        Exporter.prepare(problem, Dialect.LP, Models.spec("exact"), Settings.defaults())
                .write(file, List.of(), Progress.SILENT);
        return file;
    }
}
