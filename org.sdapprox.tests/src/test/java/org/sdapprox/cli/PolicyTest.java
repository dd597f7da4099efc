package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The models keep a store of 10 full until the last stage, whose price is higher. So the second stage buys its demand,
 * the third buys its demand less 10, and a unit in store is worth the next stage's expected price.
 */
class PolicyTest {
    private static final Path STORED = Path.of("src/test/resources/policies").toAbsolutePath();
    private static final Path MODEL = STORED.resolve("store.sp");
    private static final Path CUTS = STORED.resolve("cuts-1.json");

    private static final String STORE = """
            var level{t in 1..3} >= 0, <= 10, suffix stage t;
            var buy{t in 2..3} >= 0, <= 1000, suffix stage t;
            minimize cost: 2 * buy[2] + 5 * buy[3];
            s.t. flow{t in 2..3}: level[t] = level[t - 1] + buy[t] - demand[t];
            """;
    private static final String TWO_POINT =
            "random demand{t in 2..3} ~ Discrete(20: 0.25, 40: 0.75), suffix stage t;\n";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static double at(JsonObject json, String field, String name) {
        return json.getAsJsonObject(field).get(name).getAsDouble();
    }

    private static Run decide(String observed) {
        return Run.of("decide", MODEL, "--policy", CUTS, "--observe", observed, "--json");
    }

    private static List<CSVRecord> rows(Path file) throws IOException {
        return CSVParser.parse(
                        Files.readString(file),
                        CSVFormat.RFC4180.builder().setHeader().get())
                .getRecords();
    }

    @ParameterizedTest
    @CsvSource({"calm, -5", "tense, -8"})
    void aStoredPolicyKnowsWhatTheChainForetells(String mood, double marginal) {
        JsonObject json =
                decide("mood[2]=" + mood + ", demand[2]=43.5").exits(0).json();
        assertEquals(2, json.get("stage").getAsInt());
        assertEquals(43.5, at(json, "x", "buy[2]"), 1e-9);
        assertEquals(10, at(json, "states", "level[2]"), 1e-9);
        assertEquals(marginal, at(json, "marginals", "level[2]"), 1e-9);
    }

