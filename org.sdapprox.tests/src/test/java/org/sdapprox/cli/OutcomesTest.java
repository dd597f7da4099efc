package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sdapprox.cli.output.Terminal;

/** The statistics of the second stage, in statements and under {@code --outcomes}. */
class OutcomesTest {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private static final String STOCK = """
            var stock >= 0;
            recourse var short >= 0;
            minimize cost: stock + 4 * short;
            s.t. meet: stock + short >= demand;
            """;

    /** The best stock is 75, so the shortage is uniform up to 25 with probability 1/4. */
    private static final String UNIFORM = "random demand ~ Uniform(0, 100);\n" + STOCK;

    @TempDir
    Path folder;

    private Run solve(String model, Object... options) throws IOException {
        Path file = Files.writeString(folder.resolve("model.sp"), model);
        return Run.of(
                Stream.concat(Stream.of("solve", file), Stream.of(options)).toArray());
    }

    private Run ask(String model, String questions, Object... options) throws IOException {
        return solve(model + "solve;\ndisplay " + questions + ";\n", options).exits(0);
    }

    private static double[] numbers(Run run) {
        return run.out()
                .lines()
                .filter(line -> line.matches("-?\\d[-+.\\de]*"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** Checks answers that come without any warning, by pairs of a question and its truth. */
    private void assertExact(String model, Object... pairs) throws IOException {
        Run run = ask(
                model,
                IntStream.range(0, pairs.length / 2)
                        .mapToObj(pair -> (String) pairs[2 * pair])
                        .collect(Collectors.joining(",\n")));
        assertEquals("", run.err());
        double[] got = numbers(run);
        assertEquals(pairs.length / 2, got.length);
        for (int pair = 0; pair < got.length; pair++) {
            double truth = ((Number) pairs[2 * pair + 1]).doubleValue();
            assertEquals(truth, got[pair], 1e-6 * Math.abs(truth) + 1e-12, (String) pairs[2 * pair]);
        }
    }

    /** Checks that a sampled answer is within the error that its warning states, and that this is small. */
    private void assertSampled(String model, String question, double truth, double mostError) throws IOException {
        Run run = ask(model, question, "--no-certify");
        Matcher stated = Pattern.compile("\\+/- (\\S+) \\(with 95% confidence\\), from a sample.*estimated-value")
                .matcher(run.err());
        assertTrue(stated.find(), run.err());
        double error = Double.parseDouble(stated.group(1));
        assertEquals(truth, numbers(run)[0], error, question);
        assertTrue(error > 0 && error <= mostError, run.err());
    }

    @Test
    void piecewiseLinearFormulasComeFromTheBases() throws IOException {
        assertExact(
                UNIFORM + "var served = demand - short;\n",
                "expectation(short)",
                3.125,
                "probability(short > 0)",
                0.25,
                "probability(short >= 0)",
                1,
                "probability(short = 0)",
                0.75,
                "probability(short < 0)",
                0,
                "probability(not short <> 0 or demand > 90)",
                0.85,
                "probability(short > 5 and demand <= 90)",
                0.1,
                "probability(served >= demand)",
                0.75,
                "probability(short > expectation(short))",
                0.21875,
                "probability(meet.val > demand)",
                0.75,
                "quantile(short, 0.5)",
                0,
                "quantile(short, 0.75)",
                0,
                "quantile(short, 0.95)",
                20,
                "quantile(cost, 0.95)",
                155,
                "quantile(served, 0.9)",
                75,
                "quantile(if demand > 50 then demand + 100 else demand, 0.5)",
                50,
                "expectation(cost)",
                87.5,
                "expectation(max(short, 5))",
                7,
                "expectation(abs(stock - demand))",
                31.25,
                "expectation(short less 5)",
                2,
                "expectation(if short > 0 then demand)",
                21.875,
                "expectation(stock * short / 3)",
                78.125,
                "expectation(meet.dual)",
                1,
                "probability(meet.dual > 0)",
                0.25);
    }

    /** A stock x suffices with probability x / 100 and falls short by (100 - x)^2 / 200 on average. */
    @Test
    void aServiceLevelHasItsValueLimitAndSlope() throws IOException {
        String levels = """
                random d ~ Uniform(0, 100); var x{1..3} >= 0;
                met: probability(x[1] >= d) >= 0.9; missed: probability(x[2] < d) <= 0.05;
                short: expectation(max(0, d - x[3])) <= 2;
                """;
        String questions = "+met, +met.lb, +met.dual, +missed, +missed.ub, +missed.dual, +short, +short.dual";
        assertArrayEquals(
                new double[] {0.9, 0.9, 100, 0.05, 0.05, -100, 2, -5},
                numbers(ask(levels + "minimize cost: sum{i in 1..3} x[i];", questions)),
                1e-4);
        assertArrayEquals(
                new double[] {0.9, 0.9, -100, 0.05, 0.05, 100, 2, 5},
                numbers(ask(levels + "maximize gain: -sum{i in 1..3} x[i];", questions)),
                1e-4);
    }

    @Test
    void blocksAreSummedAndJoined() throws IOException {
        assertExact(
                """
                set I := 1..12;
                random demand{i in I} ~ Uniform(0, 4 * i);
                random price ~ LogNormal(0, 1);
                var stock{I} >= 0;
                recourse var short{I} >= 0;
                minimize cost: sum{i in I} (stock[i] + 4 * short[i]);
                s.t. meet{i in I}: stock[i] + short[i] >= demand[i];
                """,
                "expectation(sum{i in I} short[i])",
                78 / 8.0,
                "expectation(price * sum{i in I} short[i])",
                Math.exp(0.5) * 78 / 8,
                "probability(forall{i in I} short[i] = 0)",
                Math.pow(0.75, 12),
                "probability(exists{i in I: i <= 3} short[i] > 0)",
                1 - Math.pow(0.75, 3),
                "expectation(card({i in I: short[i] > 0}))",
                3,
                "expectation(sum{i in I: short[i] > 0} i)",
                78 / 4.0,
                "probability(short[1] > short[2])",
                0.25 * 0.75 + 0.25 * 0.25 * 0.25,
                "probability(max{i in 1..2} short[i] <= 0.5)",
                0.875 * 0.8125);
    }

    @Test
    void finiteModelsAreExactAtTheirAtoms() throws IOException {
        // The best stock is the demand of 'fair', which a double does not hold exactly.
        assertExact(
                """
                set W := {'poor', 'fair', 'good'};
                param level{w in W} := if w = 'poor' then 0.1 else if w = 'fair' then 0.1 * 3 else 0.7;
                param bonus{k in 1..2} := 10 * k;
                random weather ~ Discrete('poor': 0.5, 'fair': 0.3, 'good': 0.2);
                random claims ~ Poisson(2);
                random demand = level[weather];
                """ + STOCK,
                "probability(short > 0)",
                0.2,
                "probability(demand >= stock)",
                0.5,
                "probability(demand > stock)",
                0.2,
                "probability(weather <> 'poor' and short = 0)",
                0.3,
                "expectation(level[weather] * short)",
                0.2 * 0.7 * 0.4,
                "expectation(sqrt(short))",
                0.2 * Math.sqrt(0.4),
                "quantile(short, 0.8)",
                0,
                "quantile(short, 0.81)",
                0.4,
                "expectation(2 ^ claims)",
                Math.exp(2),
                "probability(claims in {1, 2})",
                4 * Math.exp(-2),
                "expectation(if claims >= 1 and claims <= 2 then bonus[claims])",
                60 * Math.exp(-2));
    }

    @Test
    void piecewiseLinearRandomValuesStayExact() throws IOException {
        assertExact(
                "random z ~ Uniform(-100, 100);\nrandom demand = max(0, z);\n" + STOCK,
                "probability(demand = 0)",
                0.5,
                "expectation(short)",
                6.25,
                "probability(short > 0 and z < 80)",
                0.15,
                "quantile(demand, 0.6)",
                20);
    }

    @Test
    void aMaximisedObjectiveKeepsItsSenseAndRiskStaysHidden() throws IOException {
        String vendor = """
                random demand ~ Uniform(0, 100);
                var order >= 60, <= 60;
                recourse var sold >= 0;
                maximize profit: 4 * sold - order;
                s.t. market: sold <= demand;
                s.t. stock: sold <= order;
                risk cvar(0.9, 0.5);
                """;
        assertExact(
                vendor,
                "expectation(profit)",
                108,
                "quantile(profit, 0.05)",
                -40,
                "expectation(market.dual)",
                2.4,
                "expectation(stock.dual)",
                1.6);
        JsonObject json = solve(vendor, "--outcomes", "--json").exits(0).json();
        assertEquals(Set.of("sold"), json.getAsJsonObject("outcomes").keySet());
        assertEquals(Set.of("market", "stock"), json.getAsJsonObject("duals").keySet());
    }

    @Test
    void otherFormulasAreSampledWithTheirError() throws IOException {
        assertSampled(UNIFORM, "expectation(short ^ 2)", 625 / 12.0, 0.05);
        assertSampled(UNIFORM, "probability(short * demand > 400)", 0.2, 1e-3);
        assertSampled(UNIFORM, "quantile(sqrt(short), 0.91)", 4, 0.01);
    }

    @Test
    void anIntegerRecourseStaysIntegerAndHasNoDuals() throws IOException {
        String trucks = """
                random load ~ DiscreteUniform(1, 10);
                var own >= 0, <= 0;
                recourse var trucks >= 0, integer;
                minimize cost: own + trucks;
                s.t. carry: own + 4 * trucks >= load;
                """;
        assertExact(trucks, "expectation(trucks)", 1.8, "probability(trucks >= 2)", 0.6, "quantile(trucks, 0.9)", 3);
        ask(trucks, "expectation(carry.dual)").complains("carry has no dual, since its recourse is integer");
        ask(
                        trucks.replace("own + trucks", "own + trucks + hired")
                                .replace("4 * trucks", "4 * trucks + 4 * hired")
                                .replace("minimize", "recourse var hired >= 0, integer; minimize"),
                        "expectation(hired)")
                .complains("not-unique");
    }

    @Test
    void rareOutcomesAreMetOrTheErrorIsUnknown() throws IOException {
        String model = """
                random storm ~ Bernoulli(1e-7);
                random part{1..5} ~ Exponential(1);
                random demand = 1e7 * storm + sum{i in 1..5} part[i];
                approximate using sample(n = 16);
                """ + STOCK.replace("stock >= 0", "stock >= 0, <= 0");
        assertSampled(model, "expectation(short)", 6, 0.02);
        ask(model, "probability(short > 1e9),\nexpectation(max(0, short - 1e9))", "--no-certify")
                .complains("is 0 \\+/- 0.0000\\d+ \\(with 95%")
                .complains("is 0 \\(error unknown\\)");
    }

    @Test
    void heavyTailsClaimNothingFalse() throws IOException {
        String pareto = "random demand ~ Pareto(10, 1.5);\n" + STOCK;
        JsonObject json = solve(pareto, "--outcomes", "--json")
                .exits(0)
                .json()
                .getAsJsonObject("outcomes")
                .getAsJsonObject("short");
        assertEquals(5 * Math.pow(4, 1 / 1.5), json.get("mean").getAsDouble(), 1e-5);
        assertEquals("Infinity", json.get("deviation").getAsString());
        ask(pareto, "expectation(short ^ 2)").complains("error unknown.*too heavy");
        ask("random demand ~ Poisson(2);\n" + STOCK, "expectation(exp(demand ^ 2 / 10))")
                .complains("error unknown.*grows so fast");
    }

    @Test
    void tiesAreNamedOnlyWhereTheyMatter() throws IOException {
        String twins = UNIFORM.replace("4 * short", "4 * short + 4 * bought")
                .replace("+ short >=", "+ short + bought >=")
                .replace("minimize", "recourse var bought >= 0; minimize");
        assertExact(
                twins,
                "expectation(short + bought)",
                3.125,
                "probability(short + bought > 0)",
                0.25,
                "expectation(meet.dual)",
                1);
        ask(twins, "expectation(short)").complains("'expectation\\(short\\)' is that of one choice.*not-unique");
        solve(twins, "--outcomes").exits(0).prints("short \\*").prints("Marked \\*");
        // At the kink the dual is anything from 0 to 4.
        ask("random demand ~ DiscreteUniform(1, 10);\n" + STOCK, "expectation(meet.dual)")
                .complains("not-unique");
    }

    @Test
    void outcomesAreReportedInAllForms() throws IOException {
        String model = "random demand ~ Normal(100, 20);\n"
                + STOCK.replace("short >= 0", "short{{'<b>'}} >= 0").replaceAll("([*+]) short", "$1 short['<b>']");
        Path page = folder.resolve("page.html");
        JsonObject json =
                solve(model, "--outcomes", "--json", "--html", page).exits(0).json();
        double score = (json.getAsJsonObject("x").get("stock").getAsDouble() - 100) / 20;
        double above = NORMAL.survivalProbability(score);
        double mean = 20 * (NORMAL.density(score) - score * above);
        double square = 400 * ((1 + score * score) * above - score * NORMAL.density(score));
        JsonObject entry = json.getAsJsonObject("outcomes").getAsJsonObject("short['<b>']");
        Map.of("mean", mean, "deviation", Math.sqrt(square - mean * mean), "positive", above)
                .forEach((name, truth) -> {
                    JsonObject error = entry.getAsJsonObject("errors").getAsJsonObject(name);
                    assertEquals("proven", error.get("kind").getAsString());
                    assertEquals(
                            truth,
                            entry.get(name).getAsDouble(),
                            error.get("error").getAsDouble(),
                            name);
                    assertTrue(error.get("error").getAsDouble() < 1e-5, name);
                });
        for (JsonObject quantile : Run.objects(entry, "quantiles")) {
            double truth = Math.max(
                    0,
                    20
                            * (NORMAL.inverseCumulativeProbability(
                                            quantile.get("level").getAsDouble())
                                    - score));
            assertEquals(truth, quantile.get("value").getAsDouble(), 1e-6);
        }
        assertEquals(
                4 * above,
                json.getAsJsonObject("duals")
                        .getAsJsonObject("meet")
                        .get("value")
                        .getAsDouble(),
                1e-9);
        String markup = Files.readString(page);
        assertTrue(markup.contains("<td>2.98308</td>") && !markup.contains("<b>"), markup);
        solve(model, "--outcomes")
                .exits(0)
                .prints("2.98308 +7.13162 +0.25 +0 +0 +19.4073")
                .prints("exact at this decision");
    }

    @Test
    void indexedStatementsShareOneSampleOnAnyNumberOfThreads() throws IOException {
        String model = UNIFORM
                + "solve;\ntable t{k in 1..40} OUT \"CSV\" \"/dev/stdout\": probability(short * short > k) ~ p;\n";
        Run one = solve(model, "--threads", 1, "--verbose").exits(0).complains("an estimate in 40 of its 40 uses");
        assertEquals(
                1,
                one.err()
                        .lines()
                        .filter(line -> line.contains("sampling the second stage"))
                        .count());
        assertEquals(0.2, numbers(one)[24], 1e-3);
        assertArrayEquals(numbers(one), numbers(solve(model, "--threads", 3).exits(0)));
    }

    @Test
    void badQuestionsCostOnlyTheirStatement() throws IOException {
        solve(UNIFORM + """
                        solve;
                        display quantile(short, 95);
                        display probability(short);
                        display expectation(1 / short);
                        display short;
                        display expectation(if short > 0 then 1 / 0);
                        display expectation(short);
                        """)
                .exits(0)
                .complains(":7:.*write 95% as 0.95")
                .complains(":8:.*needs a condition")
                .complains(":9:.*divides by zero")
                .complains(":10:.*no single value; ask for its expectation")
                .complains(":11:.*divides by zero")
                .prints("(?m)^3.125");
    }

    @Test
    void theNamesAreNotReservedAndHaveNoMeaningBeforeSolve() throws IOException {
        assertExact(
                "param quantile := 0.95;\nparam probability{i in 1..2} := i;\n" + UNIFORM,
                "quantile(short, quantile) * probability[2]",
                40);
        solve(UNIFORM + "var service = probability(short > 0);\n")
                .exits(1)
                .complains(":6:15: error: 'probability\\(...\\)' is supported only in the statements after 'solve;'");
        solve(UNIFORM + "display quantile(demand, 0.5);\n").exits(1).complains("'quantile\\(...\\)' is supported only");
    }

    @Test
    void aCancellationKeepsTheSolution() throws IOException {
        Path file =
                Files.writeString(folder.resolve("model.sp"), UNIFORM + "solve;\ndisplay expectation(short ^ 2);\n");
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(
                new PrintWriter(out),
                new PrintWriter(err),
                false,
                () -> err.toString().contains("sampling the second stage"));
        int exit = Main.run(terminal, "solve", file.toString(), "--verbose", "--outcomes");
        new Run(exit, out.toString(), err.toString())
                .exits(4)
                .prints("stock +75")
                .prints("left out, as the run was cancelled")
                .complains("skipped.*cancelled");
    }
}
