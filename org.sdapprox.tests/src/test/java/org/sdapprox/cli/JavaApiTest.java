package org.sdapprox.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sdapprox.cli.output.Json;
import org.sdapprox.cli.output.Text;
import org.sdapprox.dsl.api.ModelFile;
import org.sdapprox.dsl.compiler.value.LawTable;
import org.sdapprox.engine.api.Assurance;
import org.sdapprox.engine.api.Diagnostic;
import org.sdapprox.engine.api.Evaluation;
import org.sdapprox.engine.api.Export;
import org.sdapprox.engine.api.Expression;
import org.sdapprox.engine.api.JointLaw;
import org.sdapprox.engine.api.Law;
import org.sdapprox.engine.api.Model;
import org.sdapprox.engine.api.Options;
import org.sdapprox.engine.api.Problem;
import org.sdapprox.engine.api.SdapproxException;
import org.sdapprox.engine.api.Solution;
import org.sdapprox.engine.api.Variable;

/** The Java API gives the command line's numbers, bit for bit. */
class JavaApiTest {
    private static final String SAMPLE = "sample(n = 64, sequence = mc)";
    private static final Options SAMPLED =
            Options.defaults().withScheme(SAMPLE).withSeed(5).withThreads(3);
    private static final Path POWER = Run.example("power.sp");

    @TempDir
    Path folder;

    private static Run run(String command, Path model, Object... more) {
        List<Object> arguments = new ArrayList<>(List.of(command, model, "--json"));
        Collections.addAll(arguments, more);
        return Run.of(arguments.toArray()).exits(0);
    }

    private static void assertSame(Run run, Solution solution) {
        JsonObject bounds = run.json().getAsJsonObject("bounds");
        assertEquals(run.number("objective"), solution.objective());
        assertEquals(run.json().get("x"), Json.of(solution.decision()));
        assertEquals(bounds.get("lower").getAsDouble(), solution.bounds().lower());
        assertEquals(bounds.get("upper").getAsDouble(), solution.bounds().upper());
        assertEquals(
                bounds.get("kind").getAsString(), Text.word(solution.bounds().assurance()));
        assertEquals(
                run.json().getAsJsonObject("scheme").get("name").getAsString(),
                solution.scheme().name());
    }

