package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sdapprox.dsl.api.ModelFile;
import org.sdapprox.engine.api.Bounds;
import org.sdapprox.engine.api.Options;
import org.sdapprox.engine.api.SdapproxException;
import org.sdapprox.engine.api.Status;
import org.sdapprox.engine.api.Sweep;

class SweepTest {
    /** With demand uniform up to h and a price p, the best stock is h (1 - 1/p), and costs h (1 - 1/(2p)). */
    private static final String STOCK = """
            param high default 100;
            param price := 4;
            random demand ~ Uniform(0, high);
            var stock >= 0;
            recourse var short >= 0;
            minimize cost: stock + price * short;
            s.t. meet: stock + short >= demand;
            """;

    @TempDir
    Path folder;

    private Path model(String text) throws IOException {
        return Files.writeString(folder.resolve("model.sp"), text);
    }

    private static List<JsonObject> runs(Run run) {
        return Run.objects(run.json(), "runs");
    }

    private static List<String> statuses(Run run) {
        return runs(run).stream().map(row -> row.get("status").getAsString()).toList();
    }

    private static void assertObjectives(Run run, double... expected) {
        double[] found = runs(run.exits(0)).stream()
                .filter(row -> row.has("x"))
                .mapToDouble(row -> row.get("objective").getAsDouble())
                .toArray();
        assertArrayEquals(expected, found, 1e-7);
    }

    @Test
    void sweepsWhatSetOverrides() throws IOException {
        Path file = model(STOCK);
        Run run = Run.of("sweep", file, "--over", "high=200..100 by 50", "--set", "high=1", "--json");
        assertObjectives(run, 175, 131.25, 87.5);
        JsonObject row = runs(run).get(0);
        assertEquals(1, run.number("version"));
        assertEquals(200, row.get("value").getAsDouble());
        assertEquals(150, row.getAsJsonObject("x").get("stock").getAsDouble(), 1e-3);
        assertEquals("proven", row.getAsJsonObject("bounds").get("kind").getAsString());
        assertEquals(0, row.getAsJsonObject("gap").get("value").getAsDouble(), 1e-6);
        assertObjectives(Run.of("sweep", file, "--over", "price=2,5", "--set", "high=10", "--json"), 7.5, 9);
    }

    @Test
    void formulasFollowAMemberAndTablesAreReadForEachValue() throws IOException {
        Files.writeString(folder.resolve("tops.csv"), "place,top\nnorth,1\nsouth,30\n");
        Path file = model("set R; param top{R}; param extra{R} default 0;\n"
                + "table t IN 'CSV' 'tops.csv': R <- [place], top;\n"
                + STOCK.replace("default 100", ":= sum{r in R} (top[r] + extra[r])"));
        assertObjectives(Run.of("sweep", file, "--over", "extra[north]=9,49", "--json"), 35, 70);
        Run.of("sweep", file, "--over", "extra[north]=9", "-o", folder.resolve("tops.csv"))
                .exits(1)
                .complains("overwrites-input");
        assertTrue(Files.readString(folder.resolve("tops.csv")).startsWith("place"));
    }

    @Test
    void aValueWithoutASolutionIsARow() throws IOException {
        Path file = model(STOCK + "check price != 3; var spare >= 0, <= 1; s.t. need: spare >= price - 5;");
        Run run = Run.of("sweep", file, "--over", "price=2,-1,3,7,8,4", "--json");
        assertEquals(List.of("optimal", "unbounded", "error", "infeasible", "infeasible", "optimal"), statuses(run));
        assertObjectives(run, 75, 87.5);
        run.complains("warning: at price = 3: .*check-failed").complains("warning: at price = 7 and 8: .*infeasible");
        assertEquals(3, run.json().getAsJsonArray("diagnostics").size());

        Run.of("sweep", file, "--over", "price=7,8").exits(3).prints("(?m)^8 +infeasible$");
        Run.of("sweep", file, "--over", "price=3").exits(1).complains("error: .*check-failed");
    }

    @Test
    void refusesWhatCannotBeSwept() throws IOException {
        Path file = model(STOCK);
        Run.of("sweep", file, "--over", "prize=1,2").exits(1).complains("cannot sweep prize: .*did you mean 'price'");
        Run.of("sweep", file, "--over", "stock=1,2").exits(1).complains("is not a parameter");
        Run.of("sweep", file, "--over", "price=1..1e9").exits(2).complains("at most 1,000 values");
        Run.of("sweep", file, "--over", "risk.weight=0,1").exits(1).complains("needs a level");
        Run.of("sweep", file, "--over", "price=2", "-o", folder.resolve("a.xlsx"))
                .exits(2)
                .complains("end in .csv");
        Run.of("sweep", Run.example("smps/bakery.cor"), "--over", "a=1")
                .exits(2)
                .complains("has parameters");
        Run.of("sweep", model("var x"), "--over", "a=1,2").exits(1).complains("model.sp:1:");
    }

