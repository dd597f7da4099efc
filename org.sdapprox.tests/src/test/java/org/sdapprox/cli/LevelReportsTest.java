package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands show of service levels. */
class LevelReportsTest {
    /** The optimum is 100 times the level, at a cost of 2 each. */
    private static final String COVER = """
            param level default 0.9;
            random load ~ Uniform(0, 100);
            var spare >= 0, <= 95;
            minimize cost: 2 * spare;
            s.t. cover: probability(spare >= load) >= level;
            """;

    /** The mean shortage is (100 - stock)^2 / 200, so the stock is 80, and a unit less of shortage takes 5 more. */
    private static final String FILL = """
            random demand ~ Uniform(0, 100);
            var stock >= 0;
            recourse var short >= 0;
            minimize cost: stock + 0.5 * short;
            s.t. meet: stock + short >= demand;
            s.t. fill: expectation(short) <= 2;
            """;

    @TempDir
    Path folder;

    private Run run(String command, String model, Object... options) throws IOException {
        Path file = Files.writeString(folder.resolve("model.sp"), model);
        return Run.of(
                Stream.concat(Stream.of(command, file), Stream.of(options)).toArray());
    }

    private static double number(JsonObject json, String... path) {
        JsonObject inner = json;
        for (int step = 0; step < path.length - 1; step++) {
            inner = inner.getAsJsonObject(path[step]);
        }
        return inner.get(path[path.length - 1]).getAsDouble();
    }

    private Path output() {
        return folder.resolve("out.csv");
    }

    private List<CSVRecord> rows() throws IOException {
        return CSVParser.parse(
                        Files.readString(output()),
                        CSVFormat.RFC4180.builder().setHeader().get())
                .getRecords();
    }

    private static double cell(CSVRecord row, String column) {
        return Double.parseDouble(row.get(column));
    }

    @Test
    void aSolveGivesEachProbabilityAndItsPrice() throws IOException {
        Path page = folder.resolve("page.html");
        String model = COVER.replace("cover:", "cover{s in {'<b>'}}:");
        JsonObject json = run("solve", model, "--json", "--html", page).exits(0).json();
        String name = json.getAsJsonObject("chances").keySet().iterator().next();
        assertEquals(0.9, number(json, "chances", name, "probability"), 1e-9);
        assertEquals(0.9, number(json, "chances", name, "required"));
        assertEquals(2, number(json, "chances", name, "price"), 1e-6);
        String markup = Files.readString(page);
        assertTrue(markup.contains("Service levels") && markup.contains("&lt;b&gt;"), markup);
        assertFalse(markup.contains("<b>"));
        assertTrue(markup.contains("The objective is 180 at every outcome"), markup);
        assertFalse(markup.contains("Cumulative probability"));
    }

    @Test
    void theValueOfALevelSaysWhenItIsAnEstimate() throws IOException {
        assertEquals(
                "", run("solve", COVER + "solve; display cover.val;").exits(0).err());
        String model = """
            random load{1..5} ~ Normal(0, 1), correlation 0.5;
            var spare;
            minimize cost: spare;
            s.t. cover: probability(forall{i in 1..5} spare >= load[i]) >= 0.9;
            solve;
            display cover.val;
            """;
        run("solve", model).exits(0).complains(":6:9: warning: 'cover.val' is an estimate.*95%.*estimated-value");
    }

    @Test
    void aNearMissIsNotRoundedToTheLevel() throws IOException {
        Run run = run("evaluate", COVER, "--at", 89.99997).exits(0).prints("cover +0.8999997 +0.9 +no ");
        assertFalse(run.out().contains("ecourse"), run.out());
        JsonObject cover = run("evaluate", COVER, "--at", 91, "--json")
                .json()
                .getAsJsonObject("chances")
                .getAsJsonObject("cover");
        assertTrue(cover.get("met").getAsBoolean());
        assertFalse(cover.has("price"));
    }

    @Test
    void aShortenedTableKeepsWhatIsMissed() throws IOException {
        String model = COVER.replace(
                "cover: probability(spare >= load) >= level",
                "cover{i in 1..45}: probability(spare >= load) >= i / 50");
        run("evaluate", model, "--at", 89).exits(0).prints("cover\\[45] +0.89 +0.9 +no .*\nNot shown: 5 more rows");
    }

    @Test
    void theOutcomesHaveTheModelsCostsAndNoTieBreak() throws IOException {
        JsonObject json = run("solve", FILL, "--outcomes", "--measures", "--json")
                .exits(0)
                .json();
        assertEquals(2, number(json, "expectations", "fill", "mean"), 1e-6);
        assertEquals(5 - 0.5, number(json, "expectations", "fill", "price"), 1e-3);
        assertEquals(0.2, number(json, "outcomes", "short", "positive"), 1e-6);
        assertEquals(81, number(json, "distribution", "mean"), 1e-6);
        assertEquals(
                0,
                json.getAsJsonObject("duals").size()
                        + json.getAsJsonObject("measures").size());
        run("simulate", FILL, "--at", 80, "-n", 50, "-o", output()).exits(0);
        for (CSVRecord row : rows()) {
            assertEquals(80 + 0.5 * Math.max(0, cell(row, "demand") - 80), cell(row, "cost"), 1e-10);
        }
    }