    private static void assertSame(Run run, Evaluation evaluation) {
        JsonObject error = run.json().getAsJsonObject("error");
        assertEquals(run.number("recourse"), evaluation.recourse());
        assertEquals(run.number("objective"), evaluation.objective());
        assertEquals(run.json().get("gradient"), Json.of(evaluation.gradient()));
        assertEquals(error.get("value").getAsDouble(), evaluation.recourseError());
        assertEquals(error.get("gradient").getAsDouble(), evaluation.gradientError());
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void filesSolveAsOnTheCommandLine() throws IOException {
        Path data = write("more.dat", "param invest := 1 9, 2 7, 3 15, 4 6;");
        Problem problem =
                ModelFile.of(POWER).withData(data).withParameter("budget", 130).load();
        assertSame(
                run("solve", POWER, "--data", data, "--set", "budget=130", "--scheme", SAMPLE, "--seed", 5),
                problem.solve(SAMPLED));
        assertSame(
                run("solve", POWER, "--scheme", SAMPLE, "--seed", 5, "--no-certify", "--tol", 0.01),
                ModelFile.of(POWER)
                        .load()
                        .solve(SAMPLED.withCertification(false).withTolerance(0.01)));
        Path core = Run.example("smps/bakery.cor");
        assertSame(run("solve", core), Problem.read(core).solve());
        assertSame(
                run("solve", core),
                Problem.readSmps(core, Run.example("smps/bakery.tim"), Run.example("smps/bakery.sto"))
                        .solve());
    }

    @Test
    void everyLawIsTheLanguagesLaw() throws IOException {
        Map<String, Law> laws = Map.ofEntries(
                Map.entry("Uniform(1, 4)", Law.uniform(1, 4)),
                Map.entry("Normal(2, 3)", Law.normal(2, 3)),
                Map.entry("Normal(2, 0)", Law.normal(2, 0)),
                Map.entry("Triangular(0, 1, 4)", Law.triangular(0, 1, 4)),
                Map.entry("LogNormal(0.1, 0.5)", Law.logNormal(0.1, 0.5)),
                Map.entry("Exponential(2)", Law.exponential(2)),
                Map.entry("Gamma(2, 3)", Law.gamma(2, 3)),
                Map.entry("Beta(2, 3)", Law.beta(2, 3)),
                Map.entry("Weibull(1.5, 3)", Law.weibull(1.5, 3)),
                Map.entry("StudentT(4, 1, 2)", Law.studentT(4, 1, 2)),
                Map.entry("Pareto(0.2, 3)", Law.pareto(0.2, 3)),
                Map.entry("Poisson(2.5)", Law.poisson(2.5)),
                Map.entry("Poisson(0)", Law.poisson(0)),
                Map.entry("Bernoulli(0.3)", Law.bernoulli(0.3)),
                Map.entry("Binomial(9, 0.3)", Law.binomial(9, 0.3)),
                Map.entry("NegativeBinomial(2, 0.4)", Law.negativeBinomial(2, 0.4)),
                Map.entry("DiscreteUniform(-2, 4)", Law.discreteUniform(-2, 4)),
                Map.entry("Empirical(3, 0, 3, 7)", Law.empirical(3, 0, 3, 7)),
                Map.entry("TruncatedNormal(1, 2, 0, 5)", Law.truncatedNormal(1, 2, 0, 5)),
                Map.entry(
                        "Discrete(3: 0.25, 9: 0, 0: 0.75)",
                        Law.discrete(new double[] {3, 9, 0}, new double[] {0.25, 0, 0.75})));
        for (String family : LawTable.parameters().keySet()) {
            assertTrue(
                    family.equals(LawTable.MULTI_NORMAL)
                            || laws.keySet().stream().anyMatch(text -> text.startsWith(family + "(")),
                    "give Law a method for " + family + ", and add it above");
        }
        for (Map.Entry<String, Law> law : laws.entrySet()) {
            Path file = write(
                    "distribution.sp",
                    "random d ~ " + law.getKey()
                            + "; var x; recourse var y >= 0; minimize cost: x + 3 * y; s.t. cover: x + y >= d;");
            Model model = new Model("law");
            Expression demand = model.random("d", law.getValue());
            Variable early = model.decision("x");
            Variable late = model.recourse("y").atLeast(0);
            model.minimize("cost", early.plus(late.times(3)));
            model.constraint("cover", early.plus(late)).atLeast(demand);
            assertSame(run("evaluate", file, "--at", 0.5), model.build().evaluate(Map.of("x", 0.5)));
        }
    }

    @Test
    void aModelInCodeIsTheModelInText() throws IOException {
        Path file = write("all.sp", """
                param mean{i in 1..2} := 10 * i;
                param covariance{i in 1..2, j in 1..2} := if i = j then 4 else 1;
                random v{1..2} ~ MultiNormal(mean, covariance);
                random s ~ Discrete(1: 0.25, 2: 0.75);
                random u ~ Uniform(1, 2);
                var x integer >= 0, <= 40;
                var z >= 0;
                recourse var y >= 0, <= 4 * u;
                recourse var w >= 0;
                recourse var spare >= 0;
                maximize gain: 7 - u * x - z - (s + 1) * y - 9 * w;
                s.t. mix: 2 <= x - z + 1 <= 30;
                s.t. cover: s * x + z + u * y + w = v[1] + 0.5 * v[2] + spare;
                risk cvar(0.75, 0.5);
                approximate using sample(n = 32);
                """);
        Model model = new Model("all");
        List<Expression> v =
                model.random("v", JointLaw.multiNormal(new double[] {10, 20}, new double[][] {{4, 1}, {1, 4}}));
        Expression s = model.random("s", Law.discrete(new double[] {1, 2}, new double[] {0.25, 0.75}));
        Expression u = model.random("u", Law.uniform(1, 2));
        Variable x = model.decision("x").integer().atLeast(0).atMost(40);
        Variable z = model.decision("z").atLeast(0);
        Variable y = model.recourse("y").atLeast(0).atMost(u.times(4));
        Variable w = model.recourse("w").atLeast(0);
        Variable spare = model.recourse("spare").atLeast(0);
        model.maximize(
                "gain",
                Expression.of(7)
                        .minus(u.times(x))
                        .minus(z)
                        .minus(s.plus(1).times(y))
                        .minus(w.times(9)));
        model.constraint("mix", x.minus(z).plus(1)).atLeast(2).atMost(30);
        model.constraint("cover", Expression.sum(List.of(s.times(x), z, y.times(u), w)))
                .equalTo(v.get(0).plus(v.get(1).times(0.5)).plus(spare));
        Problem built = model.build().withCvar(0.75, 0.5);
        Options options = Options.defaults().withScheme("sample(n = 32)");
        Run solve = run("solve", file, "--no-certify");
        assertSame(solve, built.solve(options.withCertification(false)));
        assertSame(solve, ModelFile.of(file).load().solve(Options.defaults().withCertification(false)));
        assertSame(run("evaluate", file, "--at", "9,3"), built.evaluate(Map.of("x", 9, "z", 3), options));
    }

    /** Birge and Louveaux's farmer makes a profit of 108,390 from 170, 80 and 250 acres. */
    @Test
    void jointScenariosSolveAndSurviveAnExport() {
        double[][] yields = {{2, 2.4, 16}, {2.5, 3, 20}, {3, 3.6, 24}};
        // Planting, feed, price, price beyond the quota, and purchase.
        double[][] crops = {{150, 200, 170, 170, 238}, {230, 240, 150, 150, 210}, {260, 0, 36, 10, 1000}};
        Model model = new Model("the farmer");
        List<Expression> yield =
                model.random("yield", JointLaw.discrete(yields, new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0}));
        Expression land = Expression.of(0);
        Expression cost = Expression.of(0);
        for (int index = 0; index < 3; index++) {
            double[] crop = crops[index];
            Variable acres = model.decision("acres of " + index).atLeast(0);
            Variable sold = model.recourse("sold" + index).atLeast(0).atMost(6000);
            Variable dumped = model.recourse("dumped" + index).atLeast(0);
            Variable bought = model.recourse("bought" + index).atLeast(0);
            model.constraint("feed" + index, acres.times(yield.get(index)).plus(bought))
                    .atLeast(sold.plus(dumped).plus(crop[1]));
            land = land.plus(acres);
            cost = cost.plus(acres.times(crop[0]))
                    .minus(sold.times(crop[2]))
                    .minus(dumped.times(crop[3]))
                    .plus(bought.times(crop[4]));
        }
        model.constraint("land", land).atMost(500);
        model.minimize("cost", cost);
        assertEquals(170, model.build().solve().value("acres of 0"), 1e-6);
        for (String name : List.of("farmer.mps", "farmer.cor")) {
            Export export = model.build().export(folder.resolve(name));
            assertTrue(export.isExact());
            Problem again = Problem.read(export.files().get(0));
            assertEquals(-108_390, again.solve().objective(), 1e-6);
            assertThrows(SdapproxException.class, () -> again.export(folder.resolve(name)));
        }
    }

