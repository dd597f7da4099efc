package org.sdapprox.engine.format.read;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.format.Dialect;
import org.sdapprox.engine.format.OtherSolver;
import org.sdapprox.engine.format.Texts;
import org.sdapprox.engine.format.write.Exporter;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Models;
import org.sdapprox.engine.solve.RandomModels;

class LpReaderTest {
    private Texts texts;

    @BeforeEach
    void chooseFolder(@TempDir Path folder) {
        texts = new Texts(folder);
    }

    private TwoStageProblem read(String text) {
        return Importer.read(texts.write("plain.lp", text)).whole().flat();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "\\ note|MAX|3x + 2y \\ why|ST|x+y<=4|x+3y<6|x=<3|END; 11",
                "Minimize| cost: 2 x| + x + 5|Subject To| a: x + 1 >= 3 b: - -x <= 9|End; 11",
                "max x|such that| -5 <= x + y <= 2.5e0|bounds| y free| y >= -1e1|end; 12.5",
                "min x|s.t.| a: 2 <= x| 1 >= -x|end; 2",
                "min x + y|st|bounds| -inf <= x <= 4| x >= -3| 9 >= y >= 2|end; -1",
                "max x + y + z|st| a: 2 x + 2 y <= 7|bounds| z = 2|generals x|binary| y|semi-continuous|end; 5",
                "max| bin + 2 end|st| st: bin + end <= 1.5| bin - end >= -9|gen| end|bin| bin|end; 2",
                "max x[1,2] + e1|st| a: 2e1 x[1,2] + 2 e1 <= 4| b: x[1,2] <= 1e30| c: >= -1|end; 2",
                "max x|st| a: x <= 9|lazy constraints| b: x <= 4|end; 4",
                "min|st| x >= 1|end; 0"
            })
    void theFormsOfOtherWritersAreRead(String text, double optimum) {
        assertEquals(optimum, Models.solve(read(text), "auto").objective(), 1e-9);
    }

    @Test
    void ourOwnFilesHaveTheOptimumThatGlpsolFinds() throws IOException {
        Path file = texts.folder().resolve("own.lp");
        for (long seed = 0; seed < 6; seed++) {
            TwoStageProblem drawn = RandomModels.finite(seed);
            Exporter.prepare(
                            seed % 2 == 0 ? drawn : RandomModels.mirrored(drawn),
                            Dialect.LP,
                            Models.spec("exact"),
                            Settings.defaults())
                    .write(file, List.of(), Progress.SILENT);
            assertEquals(
                    OtherSolver.GLPSOL.solve(file),
                    Models.solve(Importer.read(file).whole().flat(), "auto").objective(),
                    1e-7);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "max: 3x + 2y;not-lp;1;lp_solve",
                "max x|st| a: x <= 1;missing-endata;3;End",
                "max x + [ x ^ 2 ] / 2|end;unsupported-entry;1;quadratic",
                "max x|st| a: y = 1 -> x <= 1|end;unsupported-entry;3;indicator",
                "max x|st| a: x <= 1|sos| s1: S1:: x:1|end;unsupported-section;4;sos",
                "max x|st| a: x <= 2 + y| b: y <= 1|end;bad-line;3;one number",
                "max x|st| a: x <= 2 y| b: y <= 1|end;bad-line;3;one number",
                "max x|st| a: x y <= 1|end;bad-line;3;'y'",
                "max x|st| a: 1 <= x >= 0|end;bad-line;3;one direction",
                "max x|st| a: x <= 1| a: x <= 2|end;duplicate-name;4;'a'",
                "max x|bounds| x >= inf|end;bad-number;3;sign",
                "max 1e999 x|end;bad-number;1;finite"
            })
    void faultsAreLocated(String text, String code, int line, String words) {
        Texts.assertRefused(code, line, words, () -> read(text));
    }
}
