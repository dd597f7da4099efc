package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sdapprox.dsl.ModelLoader;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.scheme.SchemeEntry;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.compare.Comparer;
import org.sdapprox.engine.solve.compare.Comparison;

class CompareTest {
    private static final Path POWER = Run.example("power.sp");
    private static final String ONE_RUN = "--scheme=sample(n = 16)";

    @TempDir
    Path folder;

    @Test
    void aRunIsWhatEvaluateGivesAndItsErrorIsTheDistanceFromTheTruth() {
        JsonObject json = Run.of("compare", POWER, "--at=2,5,5,6", "--scheme=sample(sequence = lhs)", "--json")
                .exits(0)
                .json();
        assertTrue(json.getAsJsonObject("reference").get("exact").getAsBoolean());
        List<JsonObject> runs = Run.objects(json, "runs");
        runs.forEach(
                run -> assertEquals("sample(sequence = lhs)", run.get("series").getAsString()));
        JsonObject run = runs.get(1);
        assertEquals(64, run.get("effort").getAsDouble());
        Run single = Run.of(
                "evaluate", POWER, "--at=2,5,5,6", "--scheme", run.get("spec").getAsString(), "--json");
        JsonObject error = run.getAsJsonObject("error");
        assertEquals(
                Math.abs(single.number("recourse") - 273.81875),
                error.get("value").getAsDouble(),
                1e-9);
        assertEquals(
                single.gradientError(-4.21875, -1.59375, -10.61875, 0),
                error.get("gradient").getAsDouble(),
                1e-9);
        assertEquals(single.json().get("error"), run.get("stated"));
    }

    @Test
    void everySchemeIsRunOrGivenAReasonAndAMaximisationKeepsItsSense() throws IOException {
        Path model = Files.writeString(folder.resolve("model.sp"), """
                random price ~ Discrete(1: 0.5, 3: 0.5);
                var x; recourse var y;
                maximize profit: price * y;
                s.t. have: y <= x;
                """);
        JsonObject json = Run.of("compare", model, "--at=5", "--json").exits(0).json();
        assertEquals(10, json.getAsJsonObject("reference").get("recourse").getAsDouble(), 1e-12);
        Set<String> seen = new HashSet<>();
        for (JsonObject run : Run.objects(json, "runs")) {
            seen.add(run.get("scheme").getAsString());
            // The recourse is x times the mean price.
            double price = run.get("recourse").getAsDouble() / 5;
            assertEquals(
                    Math.abs(price - 2),
                    run.getAsJsonObject("error").get("gradient").getAsDouble(),
                    1e-9);
        }
        for (JsonObject skipped : Run.objects(json, "skipped")) {
            seen.add(skipped.get("series").getAsString().replaceAll("\\(.*", ""));
            assertFalse(skipped.get("reason").getAsString().isBlank());
        }
        assertEquals(Catalogue.entries().stream().map(SchemeEntry::name).collect(Collectors.toSet()), seen);
    }

    @Test
    void withoutAnExactValueTheReferenceIsNamedWithItsError() throws IOException {
        Path model = Files.writeString(folder.resolve("model.sp"), """
                random price ~ Uniform(1, 3);
                var x; recourse var y >= 0; recourse var z >= 0;
                minimize cost: price * y + 2 * z;
                s.t. meet: y + z + x >= 1;
                """);
        JsonObject json = Run.of("compare", model, "--at=0", "--scheme=exact", "--time-limit=4", "--json")
                .exits(0)
                .json();
        JsonObject reference = json.getAsJsonObject("reference");
        assertFalse(reference.get("exact").getAsBoolean());
        double error = reference.getAsJsonObject("error").get("value").getAsDouble();
        assertTrue(error > 0 && error < 1e-3);
        assertEquals(1.75, reference.get("recourse").getAsDouble(), 3 * error);
        assertTrue(
                Run.objects(json, "skipped").get(0).get("reason").getAsString().contains("price"));
    }