    @Test
    void theFilesHoldEveryVariableOfAModelThatGrows() throws IOException {
        Path file = model("""
                param n;
                set S := setof{i in 1..n} '<b>,' & i;
                var gap >= 1;
                var x{S} >= 2, integer;
                minimize cost: gap + sum{s in S} x[s];
                s.t. some: gap <= n;
                """);
        Path table = folder.resolve("out.csv");
        Path page = folder.resolve("out.html");
        Run.of("sweep", file, "--over", "n=0..2", "-o", table, "--html", page).exits(0);
        List<String> lines = Files.readAllLines(table);
        assertEquals(
                "n,status,objective,estimate,lower,upper,kind,gap,model.gap,\"x['<b>,1']\",\"x['<b>,2']\"",
                lines.get(0));
        assertEquals("0,infeasible,,,,,,,,,", lines.get(1));
        assertTrue(lines.get(2).matches("1,optimal,3,3,.*,proven,.*,1,2,"), lines.get(2));
        assertTrue(lines.get(3).matches("2,optimal,5,5,.*,1,2,2"), lines.get(3));
        String markup = Files.readString(page);
        assertTrue(markup.contains("&lt;b&gt;,2") && markup.contains("<svg"));
        assertFalse(markup.contains("<b>") || markup.contains("NaN"));
    }

    @Test
    void theModelsOwnOutputIsNotRun() throws IOException {
        Path file = model(STOCK + "printf 'before'; solve; printf 'after' > 'own.txt';");
        Run run = Run.of("sweep", file, "--over", "price=2,4").exits(0);
        assertEquals(
                1, run.err().lines().filter(line -> line.contains("[not-run]")).count());
        assertFalse(run.out().contains("before") || Files.exists(folder.resolve("own.txt")));
    }

    /** The cost of a stock x is x + 4 max(0, d - x), and it is worst at the largest fifth of the demands. */
    @Test
    void theFrontierHasEachDecisionsMeanAndRisk() throws IOException {
        Path file = model(STOCK + "risk cvar(level = 0.8, weight = 0);");
        Path page = folder.resolve("out.html");
        Run run = Run.of("sweep", file, "--over", "risk.weight=0..1 by 0.25", "--json", "--html", page);
        for (JsonObject row : runs(run.exits(0))) {
            double weight = row.get("value").getAsDouble();
            double stock = row.getAsJsonObject("x").get("stock").getAsDouble();
            double shortage = Math.pow(100 - stock, 2) / 200;
            assertEquals(100 - 25 / (1 + 4 * weight), stock, 1e-3);
            assertMeasure(stock + 4 * shortage, row.getAsJsonObject("mean"));
            assertMeasure(stock + 4 * (stock < 80 ? 90 - stock : shortage / 0.2), row.getAsJsonObject("risk"));
        }
        assertEquals(5, runs(run).size());
        assertTrue(Files.readString(page).contains("Efficient frontier"));
    }

    private static void assertMeasure(double truth, JsonObject measure) {
        double error = measure.get("error").getAsDouble();
        assertTrue(error < 1e-6, measure.toString());
        assertEquals(truth, measure.get("value").getAsDouble(), error);
    }

    @Test
    void aTimeLimitLeavesRowsThatSaySo() throws IOException {
        Run run = Run.of("sweep", model(STOCK), "--over", "price=2,4", "--time-limit", "1e-9", "--json");
        assertEquals(List.of("skipped", "skipped"), statuses(run.exits(4)));
    }

    @Test
    void aCancellationKeepsTheFinishedRuns() throws IOException {
        AtomicBoolean stop = new AtomicBoolean();
        Options options = Options.defaults()
                .withProgress(line -> stop.compareAndSet(false, line.startsWith("price = 4")))
                .withCancellation(stop::get);
        Sweep sweep = ModelFile.of(model(STOCK)).sweep("price", List.of(2, 4, 5), options);
        assertEquals(Status.LIMIT, sweep.status());
        assertEquals(75, sweep.runs().get(0).solution().orElseThrow().objective(), 1e-7);
        assertEquals(
                SdapproxException.Kind.LIMIT,
                sweep.runs().get(2).failure().orElseThrow().kind());
    }

    @Test
    void theApiSweepsFilesAndWeights() throws IOException {
        ModelFile file = ModelFile.of(model(STOCK));
        List<Sweep.Run> runs =
                file.sweep("high", List.of(-1, 8), Options.defaults()).runs();
        assertEquals(
                SdapproxException.Kind.BAD_INPUT,
                runs.get(0).failure().orElseThrow().kind());
        assertEquals(7, runs.get(1).solution().orElseThrow().objective(), 1e-8);
        assertEquals(
                "invalid-override",
                assertThrows(SdapproxException.class, () -> file.sweep("low", List.of(1), Options.defaults()))
                        .code());

        Sweep.Run averse =
                file.load().frontier(0.8, List.of(1), Options.defaults()).runs().get(0);
        Bounds risk = averse.risk().orElseThrow();
        assertEquals(97.5, risk.lower(), 1e-6);
        assertEquals(97.5, risk.upper(), 1e-6);
        assertEquals(95.5, averse.mean().orElseThrow().upper(), 1e-3);
    }
}
