package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models that are too large for the language or for the memory. */
class LimitsTest {
    @TempDir
    Path folder;

    private Path model(String text) throws IOException {
        return Files.writeString(folder.resolve("model.sp"), text);
    }

    /** Building any of these problems would begin with a division by zero. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            var x{1..2500001}; var y{1..2500000};                                          @ 5,000,000
            var x{i in 1..2500, j in 1..i}; var y{i in 1..2500, j in 1..2500: j < i};      @ 5,000,000
            var x; a{i in 1..3e6}: x >= i; b{i in 1..3e6}: x <= i;                         @ 5,000,000
            var x{1..20000}; a{i in 1..20000}: sum{j in 1..20000} 2 * x[j] >= i;           @ 100,000,000
            param v{1..1e6, 1..1e6} default 0; random d{1..1e6} ~ MultiNormal(0, v);       @ 2,000
            var x{1..3e6 union 4e6..7e6};                                                  @ 5,000,000
            set S := {i in 1..6e6: i > 1}; var x{S};                                       @ 5,000,000
            """)
    void aLimitIsFoundBeforeAnythingIsBuilt(String declarations, String limit) throws IOException {
        Run run = Run.of("check", model("var z >= 1 / 0; minimize c: z;\n" + declarations), "--json")
                .exits(1)
                .complains("model.sp:2:.*more than " + limit + " .*too-large");
        assertEquals(1, Run.objects(run.json(), "diagnostics").size(), run.err());
    }

    @Test
    void onlyWhatBecomesAColumnCounts() throws IOException {
        Run.of("check", model("""
                        var x{i in 1..3e6: i <= 2} >= 0; var y{i in 1..3e6: i <= 3} >= 0;
                        var twice{i in 1..6e6} = 2 * x[1];
                        minimize c: twice[9] + x[2] + sum{i in 1..3} y[i];
                        r{i in 1..20000}: x[1] <= sum{j in 1..20000} j;
                        """)).exits(0).prints("5 variables");
    }

    @Test
    void aFailedCheckBeforeTheLimitIsStillNamed() throws IOException {
        Run.of("check", model("param n := 3e6; check n < 100; var x{1..n}; var y{1..n}; minimize c: x[1];"))
                .exits(1)
                .complains("(?s)check-failed.*too-large");
    }

    @ParameterizedTest
    @ValueSource(strings = {"check", "solve", "fmt"})
    void memoryThatRunsOutWhileLoadingIsALimit(String command) throws Exception {
        Path model = model("var x >= 0; minimize c: x;\n#" + "-".repeat(40_000_000));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classes = System.getProperty("java.class.path");
        Process process = new ProcessBuilder(
                        java, "-Xmx32m", "-cp", classes, Main.class.getName(), command, model.toString(), "--json")
                .start();
        Run run = Run.finish(process).exits(4).complains("out-of-memory");
        assertEquals("limit", run.json().get("status").getAsString());
    }
}