    @Test
    void anExportIsTheCommandLinesFile() throws IOException {
        run("export", POWER, "-o", folder.resolve("one.lp"), "--scheme", SAMPLE, "--seed", 5);
        Problem power = ModelFile.of(POWER).load();
        Export export = power.export(folder.resolve("two.lp"), SAMPLED);
        assertFalse(export.isExact());
        assertEquals(Assurance.PROVEN, export.assurance());
        double error = Math.abs(power.solve(SAMPLED).objective() - 445.93652793);
        assertTrue(error <= export.error() && export.error() < 2 * error, "a bound of " + export.error());
        assertEquals(Files.readString(folder.resolve("one.lp")), Files.readString(folder.resolve("two.lp")));
    }

    @Test
    void aBadFileGivesTheCommandLinesDiagnostics() throws IOException {
        Path file = write("bad.sp", "var x;\nminimize cost: x + y;\ns.t. square: x * x <= 1;\n");
        SdapproxException failure = assertThrows(SdapproxException.class, ModelFile.of(file)::load);
        String printed = Arrays.stream(Run.of("solve", file).exits(1).err().split("\n", -1))
                .filter(line -> line.startsWith(file.toString()))
                .collect(Collectors.joining("\n"));
        assertEquals(printed, failure.getMessage());
        Diagnostic first = failure.diagnostics().get(0);
        assertEquals(List.of("unknown-name", 2, 20), List.of(first.code(), first.line(), first.column()));
        assertThrows(SdapproxException.class, ModelFile.of(folder.resolve("absent.sp"))::load);
        assertThrows(SdapproxException.class, ModelFile.of(POWER).withParameter("budget", Double.NaN)::load);
    }
}
