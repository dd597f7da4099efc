package org.sdapprox.dsl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.dsl.compiler.script.Script;
import org.sdapprox.dsl.fixes.FixableProblem;
import org.sdapprox.dsl.fixes.TextEdit;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.operations.Solver;

/** Models of more than two stages, and Markov chains. */
class StagesTest extends ModelTest {
    private static final String STOCK = """
            param T := 4;
            random demand{t in 2..T} ~ Uniform(1, 3), suffix stage t;
            var order{t in 1..T - 1} >= 0, suffix stage t;
            var held{t in 2..T} >= 0, suffix stage t;
            minimize cost: sum{t in 2..T} (order[t - 1] + held[t]);
            s.t. flow{t in 2..T}: held[t] = (if t > 2 then held[t - 1]) + order[t - 1] - demand[t];
            """;

    private static final String WEATHER = """
            set S := {'wet', 'dry'};
            param P{r in S, s in S} := if r = 'wet' then (if s = r then 0.7 else 0.3) else (if s = r then 0.6 else 0.4);
            param price{s in S} := if s = 'wet' then 1 else 5;
            random regime{t in 2..T} ~ Discrete({s in S} s: P[if t = 2 then 'wet' else regime[t - 1], s]),
                suffix stage t;
            var x >= 0; minimize cost: x;
            """;

    private MultistageProblem staged(String text) {
        return assertInstanceOf(MultistageProblem.class, load(text).whole());
    }

