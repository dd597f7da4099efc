package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.dsl.ModelLoader;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;

/** Exports from MPS and SMPS to the modelling language. */
class ConversionTest {
    private static final Path BAKERY = Run.example("smps/bakery.cor");
    private static final List<String> AWKWARD =
            List.of("in sum end 1 1e5 a.b a-b a_b a_b_var ++ -- x[1,2] größe s.t. #x /* it's Infinity ×".split(" "));

    @TempDir
    Path folder;

    private Path convert(Path source) {
        Path model = folder.resolve("model.sp");
        Run.of("export", source, "-o", model).exits(0).prints("exact");
        return model;
    }

    private static double optimum(Path model) {
        return Run.of("solve", model, "--json").exits(0).number("objective");
    }

    private static TwoStageProblem load(Path model) {
        return ModelLoader.load(model, List.of(), Map.of()).whole().flat();
    }

    private Path smps(String core, String periods, String stoch) throws IOException {
        Files.writeString(folder.resolve("m.tim"), "TIME m\nPERIODS\n" + periods + "ENDATA\n");
        Files.writeString(folder.resolve("m.sto"), "STOCH m\n" + stoch + "ENDATA\n");
        return Files.writeString(folder.resolve("m.cor"), core);
    }

    /** Minimises the mean of y + z, where y is at least a and z at least b; both are 1 in the core. */
    private Path cover(String stoch) throws IOException {
        return smps("""
                NAME m
                ROWS
                 N cost
                 G a
                 G b
                COLUMNS
                 x cost 1
                 y cost 1 a 1
                 z cost 1 b 1
                RHS
                 RHS a 1 b 1
                BOUNDS
                 FR B y
                 FR B z
                ENDATA
                """, " x cost ONE\n y a TWO\n", stoch.replace(";", "\n") + "\n");
    }

    @Test
    void theBakeryReadsWellAndKeepsItsOptimum() throws IOException {
        Path model = convert(BAKERY);
        List<String> lines = Files.readAllLines(model);
        assertTrue(lines.contains("random RHS_DEMAND2 ~ Discrete(50: 0.5, 90: 0.5);  # RHS/DEMAND2"), lines::toString);
        assertTrue(lines.contains("recourse var SOLD1 >= 0;"), lines::toString);
        assertTrue(lines.contains("s.t. STOCK1: -BREAD + SOLD1 <= 0;"), lines::toString);
        // 80 loaves earn 5 * 75 - 160, and 70 buns earn 3 * 60 - 70.
        assertEquals(-325, optimum(model), 1e-7);
    }

    @Test
    void aRiskMeasureBecomesAStatement() throws IOException {
        Path model = folder.resolve("risk.sp");
        Run.of("export", BAKERY, "--risk", "cvar(0.9, 1)", "-o", model).exits(0);
        assertTrue(Files.readString(model).contains("risk cvar(level = 0.9, weight = 1);"));
        // The worst tenth lies within the outcome of demands 60 and 50.
        assertEquals(-280, optimum(model), 1e-6);
    }

    /** The variance is that of a + b, which shows their dependence. */
    @ParameterizedTest
    @CsvSource({
        "INDEP UNIFORM; RHS a 2 8, 6, 3",
        "INDEP NORMAL; RHS a 5 9, 6, 9",
        "INDEP NORMAL ADD; RHS a 5 9, 7, 9",
        "INDEP GAMMA; RHS a 2 3; RHS b 4 1, 10, 28",
        "INDEP BETA; RHS a 1 3, 1.25, 0.0375",
        "INDEP LOGNORM; RHS a 1 0.25, 4.080216848918031, 2.694758124344946",
        "BLOCKS MVNORMAL; BL d; RHS a 10 4; RHS b 20 25; CV; RHS a RHS b 6, 30, 41",
        "BLOCKS LINTR; BL d; RHS a 0; RHS b 20; RV a UNIFORM 0 6; RHS a 1; RHS b -3; RV 2 NORMAL 1 1; RHS b 4, 18, 28"
    })
    void continuousLawsKeepTheirMoments(String stoch, double mean, double variance) throws IOException {
        TwoStageProblem problem = load(convert(cover(stoch)));
        Affine sum = problem.constraints()
                .get(0)
                .lower()
                .plus(problem.constraints().get(1).lower());
        double[] deviations = problem.random().deviations();
        double spread = 0;
        for (int term = 0; term < sum.terms(); term++) {
            spread += Math.pow(sum.coefficient(term) * deviations[sum.coordinate(term)], 2);
        }
        assertTrue(problem.random().finite().isEmpty());
        assertEquals(mean, sum.at(problem.random().mean()), 1e-12);
        assertEquals(variance, spread, 1e-12);
    }