    @Test
    void aRecourseThatIsNotTheCheapestIsRefused() throws IOException {
        String model = FILL.replace("0.5 * short", "3 * buy")
                .replace("stock + short", "stock + short + buy")
                .replace("minimize", "recourse var buy >= 0;\nminimize");
        run("simulate", model, "--at", 50, "-o", output())
                .exits(1)
                .complains("simulate cannot show the recourse under fill");
    }

    @Test
    void aSimulatedRowShowsTheRecourseThatMeetsItsCondition() throws IOException {
        String model = """
                random north ~ Uniform(0, 100);
                random south ~ Uniform(0, 100);
                var plant >= 0;
                recourse var flow >= -20, <= 20;
                minimize cost: plant;
                s.t. served: probability(plant - flow >= north and plant + flow >= south) >= 0.9;
                s.t. sure: probability(plant >= 0.7 * north) >= 1;
                """;
        Path history =
                Files.writeString(folder.resolve("history.csv"), "north,south\n70,45\n45,70\n85,10\n70,55\n90,0\n");
        run("simulate", model, "--at", 60, "--from", history, "-o", output())
                .exits(0)
                .prints("served holds in 2 of 5 rows, a share of 0.4")
                .prints("sure holds in 4 of 5 rows.*level is 1\n");
        List<CSVRecord> rows = rows();
        assertEquals(
                List.of("1", "1", "0", "0", "0"),
                rows.stream().map(row -> row.get("served")).toList());
        assertEquals(-12.5, cell(rows.get(0), "flow"), 2.5 + 1e-9);
        assertEquals(12.5, cell(rows.get(1), "flow"), 2.5 + 1e-9);
        Files.writeString(history, "north\n70\n");
        run("simulate", model, "--at", 60, "--from", history, "-o", output())
                .exits(1)
                .complains("depend on south");
    }

    /** Serving costs twice the load, or else 2 whatever the load, so that a lot must decide which 60% are served. */
    @Test
    void aSimulationGivesUpTheDearestOutcomes() throws IOException {
        String model = """
            random load ~ Uniform(0, 100);
            var plant >= 0;
            recourse var made >= 0;
            maximize gain: -plant - 2 * made;
            s.t. limit: made <= plant;
            s.t. served: probability(made >= load) >= 0.6;
            """;
        run("simulate", model, "--at", 90, "-n", 200, "-o", output()).exits(0);
        for (CSVRecord row : rows()) {
            double made = cell(row, "load") <= 60 ? cell(row, "load") : 0;
            assertEquals(made, cell(row, "made"), 1e-9);
            assertEquals(Math.signum(made), cell(row, "served"));
            assertEquals(-90 - 2 * made, cell(row, "gain"), 1e-9);
        }
        String even = model.replace("made >= load", "made >= 1 and plant >= load");
        JsonObject json = run("simulate", even, "--at", 90, "-n", 2000, "-o", output(), "--json")
                .exits(0)
                .json();
        assertEquals(0.6, number(json, "chances", "served", "share"), 0.04);
    }

    @Test
    void aSweepOfTheLevelHasARowForOneThatCannotBeMet() throws IOException {
        run("sweep", COVER, "--over", "level=0.5,0.99", "-o", output())
                .exits(0)
                .prints("0.5 +cover +0.5 +0.5 +yes +2 ");
        List<CSVRecord> rows = rows();
        assertEquals(0.5, cell(rows.get(0), "cover.probability"), 1e-9);
        assertEquals(2, cell(rows.get(0), "cover.price"), 1e-6);
        assertEquals(50, cell(rows.get(0), "spare"), 1e-7);
        assertEquals("infeasible", rows.get(1).get("status"));
    }

    @Test
    void aLevelMayBeAllThatBoundsTheObjective() throws IOException {
        String model = """
                random room ~ Uniform(0, 100);
                var sold >= 0;
                recourse var excess >= 0;
                maximize gain: sold;
                s.t. over: excess >= sold - room;
                s.t. fits: probability(sold <= room) >= 0.9;
                approximate using bonferroni;
                """;
        Run run = run("check", model).exits(0).prints("Levels +1 chance constraint, 0 constraints");
        assertEquals("", run.err());
    }

    @Test
    void otherCommandsRefuseUnderTheirOwnNames() throws IOException {
        for (String command : List.of("bases", "compare")) {
            run(command, COVER).exits(1).complains(command + " cannot take cover");
        }
    }
}