    @Test
    void aKinkIsPointedOut() {
        // With 80 acres of corn, the mean yield meets the need exactly.
        Path farmer = Run.example("farmer-scenarios.sp");
        Run.of("compare", farmer, "--at=170,80,250", ONE_RUN).exits(0).complains("\\[kink]");
        assertEquals(
                "",
                Run.of("compare", farmer, "--at=170,81,249", ONE_RUN).exits(0).err());
    }

    @Test
    void aCancelledComparisonKeepsItsRuns() {
        Progress progress = new Progress() {
            private volatile boolean cancelled;

            @Override
            public void report(String message) {
                cancelled |= message.contains("n = 256");
            }

            @Override
            public boolean cancelled() {
                return cancelled;
            }
        };
        Comparison comparison = Comparer.compare(
                ModelLoader.load(POWER, List.of(), Map.of()).whole().flat(),
                List.of(Catalogue.parse("sample", Location.NONE)),
                new double[] {2, 5, 5, 6},
                Settings.defaults().withProgress(progress));
        assertFalse(comparison.complete());
        assertEquals(4, comparison.series().size());
        for (Comparison.Series series : comparison.series()) {
            assertTrue(series.runs().stream().allMatch(run -> run.effort() < 256));
            assertTrue(
                    series.notes().get(0).matches("no run at n = .*256, .*cancelled"),
                    series.notes().get(0));
        }
    }

    @Test
    void thePageStandsAloneAndKeepsNamesAsText() throws IOException {
        Path model = Files.writeString(folder.resolve("a&b.sp"), """
                set I := {"<script>alert(1)</script>", "b"};
                random d{I} ~ Uniform(0, 1);
                var x; recourse var y >= 0;
                minimize cost: y;
                s.t. meet: x + y >= sum{i in I} d[i];
                """);
        Path file = folder.resolve("page.html");
        Run.of("compare", model, "--at=1", "--scheme=exact", "--scheme=sample(sequence = mc)", "--html", file)
                .exits(0)
                .prints("Wrote");
        String page = Files.readString(file);
        assertTrue(page.contains("a&amp;b.sp") && page.contains("&lt;script&gt;"));
        assertEquals(2, page.split("class='region'", -1).length - 1);
        assertFalse(Pattern.compile("<script|src=|href=|url\\(|NaN|Infinity")
                .matcher(page)
                .find());
    }

    @Test
    void aWrongMapOrTargetLosesNothing() throws IOException {
        Path file = Files.writeString(folder.resolve("page.html"), "before");
        Run.of("compare", POWER, "--at=2,5,5,6", ONE_RUN, "--html", file, "--map=demand[1],demand[9]")
                .exits(1)
                .complains("out of demand\\[1], demand\\[2] and demand\\[3]");
        assertEquals("before", Files.readString(file));
        Run.of("compare", POWER, "--at=2,5,5,6", "--map=demand[1]").exits(2).complains("needs --html");
        Path model = Files.copy(POWER, folder.resolve("power.sp"));
        Run.of("compare", model, "--at=2,5,5,6", "--html", model).exits(1).complains("is an input");
    }

    @Test
    void schemesListsTheCatalogueWithDefaultsThatParse() {
        List<JsonObject> schemes =
                Run.objects(Run.of("schemes", "--json").exits(0).json(), "schemes");
        assertEquals(Catalogue.entries().size(), schemes.size());
        Run text = Run.of("schemes").exits(0);
        for (JsonObject scheme : schemes) {
            String spec = scheme.get("spec").getAsString();
            assertEquals(spec, Catalogue.parse(spec, Location.NONE).toString());
            text.prints(Pattern.quote(spec));
            for (JsonObject option : Run.objects(scheme, "options")) {
                String setting = option.get("name").getAsString() + " = "
                        + option.get("default").getAsString();
                String name = scheme.get("name").getAsString();
                assertTrue(Catalogue.parse(name + "(" + setting + ")", Location.NONE)
                        .toString()
                        .contains(setting));
                text.prints("\n  " + option.get("name").getAsString() + " ");
            }
        }
    }
}
