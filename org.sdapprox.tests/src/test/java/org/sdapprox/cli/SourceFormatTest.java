package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.api.Problem;
import org.sdapprox.engine.api.SdapproxException;
import org.sdapprox.engine.format.Texts;

/** The choice of a reader. */
class SourceFormatTest {
    private static final String MPS = "* note|NAME m|ROWS| N z| G a|COLUMNS| x z 2 a 1|RHS| b a 3|ENDATA";

    private Texts texts;

    @BeforeEach
    void chooseFolder(@TempDir Path folder) {
        texts = new Texts(folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                MPS,
                "\\ note;|Minimize| 2 x|Subject To| x >= 3|End",
                "# NAME|/* a|model */ var x >= 3;|minimize z: 2 * x;"
            })
    void theContentTellsWhereTheNameDoesNot(String text) {
        assertEquals(
                6,
                Run.of("solve", texts.write("model.txt", text), "--json")
                        .exits(0)
                        .number("objective"));
    }

    /** The optimum is that of the tree's nine rows, written out separately and solved by SciPy. */
    @Test
    void theExampleOfThreePeriodsIsCheckedAndExported() {
        Path harvest = Run.example("smps/harvest.cor");
        assertEquals(3, Run.of("check", harvest, "--json").exits(0).number("stages"));
        Path tree = texts.folder().resolve("tree.lp");
        assertEquals(4, Run.of("export", harvest, "-o", tree, "--json").exits(0).number("scenarios"));
        assertEquals(1364, Run.of("solve", tree, "--json").exits(0).number("objective"), 1e-9);
    }

    @Test
    void aNamedFormatOutranksTheExtension() {
        Path file = texts.write("model.lp", MPS);
        assertEquals(
                6, Run.of("solve", file, "--format", "MPS", "--json").exits(0).number("objective"));
        assertEquals(6, Problem.read(file, "mps").solve().objective());
        assertEquals(6, Problem.read(texts.write("model", MPS)).solve().objective());
        assertThrows(SdapproxException.class, () -> Problem.read(file, "gams"));
        assertTrue(Run.of("solve", file, "--format", "gams").err().contains("sp, ampl, mps, smps or lp"));
        assertTrue(Run.of("solve", texts.write("notes.txt", "Dear all; hello"))
                .exits(1)
                .err()
                .contains("--format"));
        assertTrue(Run.of("solve", texts.write("part.txt", "STOCH m"))
                .exits(1)
                .err()
                .contains("its core file"));
    }
}
