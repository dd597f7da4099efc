package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateTest {
    private static final String STOCK = """
            var stock >= 0;
            recourse var short >= 0;
            minimize cost: stock + 4 * short;
            s.t. meet: stock + short >= demand;
            """;

    private static final String NORMAL = "random demand ~ Normal(100, 20);\n" + STOCK;

    private static final String WEATHER = """
            random weather ~ Discrete('dry': 0.2, 'wet, "very"': 0.5, '=cmd': 0.3);
            random noise ~ Normal(0, 5);
            random demand = max(0, (if weather = 'dry' then 10 else 50) + noise);
            """ + STOCK;

    @TempDir
    Path folder;

    private Path output() {
        return folder.resolve("runs.csv");
    }

    private Run simulate(String model, Object... options) throws IOException {
        Path file = Files.writeString(folder.resolve("model.sp"), model);
        return Run.of(Stream.concat(Stream.of("simulate", file, "-o", output()), Stream.of(options))
                .toArray());
    }

    private Run replay(String model, String history) throws IOException {
        return simulate(model, "--at", 20, "--from", Files.writeString(folder.resolve("history.csv"), history));
    }

    private List<CSVRecord> rows() throws IOException {
        return CSVParser.parse(
                        Files.readString(output()),
                        CSVFormat.RFC4180.builder().setHeader().get())
                .getRecords();
    }

    private static double number(CSVRecord row, String column) {
        return Double.parseDouble(row.get(column));
    }

    @Test
    void eachRowHasItsOutcomesRecourse() throws IOException {
        JsonObject json =
                simulate(NORMAL, "--at", 110, "-n", 4000, "--json").exits(0).json();
        List<CSVRecord> rows = rows();
        assertEquals(4000, rows.size());
        assertEquals("demand,short,cost", Files.readAllLines(output()).get(0));
        for (CSVRecord row : rows) {
            assertEquals(Math.max(0, number(row, "demand") - 110), number(row, "short"), 1e-9);
            assertEquals(110 + 4 * number(row, "short"), number(row, "cost"), 1e-9);
        }
        assertEquals(
                100,
                rows.stream()
                        .mapToDouble(row -> number(row, "demand"))
                        .average()
                        .orElseThrow(),
                4 * 20 / Math.sqrt(4000));
        assertEquals(
                rows.stream().mapToDouble(row -> number(row, "cost")).average().orElseThrow(),
                json.getAsJsonObject("objective").get("mean").getAsDouble(),
                1e-9);
    }

    @Test
    void theRowsDependOnTheSeedAlone() throws IOException {
        simulate(WEATHER, "--at", 20, "-n", 9000, "--threads", 1).exits(0);
        String all = Files.readString(output());
        simulate(WEATHER, "--at", 20, "-n", 9000, "--threads", 3).exits(0);
        assertEquals(all, Files.readString(output()));
        simulate(WEATHER, "--at", 20, "-n", 5).exits(0);
        assertTrue(all.startsWith(Files.readString(output())));
        simulate(WEATHER, "--at", 20, "-n", 5, "--seed", 2).exits(0);
        assertFalse(all.startsWith(Files.readString(output())));
    }

    @Test
    void itsOwnOutputIsAFileOfOutcomes() throws IOException {
        simulate(WEATHER, "--at", 20, "-n", 50).exits(0);
        assertEquals(
                Set.of("dry", "wet, \"very\"", "'=cmd"),
                rows().stream().map(row -> row.get("weather")).collect(Collectors.toSet()));
        String first = Files.readString(output());
        assertEquals("", replay(WEATHER, first).exits(0).err());
        assertEquals(first, Files.readString(output()));
    }

    @Test
    void historyCarriesItsOtherColumns() throws IOException {
        replay(NORMAL, "Sales\n\nweek ending;Demand;note\n2024-01-07;25,5;=1+1\n2024-01-14;-3;\"a;b\"\n")
                .exits(0)
                .prints("Carried +week ending and note");
        assertEquals(
                "\"week ending\",note,demand,short,cost\n"
                        + "2024-01-07,\"'=1+1\",25.5,5.5,42\n2024-01-14,\"a;b\",-3,0,20\n",
                Files.readString(output()));
    }

    @Test
    void anyColumnsThatDetermineTheDataWillDo() throws IOException {
        replay(WEATHER, "weather,noise\ndry,-15\n=cmd,1\n").exits(0);
        assertEquals(
                "weather,noise,demand,short,cost\ndry,-15,0,0,20\n\"'=cmd\",1,51,31,144\n", Files.readString(output()));
        replay(WEATHER, "demand\n23\n").exits(0);
        assertEquals("weather,noise,demand,short,cost\n,,23,3,32\n", Files.readString(output()));
        String pair = """
                param spread{i in 1..2, j in 1..2} := if i = j then 4 else 1;
                random part{1..2} ~ MultiNormal(10, spread);
                random demand = part[1] + part[2];
                """ + STOCK;
        replay(pair, "demand,part[2],part[3]\n30,12,0\n")
                .exits(0)
                .complains("no random value part\\[3\\].*unknown-column");
        assertEquals(18, number(rows().get(0), "part[1]"), 1e-12);
        assertEquals(10, number(rows().get(0), "short"), 1e-12);
        replay(pair, "part[1],part[2],demand\n1,2,3\n1,2,4\n").exits(1).complains("history.csv:3:5: .*make it 3");
        replay(pair, "part[1]\n1\n").exits(1).complains("history.csv:1:1: .*depend on part\\[2\\] and demand");
        replay("random demand ~ DiscreteUniform(1, 3);\n" + STOCK, "demand\n22.5\n")
                .exits(0);
        assertEquals(2.5, number(rows().get(0), "short"));
    }

    @Test
    void aBadFileIsNamedAndLeavesTheOldOutput() throws IOException {
        Files.writeString(output(), "old");
        replay(NORMAL, "demand\n1\nmany\n")
                .exits(1)
                .complains("history.csv:3:1: error: demand needs a number, not 'many'");
        replay(NORMAL, "day,demand\n1,\n").exits(1).complains("history.csv:2:3: .*this field is empty");
        replay(NORMAL, "day,demand\n1,2,3\n").exits(1).complains("history.csv:2:1: .*3 fields");
        replay(NORMAL, "day,sales\n1,2\n").exits(1).complains("history.csv:1:1: .*depend on demand");
        replay(NORMAL, "demand,demand\n1,2\n").exits(1).complains("two columns");
        replay(NORMAL, "demand\n").exits(1).complains("no rows");
        replay(NORMAL, "").exits(1).complains("the file is empty");
        replay(WEATHER, "weather,noise\nhail,0\n")
                .exits(1)
                .complains("history.csv:2:1: .*'hail' is no outcome of weather");
        simulate(NORMAL, "--from", output()).exits(1);
        simulate(NORMAL, "--from", "a.csv", "-n", 5).exits(2).complains("leave out -n");
        simulate(NORMAL, "-n", 0).exits(2);
        assertEquals("old", Files.readString(output()));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(3, files.count());
        }
    }

    @Test
    void anInfeasibleOutcomeIsAMarkedRow() throws IOException {
        String capped = NORMAL.replace("short >= 0", "short >= 0, <= 5");
        replay(capped, "demand\n22\n26\n").exits(0).prints("Infeasible +1 row ").prints("mean 28,");
        assertEquals("demand,short,cost\n22,2,28\n26,,infeasible\n", Files.readString(output()));
        JsonObject json = simulate(capped, "--at", -500, "-n", 3, "--json")
                .exits(0)
                .complains("infeasible-decision")
                .json();
        assertEquals(3, json.get("infeasible").getAsInt());
        assertFalse(json.has("objective"));
    }

    @Test
    void theOptimumIsTheDefaultAndRiskAddsNoColumn() throws IOException {
        String model = "random demand ~ Uniform(0, 100);\n" + STOCK;
        assertEquals(
                75,
                simulate(model, "--json")
                        .exits(0)
                        .json()
                        .getAsJsonObject("x")
                        .get("stock")
                        .getAsDouble(),
                1e-6);
        assertEquals(1000, rows().size());
        simulate(model + "risk cvar(0.9, 0.5);\n", "--at", 80, "-n", 1).exits(0);
        assertEquals("demand,short,cost", Files.readAllLines(output()).get(0));
    }
}