    @Test
    void aStoredTableDecides() {
        JsonObject json = Run.of(
                        "decide",
                        MODEL,
                        "--set",
                        "whole=1",
                        "--policy",
                        STORED.resolve("table-1.json"),
                        "--json",
                        "--observe",
                        "mood[2]='tense',demand[2]=20",
                        "--observe",
                        "mood[3]=calm,base[3]=40")
                .exits(0)
                .json();
        assertEquals(3, at(json, "x", "lots[3]"), 1e-9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            demand[2]=43                         | still open: mood[2]; give it
            mood[2]=calm,base[2]=20              | still open: noise[2] and demand[2];
            mood[2]=glad                         | is no outcome of mood[2]
            mood[2]=calm,base[2]=30              | it is one of 20 and 40
            mood[2]=calm,demand[2]=49            | it lies between 20 and 48
            base[2]=20,noise[2]=1,demand[2]=22   | demand[2] cannot be 22
            demand[2]=many                       | needs a number
            demand[2]=1,Demand[2]=2              | given twice
            demand[4]=1                          | no random value
            """)
    void badObservationsAreNamed(String observed, String message) {
        String out = decide(observed).exits(1).out();
        assertTrue(out.contains(message), out);
    }

    /** Only the demands are given, so that the factors behind them must be found. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "random e{t in 2..3} ~ Uniform(10, 20), suffix stage t; random demand{t in 2..3} = e[t] +"
                        + " (if t > 2 then 0.5 * demand[2]);",
                "random g{t in 2..3} ~ Uniform(1, 2), suffix stage t; random demand{t in 2..3} = g[t] * (if"
                        + " t > 2 then demand[2] else 20);",
                "random a{t in 2..3} ~ Uniform(5, 9), suffix stage t; random b{t in 2..3} ~ Discrete(5:"
                        + " 0.5, 6: 0.5), suffix stage t;"
                        + " random demand{t in 2..3} = a[t] + b[t] + (if t > 2 then 0.3 * demand[2]);",
                "random a{t in 2..3} ~ DiscreteUniform(11, 14), suffix stage t; random b ~ DiscreteUniform(11, 14);"
                        + " random demand{t in 2..3} = if t = 2 then max(a[2], b) else max(a[3], demand[2]);",
                "random z{t in 2..3} ~ Uniform(2, 4), suffix stage t; random demand{t in 2..3} = max(12, exp(z[t]));"
            })
    void pathsAreFoundAgainFromTheirDemands(String random) throws IOException {
        Path model = file("model.sp", random + STORE);
        Path policy = folder.resolve("policy.json");
        Path drawn = folder.resolve("drawn.csv");
        Run.of("solve", model, "--tol", 0.1, "--policy", policy).exits(0);
        Run.of("simulate", model, "--policy", policy, "-n", 30, "-o", drawn).exits(0);
        Path given = file(
                "given.csv",
                rows(drawn).stream()
                        .map(row -> row.get("demand[2]") + "," + row.get("demand[3]") + "\n")
                        .collect(Collectors.joining("", "demand[2],demand[3]\n", "")));
        Path again = folder.resolve("again.csv");
        Run.of("simulate", model, "--policy", policy, "--from", given, "-o", again)
                .exits(0);
        for (Path file : List.of(drawn, again)) {
            assertEquals(30, rows(file).size());
            for (CSVRecord row : rows(file)) {
                double cost = 2 * Double.parseDouble(row.get("demand[2]"))
                        + 5 * (Double.parseDouble(row.get("demand[3]")) - 10);
                assertEquals(cost, Double.parseDouble(row.get("cost")), 1e-7, row.toString());
            }
        }
    }

    /** Equal prices leave many optimal decisions. The limit on buying needs feasibility cuts, or cuts a tail off. */
    @ParameterizedTest
    @ValueSource(strings = {"Uniform(0, 15)", "Uniform(995, 1005)", "Normal(960, 6)"})
    void aSavedPolicyGivesThePathsOfItsSolveOnAnyThreads(String law) throws IOException {
        Path model = file(
                "model.sp", "random demand{t in 2..3} ~ " + law + ", suffix stage t;" + STORE.replace("5 *", "2 *"));
        Path policy = folder.resolve("policy.json");
        Run.of("solve", model, "--policy", policy).exits(0);
        Path direct = folder.resolve("direct.csv");
        Path saved = folder.resolve("saved.csv");
        Run.of("simulate", model, "-n", 500, "-o", direct, "--threads", 1).exits(0);
        Run.of("simulate", model, "-n", 500, "-o", saved, "--threads", 3, "--policy", policy)
                .exits(0);
        assertEquals(Files.readString(direct), Files.readString(saved));
    }

    @Test
    void anInfeasiblePathIsMarkedAndCounted() throws IOException {
        Path model = file("model.sp", "random demand{t in 2..3} ~ Uniform(20, 40), suffix stage t;" + STORE);
        Path out = folder.resolve("out.csv");
        Path given = file("given.csv", "year,demand[2],demand[3]\n1990,30,2000\n1991,30,50\n");
        Run run =
                Run.of("simulate", model, "--from", given, "-o", out, "--json").exits(0);
        assertEquals(1, run.number("infeasible"));
        assertEquals(
                List.of(
                        "year,demand[2],demand[3],level[2],level[3],buy[2],buy[3],cost",
                        "1990,30,2000,10,,30,,infeasible",
                        "1991,30,50,10,0,30,40,260"),
                Files.readAllLines(out));
        Run.of("simulate", model, "--from", file("given.csv", "demand[2]\n30\n"), "-o", out)
                .exits(1)
                .complains("depend on demand\\[3]");
    }

    @Test
    void onlyTheModelsMeaningTiesItToAPolicy() throws IOException {
        String text = Files.readString(MODEL);
        Run.of("decide", file("moved.sp", "# A comment\n\n" + text.replace(" * ", "*")), "--policy", CUTS)
                .exits(0);
        Map<String, String> changes = Map.of(
                "variables", text.replace("<= 10", "<= 10.000001"),
                "costs", text.replace("2 * buy", "3 * buy"),
                "constraints", text.replace("+ buy[t]", "+ 0.9 * buy[t]"),
                "distributions", text.replace("0.8 else 0.2", "0.7 else 0.3"));
        for (Map.Entry<String, String> change : changes.entrySet()) {
            Run.of("decide", file("changed.sp", change.getValue()), "--policy", CUTS)
                    .exits(1)
                    .complains("differs in its " + change.getKey() + ";");
        }
        Run.of("decide", file("changed.sp", text.replace("Uniform(0, 8)", "Triangular(0, 4, 8)")), "--policy", CUTS)
                .exits(1)
                .complains("changed-model");
    }

    @Test
    void aFileMayBeLaidOutAnewButNotDamaged() throws IOException {
        String text = Files.readString(CUTS);
        Run.of(
                        "decide",
                        MODEL,
                        "--policy",
                        file(
                                "p.json",
                                new GsonBuilder().setPrettyPrinting().create().toJson(JsonParser.parseString(text))))
                .exits(0);
        Map<String, String> faults = Map.of(
                "cut short", text.substring(0, text.length() / 2),
                "checksum", text.replaceFirst("\"height\":", "\"height\":1"),
                "has version 2", text.replace("\"version\": 1", "\"version\": 2"),
                "'version' is missing", text.replace("\"version\"", "\"v\""),
                "is no policy", "{\"x\": {}}");
        for (Map.Entry<String, String> fault : faults.entrySet()) {
            Run.of("decide", MODEL, "--policy", file("p.json", fault.getValue()))
                    .exits(1)
                    .complains("p.json.*" + fault.getKey());
        }
    }

    @Test
    void aSmallTreeHasExactOutcomesAndAPage() throws IOException {
        Path page = folder.resolve("page.html");
        JsonObject json = Run.of(
                        "solve",
                        file("model.sp", TWO_POINT + STORE + "solve; printf '%g', level[1];"),
                        "--outcomes",
                        "--html",
                        page,
                        "--json")
                .exits(0)
                .json();
        assertEquals(3, json.get("stages").getAsInt());
        assertEquals(2 * 35 + 5 * 25, json.get("objective").getAsDouble(), 1e-7);
        assertEquals(4, at(json, "paths", "count"));
        JsonObject outcomes = json.getAsJsonObject("outcomes");
        assertEquals(Set.of("level[2]", "level[3]", "buy[2]", "buy[3]"), outcomes.keySet());
        assertEquals(25, at(outcomes, "buy[3]", "mean"), 1e-9);
        assertEquals(20 * Math.sqrt(0.25 * 0.75), at(outcomes, "buy[3]", "deviation"), 1e-9);
        assertEquals(0, at(outcomes, "level[3]", "positive"));
        assertArrayEquals(
                new double[] {-2, -5},
                Run.objects(json, "marginals").stream()
                        .mapToDouble(state -> state.get("mean").getAsDouble())
                        .toArray(),
                1e-9);
        assertTrue(Files.readString(page).contains("buy[3]: mean 25, median 30, 5% to 95% from 10 to 30"));
    }

    @Test
    void simulatedOutcomesLieWithinTheirErrors() {
        JsonObject json =
                Run.of("solve", MODEL, "--outcomes", "--json").exits(0).json();
        assertFalse(json.getAsJsonObject("paths").get("exact").getAsBoolean());
        JsonObject bought = json.getAsJsonObject("outcomes").getAsJsonObject("buy[3]");
        JsonObject errors = bought.getAsJsonObject("errors");
        assertTrue(at(errors, "mean", "error") < 0.05 && at(errors, "deviation", "error") < 0.05, errors.toString());
        assertEquals(24, bought.get("mean").getAsDouble(), at(errors, "mean", "error"));
        assertEquals(
                Math.sqrt(100 + 64.0 / 12), bought.get("deviation").getAsDouble(), at(errors, "deviation", "error"));
    }

    @Test
    void aSweepSolvesEachValue() throws IOException {
        Path model = file("model.sp", "param late := 5;" + TWO_POINT + STORE.replace("5 *", "late *"));
        List<JsonObject> runs = Run.objects(
                Run.of("sweep", model, "--over", "late=3,7", "--json").exits(0).json(), "runs");
        assertArrayEquals(
                new double[] {145, 245},
                runs.stream()
                        .mapToDouble(run -> run.get("objective").getAsDouble())
                        .toArray(),
                1e-7);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            evaluate                                 | 'evaluate'
            compare                                  | 'compare'
            bases                                    | 'bases'
            solve --measures                         | --measures
            solve --risk cvar(0.9,0.5)               | --risk
            solve --spark local                      | --spark
            simulate --at 1 -o never.csv             | --at
            sweep --over risk.weight=0,1             | risk.weight
            """)
    void whatTakesTwoStagesIsRefusedByName(String command, String name) {
        Run.of(Stream.concat(Stream.of(command.split(" ")), Stream.of(MODEL)).toArray())
                .exits(1)
                .complains(name + " takes at most two stages");
    }

    @Test
    void twoStagesHaveNoPolicy() {
        Path model = Run.example("newsvendor.sp");
        Run.of("solve", model, "--policy", folder.resolve("p.json")).exits(1).complains("--policy needs more than two");
        Run.of("decide", model).exits(1).complains("'decide' needs more than two");
    }
}
