package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeasuresTest {
    /** The best order is 75 for a profit of 112.5; one of 50 earns 100, and a known demand earns 3 a unit. */
    private static final String VENDOR = """
            random demand ~ Uniform(0, 100);
            var order >= 0;
            recourse var sold >= 0;
            maximize profit: 4 * sold - order;
            s.t. market: sold <= demand;
            s.t. stock: sold <= order;
            """;

    @TempDir
    Path folder;

    private Path model(String text) throws IOException {
        return Files.writeString(folder.resolve("model.sp"), text);
    }

    private static JsonObject measure(Object... arguments) {
        return Run.of(Stream.concat(Stream.of("solve", "--measures", "--json"), Stream.of(arguments))
                        .toArray())
                .exits(0)
                .json();
    }

    private static double value(JsonObject json, String name) {
        return json.getAsJsonObject("measures").get(name).getAsDouble();
    }

    private static JsonObject error(JsonObject json, String name) {
        return json.getAsJsonObject("measureErrors").getAsJsonObject(name);
    }

    /** Checks that each measure is within its stated error of the truth, and that the error is small. */
    private static void assertMeasures(JsonObject json, double mostError, double... truth) {
        List<String> names = List.of("ev", "eev", "ws", "evpi", "vss");
        for (int index = 0; index < truth.length; index++) {
            String name = names.get(index);
            double error = error(json, name).get("error").getAsDouble();
            assertTrue(error <= mostError, name + " is known to " + error);
            assertEquals(truth[index], value(json, name), error + 1e-12 * Math.abs(truth[index]), name);
        }
    }

    private static void assertQuantiles(JsonObject json, DoubleUnaryOperator truth, double widest) {
        List<JsonObject> quantiles = Run.objects(json.getAsJsonObject("distribution"), "quantiles");
        assertEquals(7, quantiles.size());
        for (JsonObject quantile : quantiles) {
            double expected = truth.applyAsDouble(quantile.get("level").getAsDouble());
            double lower = quantile.get("lower").getAsDouble();
            double upper = quantile.get("upper").getAsDouble();
            assertTrue(lower - 1e-6 <= expected && expected <= upper + 1e-6, expected + " against " + quantile);
            assertTrue(upper - lower <= widest, quantile.toString());
        }
    }

    /** Birge and Louveaux, Introduction to Stochastic Programming, section 1.1. */
    @Test
    void farmerHasThePublishedMeasures() {
        JsonObject json = measure(Run.example("farmer-scenarios.sp"));
        double foresight = (167666 + 2.0 / 3 + 118600 + 59950) / 3;
        assertMeasures(json, 1e-3, -118600, -107240, -foresight, foresight - 108390, 1150);
        assertEquals("proven", error(json, "evpi").get("kind").getAsString());
        assertQuantiles(json, level -> level < 1.0 / 3 ? -167000 : level < 2.0 / 3 ? -109350 : -48820, 0);
        assertEquals(-108390, json.getAsJsonObject("distribution").get("mean").getAsDouble(), 1e-5);
    }

    @Test
    void maximisationKeepsItsSense() throws IOException {
        JsonObject json = measure(model(VENDOR));
        assertMeasures(json, 1e-6, 150, 100, 150, 37.5, 12.5);
        double order = json.getAsJsonObject("x").get("order").getAsDouble();
        assertQuantiles(json, level -> 4 * Math.min(100 * level, order) - order, 4);
    }

    /** The profit of an order x is 3x - x^2 / 50, whose slope at 40 is 1.4. */
    @Test
    void priceIsTheSlopeOfTheOptimum() throws IOException {
        Path file = model(VENDOR + "s.t. shelf: order <= 40;\nsolve;\nprintf \"price %.4f\\n\", shelf.dual;\n");
        assertEquals(1.4, measure(file).getAsJsonObject("prices").get("shelf").getAsDouble(), 1e-6);
        Run.of("solve", file, "--measures").exits(0).prints("price 1.4000").prints("shelf +1.4");
    }

    /** The means call for one lot of 41 and the distribution for two; an order x earns 3x - x^2 / 50. */
    @Test
    void integerVariablesAreNeverRelaxed() throws IOException {
        JsonObject json = measure(model(VENDOR + "var lots integer >= 0;\ns.t. whole: order = 41 * lots;\n"));
        assertEquals(3 * 41, value(json, "ev"), 1e-6);
        assertEquals(3 * 41 - 41 * 41 / 50.0, value(json, "eev"), 1e-6);
        assertEquals(3 * 41 - 3 * 41 * 41 / 50.0, value(json, "vss"), 1e-6);
        // With the demand known, the best whole number of lots; the mean over it by the midpoint rule.
        double foreseen = IntStream.range(0, 10_000)
                .mapToDouble(step -> (step + 0.5) / 100)
                .map(demand -> DoubleStream.of(0, 41, 82, 123)
                        .map(order -> 4 * Math.min(demand, order) - order)
                        .max()
                        .orElseThrow())
                .average()
                .orElseThrow();
        assertEquals(
                foreseen, value(json, "ws"), 2 * error(json, "ws").get("error").getAsDouble());
        assertTrue(error(json, "ws").get("error").getAsDouble() < 0.2);
    }

    @Test
    void riskLeavesTheMeasuresOutAndTheProfitUnadjusted() throws IOException {
        Path page = folder.resolve("page.html");
        JsonObject json = measure(model(VENDOR), "--risk", "cvar(0.8, 0.5)", "--html", page);
        assertTrue(Files.readString(page).contains("risk-adjusted"));
        assertEquals(0, json.getAsJsonObject("measures").size());
        assertTrue(error(json, "vss").get("note").getAsString().contains("cvar"));
        double order = json.getAsJsonObject("x").get("order").getAsDouble();
        assertQuantiles(json, level -> 4 * Math.min(100 * level, order) - order, 4);
    }

    @Test
    void crudeSchemeWidensTheErrorsButNeverMakesAValueNegative() throws IOException {
        for (String scheme : List.of("jensen", "edmundson_madansky", "sample(n = 64)")) {
            JsonObject json = measure(model(VENDOR), "--scheme", scheme);
            assertMeasures(json, Double.POSITIVE_INFINITY, 150, 100, 150, 37.5, 12.5);
            assertTrue(value(json, "evpi") >= 0 && value(json, "vss") >= 0, scheme);
        }
    }

    @Test
    void randomCoefficientsGiveAnIntervalForWaitAndSee() throws IOException {
        JsonObject json = measure(model("""
                random crop ~ Uniform(1, 2);
                var sown >= 0;
                recourse var bought >= 0;
                minimize cost: sown + 3 * bought;
                s.t. need: crop * sown + bought >= 1;
                """));
        assertEquals("statistical", error(json, "ws").get("kind").getAsString());
        double optimum = Math.sqrt(15) - 3;
        assertMeasures(json, 1e-4, 2.0 / 3, 11.0 / 12, Math.log(2), optimum - Math.log(2), 11.0 / 12 - optimum);
    }

    @Test
    void blocksAndFirstStageCostsShareTheirOutcome() throws IOException {
        JsonObject json = measure(model("""
                random u ~ Uniform(0, 1);
                var x >= 2;
                recourse var y;
                recourse var z;
                minimize cost: u * x + 5 * y + z + u + 10;
                s.t. one: y >= u;
                s.t. two: z >= -u;
                """));
        assertQuantiles(json, level -> 10 + 7 * level, 0.1);
    }

    @Test
    void infeasiblePlanForTheMeansIsSaidToBeSo() {
        JsonObject json = measure(Run.example("power.sp"));
        assertEquals(Double.POSITIVE_INFINITY, value(json, "eev"));
        assertEquals(Double.POSITIVE_INFINITY, value(json, "vss"));
        Run.of("solve", Run.example("power.sp"), "--measures").exits(0).prints("EEV +Infinity, as .* infeasible");
        String note = error(json, "eev").get("note").getAsString();
        assertTrue(
                note.matches("the decision for the means is infeasible: when [^:;]* can hold only if [^:;]*\\d"), note);
    }

    @Test
    void unboundedForesightIsSaidToBeSo() throws IOException {
        JsonObject json = measure(model("""
                random price ~ Uniform(-1, 3);
                var x >= 0;
                minimize cost: price * x;
                """));
        assertEquals(Double.NEGATIVE_INFINITY, value(json, "ws"));
        assertEquals(Double.POSITIVE_INFINITY, value(json, "evpi"));
        assertEquals(
                "the problem of some outcome is unbounded: in the second stage the objective improves without end"
                        + " along x for some random outcomes",
                error(json, "ws").get("note").getAsString());
    }

    /** The run is interrupted at every stage between the end of the solve and the end of the distribution. */
    @Test
    void measuresThatAreCutShortAreLeftOutAndTheSolutionStands() throws IOException {
        Path file = model(VENDOR);
        AtomicInteger polls = new AtomicInteger();
        interrupted(polls, Integer.MAX_VALUE, file).exits(0);
        int solving = polls.get();
        Map<String, Double> truth = Map.of("ev", 150.0, "eev", 100.0, "ws", 150.0, "evpi", 37.5, "vss", 12.5);
        Set<Integer> known = new TreeSet<>();
        for (int further = 0; !known.contains(truth.size()); further += 1 + further / 8) {
            Run run = interrupted(polls, solving + further, file, "--measures").exits(4);
            JsonObject json = run.json();
            assertEquals("limit", json.get("status").getAsString());
            assertEquals(112.5, run.number("objective"), 1e-6);
            assertTrue(json.getAsJsonObject("distribution")
                    .get("note")
                    .getAsString()
                    .contains("cancelled"));
            truth.forEach((name, expected) -> {
                if (json.getAsJsonObject("measures").has(name)) {
                    assertEquals(
                            expected,
                            value(json, name),
                            error(json, name).get("error").getAsDouble() + 1e-9,
                            name);
                } else {
                    assertFalse(error(json, name).get("note").getAsString().isEmpty(), name);
                }
            });
            known.add(json.getAsJsonObject("measures").size());
        }
        assertEquals(Set.of(0, 1, 3, 5), known);
    }

    /** Solves on one thread, which is told to stop once it has asked so many times. */
    private static Run interrupted(AtomicInteger polls, int patience, Object... arguments) {
        polls.set(0);
        Object[] all = Stream.concat(Stream.of("solve", "--json", "--threads", 1), Stream.of(arguments))
                .toArray();
        return Run.of(false, () -> polls.incrementAndGet() > patience, all);
    }

    @Test
    void meansMayHaveNoPlan() throws IOException {
        JsonObject json = measure(model("""
                random side ~ Discrete(-1: 0.5, 1: 0.5);
                var x >= 0;
                recourse var y >= -1, <= 1;
                minimize cost: x + y;
                s.t. reach: side * y = 1;
                """));
        assertEquals(Double.POSITIVE_INFINITY, value(json, "ev"));
        assertFalse(json.getAsJsonObject("measures").has("eev"));
        assertEquals(0, value(json, "evpi"), 1e-9);
    }

    @Test
    void pageStandsAloneAndKeepsNamesAsText() throws IOException {
        Path file =
                model("set S := {'<b>'};\nvar extra{S} >= 0;\n" + VENDOR.replace("- order", "- order - extra['<b>']"));
        Path page = folder.resolve("page.html");
        Run.of("solve", file, "--html", page).exits(0).prints("Wrote");
        String markup = Files.readString(page);
        List.of("Decision", "True optimum", "Convergence", "95% quantile", "Optimal bases", "&lt;b&gt;")
                .forEach(part -> assertTrue(markup.contains(part), part));
        List.of("EVPI", "<b>", "NaN", "<script", "http:").forEach(part -> assertFalse(markup.contains(part), part));
        Run.of("solve", file, "--html", page, "--measures").exits(0);
        assertTrue(Files.readString(page).contains("EVPI"));
    }

    @Test
    void pageNeverReplacesTheModel() throws IOException {
        Path file = model(VENDOR);
        assertTrue(Run.of("solve", file, "--html", file).exit() != 0);
        assertEquals(VENDOR, Files.readString(file));
    }
}