    @ParameterizedTest
    @CsvSource({
        "BLOCKS DISCRETE; BL 1 0.5; RHS a 2; y cost 1; BL 1 0.5; RHS a 4; y cost 3, 8",
        "SCENARIOS DISCRETE; SC end ROOT 0.25; RHS a 2; y cost 3; SC 7 end 0.75; y a 4, 3.625",
        "INDEP DISCRETE; RHS cost 2 0.5; RHS cost 4 0.5; x cost 1 0.5; x cost 2 0.5, -1",
        "INDEP DISCRETE; LO B y 0 0.5; LO B y 5 0.5; FX B z 2 0.5; FX B z 4 0.5, 6",
        "INDEP DISCRETE MULTIPLY; RHS a 3 0.5; RHS a 3 0.25; RHS a 7 0.25; RHS a 99 0, 5",
        "INDEP DISCRETE; RHS a 3 1, 4"
    })
    void finiteLawsKeepTheOptimum(String stoch, double expected) throws IOException {
        assertEquals(expected, optimum(convert(cover(stoch))), 1e-9);
    }

    /** Two products share a demand scenario. Each optimum lies at one of the demands, which gives the reference. */
    @Test
    void seededNewsvendorsWithAwkwardNamesKeepTheOptimum() throws IOException {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            List<String> columns = new ArrayList<>(AWKWARD);
            List<String> rows = new ArrayList<>(AWKWARD);
            Collections.shuffle(columns, random);
            Collections.shuffle(rows, random);
            int count = 2 + random.nextInt(4);
            double[][] demand = {
                random.doubles(count, 1, 50).toArray(),
                random.doubles(count, 1, 50).toArray()
            };
            double[] price = random.doubles(2, 1.5, 6).toArray();
            String core = "NAME m\nOBJSENSE MAX\nROWS\n N @r0\n L @r1\n L @r2\nCOLUMNS\n @c0 @r0 -1\n @c0 @r1 -1\n"
                    + " @c1 @r0 -1\n @c1 @r2 -1\n @c2 @r0 " + price[0] + "\n @c2 @r1 1\n @c3 @r0 " + price[1]
                    + "\n @c3 @r2 1\nRHS\n RHS @r0 -7\nENDATA\n";
            StringBuilder stoch = new StringBuilder("BLOCKS DISCRETE\n");
            for (int outcome = 0; outcome < count; outcome++) {
                stoch.append(" BL @r3 " + 1.0 / count + "\n UP B @c2 " + demand[0][outcome] + "\n UP B @c3 "
                        + demand[1][outcome] + "\n");
            }
            Path source = smps(
                    named(core, columns, rows),
                    named(" @c0 @r0 ONE\n @c2 @r1 TWO\n", columns, rows),
                    named(stoch.toString(), columns, rows));
            double expected = 7 + bestProfit(price[0], demand[0]) + bestProfit(price[1], demand[1]);
            assertEquals(expected, optimum(convert(source)), 1e-7, "seed " + seed);
        }
    }

    private static String named(String text, List<String> columns, List<String> rows) {
        return Pattern.compile("@([cr])(\\d)")
                .matcher(text)
                .replaceAll(slot -> Matcher.quoteReplacement(
                        (slot.group(1).equals("c") ? columns : rows).get(Integer.parseInt(slot.group(2)))));
    }

    private static double bestProfit(double price, double[] demands) {
        double best = 0;
        for (double order : demands) {
            double profit = -order;
            for (double demand : demands) {
                profit += price * Math.min(order, demand) / demands.length;
            }
            best = Math.max(best, profit);
        }
        return best;
    }

    @Test
    void noWordOfTheGrammarAndNoClashSurvives() throws IOException {
        String grammar = Files.readString(Run.ROOT.resolve("org.sdapprox.dsl/src/main/java/org/sdapprox/dsl/Sp.xtext"));
        List<String> names = new ArrayList<>(AWKWARD);
        Pattern.compile("'([A-Za-z]{2,})'")
                .matcher(grammar)
                .results()
                .map(word -> word.group(1))
                .distinct()
                .filter(word -> !AWKWARD.contains(word))
                .forEach(names::add);
        StringBuilder text = new StringBuilder("NAME m\nROWS\n N cost\n");
        names.forEach(name -> text.append(" G " + name + "\n"));
        text.append("COLUMNS\n");
        names.forEach(name -> text.append(" " + name + " cost 1 " + name + " 1\n"));
        text.append("RHS\n");
        names.forEach(name -> text.append(" RHS " + name + " 2\n"));
        Path model = convert(Files.writeString(folder.resolve("m.mps"), text + "ENDATA\n"));
        assertEquals(2.0 * names.size(), optimum(model), 1e-9);
        List<String> variables =
                load(model).variables().stream().map(Variable::name).toList();
        assertEquals(
                "in_var sum_var end_var var_1 var_1e5 a_b_var2 a_b_var3 a_b a_b_var var_var var_var2 x_1_2 größe",
                String.join(" ", variables.subList(0, 13)));
    }

    @Test
    void boundsRangesIntegersAndEmptyRowsSurvive() throws IOException {
        Path model = convert(Files.writeString(folder.resolve("m.mps"), """
                NAME m
                OBJSENSE MAX
                ROWS
                 N gain
                 E band
                 L cap
                 L empty
                 L open
                COLUMNS
                 M 'MARKER' 'INTORG'
                 whole gain 1 cap 2
                 M 'MARKER' 'INTEND'
                 pick gain 3 open 1
                 free gain -1 band 1
                 fixed gain 1e-7
                 below gain 1
                RHS
                 RHS gain -10 band 1
                 RHS cap 7 open 1e30
                RANGES
                 R band -5
                BOUNDS
                 UP B whole 9
                 BV B pick
                 FR B free
                 FX B fixed 2e7
                 MI B below
                 UP B below -1.5
                ENDATA
                """));
        assertEquals(10 + 3 + 3 + 4 + 2 - 1.5, optimum(model), 1e-9);
        assertTrue(Files.readString(model).contains("s.t. band: -4 <= free <= 1;"));
        assertTrue(Files.readString(model).contains("var pick binary;"));
    }

    @Test
    void whatCannotBeConvertedChangesNoFile() throws IOException {
        Path model = folder.resolve("model.sp");
        Run.of("export", Run.example("power.sp"), "-o", model).exits(2).complains("already");
        Run.of("export", BAKERY, "--scheme", "sample(n = 8)", "-o", model)
                .exits(2)
                .complains("keeps the distributions");
        assertFalse(Files.exists(model));
        byte[] stoch = Files.readAllBytes(Run.example("smps/bakery.sto"));
        Files.write(model, stoch);
        Run.of("export", BAKERY, "--stoch", model, "-o", model).exits(1).complains("overwrites-input");
        assertArrayEquals(stoch, Files.readAllBytes(model));
    }

    @ParameterizedTest
    @CsvSource({"LO B y 3, UP B y 2", "LI B y 0.2, UI B y 0.8"})
    void aColumnWithoutCoefficientsOrValuesKeepsTheModelInfeasible(String lower, String upper) throws IOException {
        Path crossed = Files.writeString(
                folder.resolve("m.mps"),
                "NAME m\nROWS\n N c\nCOLUMNS\n x c 1\n y c 0\nBOUNDS\n " + lower + "\n " + upper + "\nENDATA\n");
        Run.of("solve", crossed).exits(3);
        Run.of("solve", convert(crossed)).exits(3);
    }
}
