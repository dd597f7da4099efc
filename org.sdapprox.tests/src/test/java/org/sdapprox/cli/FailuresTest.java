package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.cli.output.Exit;
import org.sdapprox.cli.output.Terminal;

class FailuresTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "slove POWER|unknown command 'slove'.*solve",
                "solve|MODEL",
                "solve POWER --sheme exact|unknown option '--sheme'",
                "solve POWER --scheme guess|--scheme.*guess",
                "solve POWER --threads 0|--threads",
                "solve POWER --tol NaN|--tol",
                "solve POWER --time-limit -1|--time-limit",
                "solve POWER --set budget|--set",
                "solve POWER --stoch a.sto|SMPS core",
                "solve BAKERY --set a=1|not with MPS",
                "export POWER|--output",
                "export POWER -o out.xls|end in \\.mps",
                "evaluate BAKERY --at 1,2,3|3 values.*2 variables \\(BREAD, BUNS\\)",
                "evaluate BAKERY --at 1,NaN|BUNS needs a finite number",
                "evaluate BAKERY --at 1,1e999|BUNS needs a finite number",
                "evaluate BAKERY --at BREAD=1|no value.*BUNS",
                "evaluate BAKERY --at BREAD=1,BREAD=2|twice",
                "evaluate BAKERY --at BREAD=1,5|name=value",
                "evaluate BAKERY --at SOLD1=1|'SOLD1' is not among"
            })
    void badUsage(String line, String complaint) {
        Object[] arguments = Arrays.stream((line + " --json").split(" "))
                .map(word -> switch (word) {
                    case "POWER" -> Run.example("power.sp").toString();
                    case "BAKERY" -> Run.example("smps/bakery.cor").toString();
                    default -> word;
                })
                .toArray();
        Run run = Run.of(arguments).exits(2).complains("^sdapprox: error: .*" + complaint + ".*--help");
        assertEquals("usage", firstDiagnostic(run).get("code").getAsString());
    }

    @Test
    void noCommandShowsTheHelp() {
        assertEquals("", Run.of().exits(2).complains("Commands:").out());
    }

    @Test
    void aFaultIsLocatedAndUnderlined() throws IOException {
        Path file = write("plan.mps", "NAME\nROWS\n N cost\n L limit\nCOLUMNS\n x\tlimt 1\nENDATA\n");
        Run run = Run.of("solve", file, "--json").exits(1);
        assertEquals(
                file + ":6:4: error: there is no row 'limt'; check ROWS in plan.mps [unknown-name]\n"
                        + "  6 |  x\tlimt 1\n    |   \t^^^^\n",
                run.err());
        assertEquals(6, firstDiagnostic(run).get("line").getAsInt());
        assertEquals("error", run.json().get("status").getAsString());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "var x >= 0 minimize z: x;|1|error",
                "var x >= 0; minimize z: w;|1|error",
                "var x >= 0; minimize z: x; approximate using guess;|1|error",
                "var x >= 0; minimize z: x; s.t. c: x <= -1;|3|infeasible",
                "var x >= 0; maximize z: x;|3|unbounded"
            })
    void modelsWithoutAResult(String text, int exit, String status) throws IOException {
        Path file = write("m.sp", text);
        Run run = Run.of("solve", file, "--json").exits(exit).complains("m\\.sp:1:\\d+: error: ");
        assertEquals(status, run.json().get("status").getAsString());
        Run.of("check", file).exits(exit == 1 ? 1 : 0);
    }

    @Test
    void filesThatAreNoModel() throws IOException {
        Run.of("check", folder.resolve("absent.sp")).exits(1).complains("absent\\.sp: error: .*\\[missing-file]");
        Run.of("check", folder).exits(1).complains("folder");
        Run.of("check", Run.example("smps/bakery.sto")).exits(1).complains("name its core file");
        Path bakery = Run.example("smps/bakery.cor");
        Run.of("evaluate", bakery, "--at", write("p.json", "{\"x\": [1,"))
                .exits(1)
                .complains("not JSON");
        Run.of("evaluate", bakery, "--at", write("p.json", "{\"status\": 1}"))
                .exits(1)
                .complains("no decision");
    }

    @Test
    void anExportLeavesItsInputAlone() throws IOException {
        String text = "ROWS\n N z\nCOLUMNS\n x z 1\nENDATA\n";
        Path file = write("lp.mps", text);
        Run.of("export", file, "-o", folder.resolve("./lp.mps")).exits(1).complains("overwrites-input");
        assertEquals(text, Files.readString(file));
    }

    @Test
    void crashesBecomeOneLine() {
        assertOneLine(new CompletionException(new OutOfMemoryError()), Exit.LIMIT, "[out-of-memory]");
        assertOneLine(new StackOverflowError(), Exit.LIMIT, "[out-of-stack]");
        assertOneLine(new IllegalStateException("broken"), Exit.INTERNAL, "[internal]");
    }

    private static void assertOneLine(Throwable fault, Exit exit, String code) {
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(err), false, () -> false);
        assertEquals(exit, Failures.report(fault, terminal).exit());
        assertEquals(1, err.toString().lines().count());
        assertTrue(err.toString().endsWith(code + "\n"), err.toString());
    }

    private static JsonObject firstDiagnostic(Run run) {
        return run.json().getAsJsonArray("diagnostics").get(0).getAsJsonObject();
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
