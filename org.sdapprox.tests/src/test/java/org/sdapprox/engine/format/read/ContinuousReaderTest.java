package org.sdapprox.engine.format.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.format.Dialect;
import org.sdapprox.engine.format.ImportedModel;
import org.sdapprox.engine.format.Texts;
import org.sdapprox.engine.format.write.Exporter;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Models;

class ContinuousReaderTest {
    /** With x = 0, the cost is the mean of max(a + b - 1, 0), where a and b are the sides of the rows of that name. */
    private static final String CORE = "ROWS| N z| E a| E b| G c|COLUMNS| x z 1| u a 1 c -1| v b 1 c -1| y z 1 c 1|"
            + "RHS| RHS c -1|BOUNDS| FX B x 0| FR B u| FR B v|ENDATA";

    private static final String TIME = "TIME|PERIODS| x z one| u a two|ENDATA";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                // 2 exp(-1/2)
                "INDEP GAMMA| RHS a 2 1;1.2130613194;INDEP GAMMA",
                // 2 exp(-2)
                "INDEP GAMMA| RHS a 0.5 two 2;0.2706705665;INDEP GAMMA",
                "* NORMAL takes mean and variance, LOGNORM those of the logarithm, and GAMMA shape and scale.|"
                        + "INDEP GAMMA| RHS a 2 two 0.5;0.2706705665;INDEP GAMMA",
                // The integral of (t - 1/2) 2 t from 1/2 to 1 is 5/24.
                "INDEP BETA| RHS a 2 1|INDEP DISCRETE| RHS b 0.5 1;0.2083333333;INDEP BETA",
                // exp(1/8) Phi(1/2) - 1/2
                "INDEP LOGNORM| RHS a 0 0.25;0.2835296183;INDEP LOGNORM",
                "INDEP LOGNORMAL ADD| RHS a 0 0.25;0.2835296183;INDEP LOGNORM",
                // The sum has mean 1 and variance 4 + 25 + 2 * 6, so the cost is sqrt(41 / (2 pi)).
                "BLOCKS MVNORMAL| BL d two| RHS a 3 4| RHS b -2 25| CV| RHS a RHS b 6;2.5544769850;LINTR",
                "BLOCKS MVNORMAL| BL d| RHS a 3 two 4| RHS b -2 25| CR| RHS b RHS a 0.6;2.5544769850;LINTR",
                "BLOCKS LINTR| BL d| RHS a 3 b -2| RV p NORMAL 0 1| RHS a 2 b 3| RV q NORMAL 0 two 4| RHS b 2;"
                        + "2.5544769850;LINTR",
                // The sum is uniform from -1 to 3.
                "BLOCKS LINTR| BL d| RHS a| RHS b| RV p UNIFORM 0 1| RHS a 1| RHS b 3| RV o CONSTANT| RHS b -1;"
                        + "0.5;LINTR"
            })
    void lawsGiveTheirClosedFormsBeforeAndAfterAnExport(String stoch, double expected, String section)
            throws Exception {
        TwoStageProblem problem = read(stoch).whole().flat();
        assertEquals(expected, Models.solve(problem, "auto").objective(), 1e-8);
        Path core = folder.resolve("copy.cor");
        Exporter.prepare(problem, Dialect.SMPS, Models.spec("auto"), Settings.defaults())
                .write(core, List.of(), Progress.SILENT);
        assertTrue(Files.readString(folder.resolve("copy.sto"))
                .replaceAll(" +", " ")
                .contains(section));
        TwoStageProblem copy = Importer.readSmps(core, Optional.empty(), Optional.empty())
                .whole()
                .flat();
        assertEquals(expected, Models.solve(copy, "auto").objective(), 1e-8);
    }

    @Test
    void theOrderOfGammaIsRecalledOnce() {
        assertEquals(List.of("gamma-order"), Texts.warnings(read("INDEP GAMMA| RHS a 1 2| RHS b 3 4")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "INDEP GAMMA| RHS a 2 0;bad-law;3;shape",
                "INDEP BETA| RHS a 1 -2;bad-law;3;shapes",
                "INDEP LOGNORM| RHS a 1 -2;bad-law;3;variance",
                "INDEP LOGNORM| RHS a 1000 400;bad-law;3;logarithm",
                "BLOCKS LINTR| RHS a 1;bad-line;3;BL",
                "BLOCKS LINTR| BL d| RHS a| RHS a;duplicate-entry;5;keep one",
                "BLOCKS LINTR| BL d| RHS a| BL d;duplicate-name;5;rename",
                "BLOCKS LINTR| BL d| RHS a| BL e| RHS a;duplicate-entry;6;line 4",
                "BLOCKS LINTR| BL d| RHS a| RV p CAUCHY 0 1;unsupported-law;5;CAUCHY",
                "BLOCKS LINTR| BL d| RHS a| RV p NORMAL 0;bad-line;5;variance",
                "BLOCKS LINTR| BL d| RHS a| RV p NORMAL 0 1| RHS b 1;unknown-name;6;RHS/b",
                "BLOCKS MVNORMAL| BL d| RHS a 1;bad-line;4;variance",
                "BLOCKS MVNORMAL| BL d| RHS a 0 1| RHS b 0 1| CR| RHS a RHS b 2;bad-law;3;semidefinite",
                "BLOCKS MVNORMAL| BL d| RHS a 0 1| CV| RHS a RHS a 2;duplicate-entry;6;keep one",
                "BLOCKS MVNORMAL| BL d| RHS a 0 1| CV| 1 1 2;unknown-name;6;alias"
            })
    void faultsAreLocated(String stoch, String code, int line, String words) {
        Texts.assertRefused(code, line, words, () -> read(stoch));
    }

    private ImportedModel read(String stoch) {
        return new Texts(folder).smps(CORE, TIME, "STOCH|" + stoch + "|ENDATA");
    }
}
