package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.format.OtherSolver;
import org.sdapprox.engine.scheme.catalogue.Catalogue;

class CommandsTest {
    private static final Path POWER = Run.example("power.sp");
    /** Each further loaf earns 3, 1.75 and -0.75 from 0, 60 and 80 on, and each bun 2 and 0.5 from 0 and 50 on. */
    private static final Path BAKERY = Run.example("smps/bakery.cor");

    private static final double BAKERY_OPTIMUM = -(60 * 3 + 20 * 1.75 + 50 * 2 + 20 * 0.5);

    @TempDir
    Path folder;

    @Test
    void solveShowsDecisionObjectiveSchemeAndReason() {
        Run run = Run.of("solve", POWER)
                .exits(0)
                .prints("Objective +445\\.936528\n")
                .prints("True optimum .*proven")
                .prints("Scheme +exact.*\nWhy +\\S+")
                .prints("capacity\\[4] +\\d");
        assertEquals("", run.err());
    }

    @Test
    void verboseLogsIterationsAndChoicesAndLeavesTheResultAlone() {
        Run logged = Run.of("solve", BAKERY, "--verbose", "--json").exits(0);
        assertEquals(
                Run.of("solve", BAKERY, "--json").json().get("x"), logged.json().get("x"));
        for (String line : List.of("scheme exact. ", "iteration 1, objective ", "bounds ")) {
            assertTrue(logged.err().contains(" s  " + line), logged.err());
        }
    }

    @Test
    void solveAsJson() {
        JsonObject json = Run.of("solve", BAKERY, "--json").exits(0).json();
        assertEquals(
                List.of(
                        "status",
                        "objective",
                        "estimate",
                        "x",
                        "bounds",
                        "gap",
                        "scheme",
                        "iterations",
                        "stages",
                        "seconds",
                        "diagnostics"),
                List.copyOf(json.keySet()));
        assertEquals("optimal", json.get("status").getAsString());
        assertEquals(BAKERY_OPTIMUM, json.get("objective").getAsDouble(), 1e-6);
        assertEquals(80, json.getAsJsonObject("x").get("BREAD").getAsDouble(), 1e-4);
        assertEquals("proven", json.getAsJsonObject("bounds").get("kind").getAsString());
        assertFalse(json.getAsJsonObject("bounds").has("confidence"));
    }

    @Test
    void theSeedChangesASampleAndTheThreadsDoNot() {
        assertEquals(
                sampled("--threads=1").number("recourse"),
                sampled("--threads=3").number("recourse"));
        assertNotEquals(
                sampled("--seed=1").number("recourse"), sampled("--seed=2").number("recourse"));
        JsonObject error = sampled("--seed=1").json().getAsJsonObject("error");
        assertEquals("statistical", error.get("kind").getAsString());
        assertEquals(0.95, error.get("confidence").getAsDouble());
    }

    @ParameterizedTest
    @ValueSource(strings = {"2,5,5,6", "capacity[4]=6, capacity[2] = 5,capacity[3]=5,capacity[1]=2"})
    void evaluateAtAPoint(String point) {
        Run run = Run.of("evaluate", POWER, "--at", point, "--json").exits(0);
        assertEquals(273.81875, run.number("recourse"), 1e-8);
        assertEquals(273.81875 + 171, run.number("objective"), 1e-8);
        assertEquals(
                -10.61875,
                run.json().getAsJsonObject("gradient").get("capacity[3]").getAsDouble(),
                1e-8);
        run.complains("warning: .*spend");
    }

    @Test
    void aMissedToleranceIsALimitWithAResult() {
        Object[] arguments = {"evaluate", POWER, "--at=2,5,5,6", "--scheme=sample(n = 64)", "--tol=1e-9", "--json"};
        Run run = Run.of(arguments).exits(4).complains("tolerance-not-reached");
        assertFalse(run.json().get("reached").getAsBoolean());
        assertEquals(273.81875, run.number("recourse"), 1);
        arguments[4] = "--tol=0.1";
        assertTrue(Run.of(arguments).exits(0).json().get("reached").getAsBoolean());
    }

    @Test
    void evaluateAtASolution() throws IOException {
        Path best = Files.writeString(
                folder.resolve("best"), Run.of("solve", BAKERY, "--json").out());
        assertEquals(
                BAKERY_OPTIMUM,
                Run.of("evaluate", BAKERY, "--at", best, "--json").exits(0).number("objective"),
                1e-6);
        Run.of("evaluate", BAKERY).exits(0).prints("Objective +-325\n").prints("Gradient of recourse");
    }