    private static Affine value(StochasticProblem problem, String name) {
        return problem.flat().random().values().stream()
                .filter(value -> value.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value();
    }

    /** Sums over all outcomes of the finite factors, and so uses none of the means that the vector states. */
    private static double enumerated(StochasticProblem problem, String name) {
        RandomVector random = problem.flat().random();
        assertEquals(List.of(), random.continuous());
        return sum(random, 0, new double[random.dimension()], value(problem, name));
    }

    private static double sum(RandomVector random, int from, double[] point, Affine datum) {
        if (from == random.finite().size()) {
            random.formulas().complete(point);
            return datum.at(point);
        }
        FiniteFactor factor = random.finite().get(from);
        double sum = 0;
        for (int outcome = 0; outcome < factor.outcomes(); outcome++) {
            factor.place(outcome, point);
            sum += factor.probability(outcome) * sum(random, from + 1, point, datum);
        }
        return sum;
    }

    /** The chance of 'dry' in a stage: the stationary 3/7, approached at the second eigenvalue 0.3. */
    private static double dry(int stage) {
        return 3.0 / 7 * (1 - Math.pow(0.3, stage - 1));
    }

    @Test
    void givesStagesToVariablesValuesAndRows() {
        MultistageProblem problem = staged(STOCK + "random total = demand[2] * demand[3];");
        assertEquals(4, problem.stages());
        assertArrayEquals(new int[] {2, 4}, problem.variablesOf(3));
        assertEquals(
                List.of(2, 3, 4),
                problem.flat().constraints().stream().map(problem::stageOf).toList());
        assertEquals(3, problem.stageOf(value(problem, "total")));
        assertEquals(List.of(), load(STOCK).warnings());
        assertEquals(2, problem(STOCK.replace("T := 4", "T := 2")).stages());
        assertEquals(9, staged(STOCK + "var late, suffix stage 9;").stages());
    }

    @Test
    void aJointDistributionRevealsEachMemberInItsOwnStage() {
        // The members are listed against the order of time, and the one of stage 3 is the least correlated.
        MultistageProblem problem = staged("""
                param v{i in 1..4, j in 1..4} := if i = j then 1 else if i = 3 or j = 3 then 0.1 else 0.8;
                random e{i in 1..4} ~ MultiNormal(0, v), suffix stage 6 - i;
                random g{i in 1..3} ~ Gamma(2, 1), suffix stage 5 - i, correlation 0.5;
                var x >= 0; minimize cost: x;
                """);
        for (int member = 1; member <= 4; member++) {
            assertEquals(6 - member, problem.stageOf(value(problem, "e[" + member + "]")));
        }
        assertEquals(2, problem.stageOf(value(problem, "g[3]")));
        assertEquals(4, problem.stageOf(value(problem, "g[1]")));
        Affine first = value(problem, "e[1]");
        assertEquals(
                0.8,
                first.coordinates()
                        .mapToDouble(own -> first.coefficientOf(own)
                                * value(problem, "e[4]").coefficientOf(own))
                        .sum(),
                1e-12);
    }

    @Test
    void aChainHasTheDistributionOfItsMatrix() {
        MultistageProblem problem = staged("param T := 5;" + WEATHER + """
                random last = price[regime[T]];
                random stays = if regime[T] = 'dry' and regime[T - 1] = 'dry' then 1;
                random move = P[regime[T - 1], regime[T]];
                """);
        assertEquals(1 + 4 * dry(5), enumerated(problem, "last"), 1e-14);
        assertEquals(0.6 * dry(4), enumerated(problem, "stays"), 1e-14);
        assertEquals(0.58 * (1 - dry(4)) + 0.52 * dry(4), enumerated(problem, "move"), 1e-14);
    }

    @Test
    void aLongChainGrowsByTheSameInEachStageAndKnowsItsMeans() {
        MultistageProblem problem = staged("param T := 120;" + WEATHER + """
                random inflow{t in 2..T} ~ Uniform(price[regime[t]], price[regime[t]] + 1), suffix stage t;
                random far = expectation(price[regime[T]]);
                """);
        RandomVector random = problem.flat().random();
        Map<Integer, Long> widths = IntStream.range(0, random.dimension())
                .boxed()
                .collect(Collectors.groupingBy(problem::stageOfCoordinate, Collectors.counting()));
        assertEquals(widths.get(5), widths.get(119));
        assertEquals(119, random.finite().size());
        for (Formula formula : random.formulas().all()) {
            int stage = problem.stageOfCoordinate(formula.coordinate());
            assertTrue(formula.inputs().allMatch(input -> problem.stageOfCoordinate(input) >= stage - 1));
        }
        assertEquals(1 + 4 * dry(120), value(problem, "far").constant(), 1e-13);
    }

    @Test
    void countsFormChainsToo() {
        MultistageProblem problem = staged("""
                param p{i in 0..1} := 0.3 + 0.3 * i;
                random up{t in 2..4} ~ Bernoulli(p[if t = 2 then 0 else up[t - 1]]), suffix stage t;
                random calls ~ Poisson(10 * p[up[4]]), suffix stage 5;
                random alive{t in 2..4} ~ Binomial(if t = 2 then 3 else alive[t - 1], 0.5), suffix stage t;
                var x >= 0; minimize cost: x;
                """);
        assertEquals(dry(4), enumerated(problem, "up[4]"), 1e-14);
        assertEquals(3 + 3 * dry(4), enumerated(problem, "calls"), 1e-12);
        assertEquals(3.0 / 8, enumerated(problem, "alive[4]"), 1e-13);
    }

    @Test
    void aTransitionThatCannotHappenNeedsNoData() {
        StochasticProblem problem = load("""
                set Moves := {(1, 1), (1, 2), (2, 3), (3, 3)};
                param toll{(r, s) in Moves} := 10 * r + s;
                random at{t in 1..3} ~ Discrete({(r, s) in Moves: t = 1 and r = 1} s: 0.5,
                    {s in 1..3: t > 1} s: if (at[t - 1], s) in Moves then (if at[t - 1] = 1 then 0.5 else 1));
                random paid = toll[at[2], at[3]];
                var x >= 0; minimize cost: x;
                """).whole();
        assertEquals(2, problem.stages());
        assertEquals(0.125 * 11 + 0.125 * 12 + 0.25 * 23 + 0.5 * 33, enumerated(problem, "paid"), 1e-13);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
            not-known-yet @ var z{t in 1..3} <= demand[t + 1], suffix stage t; @ demand[t + 1] @ z[1] is decided
            not-known-yet @ random e ~ Normal(demand[3], 1); @ demand[3] @ e is drawn in stage 2
            not-known-yet @ random e = demand[2] + demand[4], suffix stage 3; @ demand[4] @ e is computed
            not-known-yet @ random e = demand[4]; var z <= e, suffix stage 3; @ e, @ e is seen only in stage 4
            invalid-stage @ var z suffix stage 1e9; @ 1e9 @ at most 100,000
            invalid-stage @ var z suffix stage T - 4; @ T - 4 @ whole numbers from 1
            invalid-stage @ random e ~ Normal(0, 1), suffix stage 1; @ 1; @ start at stage 2
            invalid-stage @ var z suffix stage demand[2]; @ demand[2] @ cannot decide a stage
            multistage @ risk cvar(0.9, 0.5); @ cvar @ this model has 4
            multistage @ safe: probability(order[1] >= demand[2]) >= 0.9; @ safe @ service level safe
            """)
    void refusesAtTheToken(String code, String statement, String token, String words) {
        Diagnostic error = refusal(STOCK + statement).get(0);
        assertEquals(code, error.code());
        assertTrue(statement.startsWith(token, error.location().column() - 1), error.toString());
        assertTrue(error.message().contains(words), error.message());
    }

    @Test
    void statementsAfterSolveKnowOnlyTheFirstStage() {
        LoadedModel model =
                load(STOCK + "solve; printf '%g', order[1]; display held[3]; display expectation(held[3]);");
        // Any solution with the first stage's names will do.
        Solution solution = Solver.solve(
                problem("var order{1..1} >= 3; minimize cost: order[1];"), Catalogue.auto(), Settings.defaults());
        Script.Output output = model.script().orElseThrow().afterSolve(solution, () -> {
            throw new AssertionError("no statistics of two stages may be asked for");
        });
        assertEquals("3", output.text());
        assertEquals(2, output.warnings().size());
        output.warnings()
                .forEach(warning -> assertTrue(warning.message().endsWith("use solve --outcomes or simulate")));
    }

    @Test
    void aLaterCostAndALaterMeanAreAllowed() {
        assertEquals(
                4,
                staged(STOCK.replace("cost:", "cost: demand[4] * order[1] +")
                                + "var z <= expectation(demand[4]), suffix stage 2;")
                        .stages());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
            var z{t in 1..3} <= demand[t + 1], suffix stage t; @ suffix stage t + 1;
            random e ~ Normal(demand[4], 1); @ 1), suffix stage 4;
            random e{2..T} ~ Normal(0, 1); r{t in 2..T}: held[t] >= e[t]; @ e{i in 2..T} ~ Normal(0, 1), suffix stage i;
            random e{s in 1..3} ~ Normal(0, 1); r{t in 1..3}: order[t] >= e[t]; @ suffix stage s + 1;
            var z{1..2, s in 2..T}; r{t in 2..T}: held[t] >= z[1, t]; @ suffix stage s;
            var z{s in 2..T}; var w{t in 2..T} = held[t]; r{t in 2..T}: z[t] >= w[t]; @ suffix stage s;
            random e{s in 2..T} ~ Gamma(1, 1); random f{s in 2..T} = e[s]; r{t in 2..T}: held[t] >= f[t]; @ stage s;
            """)
    void theFirstFixLeavesNoComplaint(String statement, String fixed) {
        String text = STOCK + statement;
        List<FixableProblem> problems = ModelChecker.check(
                        write("model.sp", text), List.of(), Map.of(), Map.of(), Progress.SILENT)
                .problems();
        assertEquals(1, problems.size(), problems.toString());
        String changed = TextEdit.apply(text, problems.get(0).fixes().get(0).edits());
        assertTrue(changed.contains(fixed), changed);
        assertEquals(List.of(), load(changed).warnings());
    }
}