    @Test
    void dataOverridesAndTheModelsSchemeAreUsed() throws IOException {
        Path model = Files.writeString(folder.resolve("m.sp"), """
                param price; param top;
                random d ~ Uniform(0, top);
                var x >= 0; recourse var y >= 0;
                minimize cost: x + price * y;
                s.t. meet: x + y >= d;
                approximate using sample(n = 64);
                """);
        Path data = Files.writeString(folder.resolve("m.dat"), "data; param price := 2; param top := 4; end;");
        Run.of("solve", model, "--data", data).exits(0).prints("Scheme +sample\\(n = 64");
        // At x = 4, the cost is 4 + 2 * 16 / 16.
        Run exact = Run.of("solve", model, "--data", data, "--set", "top=8", "--scheme", "exact", "--json");
        assertEquals(6, exact.exits(0).number("objective"), 1e-6);
    }

    @ParameterizedTest
    @EnumSource
    void exportsKeepTheOptimum(OtherSolver solver) throws IOException {
        Path file = folder.resolve("out file.mps");
        Run.of("export", Run.example("farmer-scenarios.sp"), "-o", file)
                .exits(0)
                .prints("Accuracy +exact");
        assertEquals(-108390, solver.solve(file), 1e-3);
        Run.of("export", BAKERY, "-o", file).exits(0);
        assertEquals(BAKERY_OPTIMUM, solver.solve(file), 1e-6);
        Run sampled = Run.of("export", POWER, "--scheme", "sample(n=256)", "-o", file, "--json")
                .exits(0);
        assertEquals(256, sampled.number("scenarios"));
        assertEquals(4 + 12 * 256, sampled.number("columns"));
        assertEquals(445.93652793, solver.solve(file), 1);
    }

    @Test
    void anInterruptedSolvePrintsItsBestDecision() {
        Object[] arguments = {"solve", POWER, "--threads=1", "--json"};
        AtomicInteger polls = new AtomicInteger();
        Run.of(false, () -> polls.incrementAndGet() < 0, arguments).exits(0);
        polls.set(polls.get() / 2);
        Run run = Run.of(false, () -> polls.decrementAndGet() < 0, arguments).exits(4);
        assertEquals("limit", run.json().get("status").getAsString());
        assertTrue(run.number("objective") >= 445.9365279);
    }

    @Test
    void theProgressLineIsErased() {
        Run run = Run.of(true, () -> false, new Object[] {"solve", BAKERY}).exits(0);
        assertTrue(run.err().contains("reading") && run.err().endsWith("\r\033[K"), run.err());
    }

    @Test
    void checkCountsTheStages() {
        Run.of("check", POWER)
                .exits(0)
                .prints("First stage +4 variables, 1 constraint\nSecond stage +12 variables, 7 c");
    }

    @Test
    void examplesHaveOnlyTheirKnownWarnings() throws IOException {
        try (var files = Files.walk(Run.example(""))) {
            List<Path> models = files.filter(file -> file.toString().matches(".*\\.(sp|cor)"))
                    .toList();
            assertFalse(models.isEmpty());
            // The paper's model has no slack for unserved demand, and a normal demand can be negative.
            Map<Path, List<String>> warnings = Map.of(
                    Run.example("power.sp"), List.of("incomplete-recourse"),
                    Run.example("newsvendor.sp"), List.of("conditioned-tail"));
            for (Path model : models) {
                assertEquals(
                        warnings.getOrDefault(model, List.of()),
                        Run.objects(Run.of("check", model, "--json").exits(0).json(), "diagnostics").stream()
                                .map(found -> found.get("code").getAsString())
                                .toList(),
                        model.toString());
            }
        }
    }

    @Test
    void helpListsTheCatalogueAndVersionIsFilledIn() {
        Run.of("--version").exits(0).prints("^sdapprox \\d+\\.\\d+");
        Run.of("--help").exits(0).prints("(?s)check.*solve.*evaluate.*export.*Exit codes");
        Run help = Run.of("solve", "--help").exits(0);
        Catalogue.entries().forEach(entry -> help.prints(Pattern.quote(entry.usage())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"check", "solve", "evaluate", "bases", "compare", "export", "schemes"})
    void theExamplesInHelpRun(String command) throws IOException, InterruptedException {
        List<String> examples = Run.of(command, "--help")
                .out()
                .lines()
                .filter(line -> line.startsWith("  sdapprox "))
                .toList();
        assertFalse(examples.isEmpty());
        Shell shell = Shell.in(folder);
        for (String example : examples) {
            shell.run(example.strip()).exits(0);
        }
    }

    private static Run sampled(String option) {
        return Run.of("evaluate", POWER, "--at", "2,5,5,6", "--scheme", "sample(n=512, sequence=mc)", option, "--json")
                .exits(0);
    }
}
