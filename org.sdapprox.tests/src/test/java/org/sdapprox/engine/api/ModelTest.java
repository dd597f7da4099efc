package org.sdapprox.engine.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** The newsvendor buys at 4 and sells at 10. An order x from 50 to 150 earns 6 x - (x - 50)^2 / 20. */
class ModelTest {
    private static final double NAN = Double.NaN;
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Model model = new Model("newsvendor");
    private final Expression demand = model.random("demand", Law.uniform(50, 150));
    private final Variable order = model.decision("order").atLeast(0);
    private final Variable sold = model.recourse("sold").atLeast(0).atMost(demand);
    private final Constraint stock = model.constraint("stock", sold).atMost(order);

    private Problem newsvendor() {
        model.maximize("profit", sold.times(10).minus(order.times(4)));
        return model.build();
    }

    private static void refused(String code, Executable call) {
        SdapproxException failure = assertThrows(SdapproxException.class, call);
        assertEquals(code, failure.code(), failure.getMessage());
        assertEquals(SdapproxException.Kind.BAD_INPUT, failure.kind());
    }

    @Test
    void solvesAndEvaluates() {
        Problem problem = newsvendor();
        Solution solution = problem.solve();
        assertEquals(Status.COMPLETE, solution.status());
        assertEquals(110, solution.value(order), 1e-3);
        assertEquals(480, solution.bounds().lower(), 1e-6);
        assertEquals(480, solution.bounds().upper(), 1e-6);
        assertEquals(1, solution.bounds().confidence());
        Evaluation evaluation = problem.evaluate(Map.of("order", 70));
        assertEquals(400, evaluation.objective(), 1e-9);
        assertEquals(680, evaluation.recourse(), 1e-9);
        assertEquals(8, evaluation.gradient().get("order"), 1e-9);
        assertEquals(Assurance.PROVEN, evaluation.assurance());
    }

    @Test
    void aBuiltProblemIgnoresLaterChanges() {
        Problem before = newsvendor();
        order.atMost(70.5).integer();
        Variable late = model.decision("late").binary();
        model.constraint("free", late).atMost(INFINITY);
        model.random("noise", Law.normal(0, 1));
        assertEquals(400, model.build().solve().objective(), 1e-6);
        Solution solution = before.solve();
        assertEquals(480, solution.objective(), 1e-6);
        refused("other-model", () -> solution.value(late));
        refused("unknown-name", () -> solution.value(sold));
    }

    @Test
    void riskIsAddedAndRemoved() {
        // The worst half of the demands is uniform from 50 to 100, and its critical fractile is at 80.
        Problem averse = newsvendor().withCvar(0.5, 1);
        assertEquals(List.of("order", "valueAtRisk"), averse.decisionNames());
        assertEquals(390, averse.solve().objective(), 1e-6);
        assertEquals(380, averse.evaluate(Map.of("order", 70)).objective(), 1e-6);
        assertEquals(480, averse.withoutRisk().solve().objective(), 1e-6);
        refused("bad-risk", () -> averse.withCvar(1, 0.5));
        refused("bad-risk", () -> averse.withCvar(0.5, NAN));
    }

    /** The optima are SciPy's integrals and sums. */
    @Test
    void takesFormulasRandomArgumentsAndCopulas() {
        assertEquals(
                128.1353323,
                stockFor(own -> own.random("z", Law.normal(100, 30))
                        .max(Expression.of(0))
                        .min(Expression.of(130))),
                1e-6);
        assertEquals(
                106.5958331, stockFor(own -> own.random("z", Law.normal(4, 0.5)).exp()), 1e-6);
        assertEquals(
                108.6915126,
                stockFor(own -> own.random("g", Law.gamma(5, 2)).power(-1).times(500)),
                1e-6);
        assertEquals(
                147.0003629,
                stockFor(own -> own.random("up", Law.bernoulli(0.4)).times(own.random("size", Law.exponential(100)))),
                1e-6);
        assertEquals(
                25.58403059,
                stockFor(own -> own.random("n", Law.of("Poisson", own.random("rate", Law.gamma(5, 3))))),
                1e-6);
        Law marginal = Law.logNormal(4, 0.5);
        JointLaw pair = JointLaw.copula(List.of(marginal, marginal), new double[][] {{1, 0.6}, {0.6, 1}});
        assertEquals(203.2409877, stockFor(own -> Expression.sum(own.random("d", pair))), 0.05);
    }

    private static double stockFor(Function<Model, Expression> demand) {
        Model own = new Model("stock");
        Variable stock = own.decision("stock").atLeast(0);
        Variable lack = own.recourse("short").atLeast(0);
        own.constraint("meet", stock.plus(lack)).atLeast(demand.apply(own));
        own.minimize("cost", stock.plus(lack.times(4)));
        return own.build().solve().objective();
    }

    @Test
    void expressionsHaveTheValuesOfTheirArithmetic() {
        Random random = new Random(7);
        for (int trial = 0; trial < 20; trial++) {
            Model fixed = new Model("arithmetic");
            List<Expression> expressions = new ArrayList<>();
            List<Double> values = new ArrayList<>();
            for (int index = 0; index < 3; index++) {
                values.add(random.nextDouble());
                expressions.add(
                        fixed.decision("x" + index).atLeast(values.get(index)).atMost(values.get(index)));
            }
            for (int last = 2; last < 30; last++) {
                int other = random.nextInt(last);
                double number = random.nextGaussian();
                Expression step = expressions.get(last).times(number).plus(1);
                expressions.add(expressions.get(other).minus(step).minus(number));
                values.add(values.get(other) - (values.get(last) * number + 1) - number);
            }
            fixed.minimize("sum", Expression.sum(expressions));
            assertEquals(
                    values.stream().reduce(0.0, Double::sum),
                    fixed.build().solve().objective(),
                    1e-8);
        }
    }

    @Test
    void longAndSelfReferringSumsStaySmall() {
        Expression total = Expression.of(0);
        for (int index = 0; index < 100_000; index++) {
            Variable term = model.decision("x" + index);
            total = index % 2 == 0 ? total.plus(term) : term.plus(total);
        }
        assertEquals(100_000, total.variableTerms().size());
        Expression doubled = order;
        for (int index = 0; index < 200; index++) {
            doubled = doubled.plus(doubled);
        }
        assertEquals(0x1p200, doubled.variableTerms().get(0).coefficient().constant());
    }

    @Test
    void badDeclarationsAreRefusedAndLeaveNoTrace() {
        Variable foreign = new Model("other").decision("x");
        refused("duplicate-name", () -> model.recourse("order"));
        refused("duplicate-name", () -> model.random("stock", Law.normal(0, 1)));
        refused("duplicate-name", () -> model.constraint("demand", order));
        refused("invalid-name", () -> model.decision(" "));
        refused("invalid-name", () -> model.decision("a\nb"));
        refused("other-model", () -> order.plus(foreign));
        refused("other-model", () -> demand.times(foreign));
        refused("other-model", () -> model.constraint("c", foreign));
        refused("other-model", () -> model.minimize("profit", foreign));
        refused("other-model", () -> stock.atLeast(foreign));
        refused("other-model", () -> sold.atMost(new Model("other").random("d", Law.beta(2, 2))));
        refused("nonlinear-term", () -> order.times(sold.plus(1)));
        refused("nonlinear-term", () -> order.max(demand));
        refused("undefined-value", () -> demand.minus(1e6).log());
        refused("unknown-law", () -> Law.of("Gauss", demand, demand));
        refused("argument-count", () -> Law.of("Normal", demand));
        refused("undefined-value", () -> order.times(NAN));
        refused("undefined-value", () -> order.plus(INFINITY));
        refused("undefined-value", () -> order.atLeast(NAN));
        refused("undefined-value", () -> order.atLeast(INFINITY));
        refused("undefined-value", () -> stock.equalTo(-INFINITY));
        refused("undefined-value", () -> sold.atMost(demand.times(1e300).times(1e300)));
        refused("invalid-bound", () -> order.atMost(demand));
        refused("invalid-bound", () -> sold.atMost(order));
        refused(
                "invalid-covariance",
                () -> model.random("v", JointLaw.multiNormal(new double[2], new double[][] {{1, 2}, {2, 1}})));
        refused("no-objective", model::build);
        assertEquals(480, newsvendor().solve().objective(), 1e-6);
        refused("several-objectives", () -> model.minimize("cost", order));
    }

    @Test
    void badSidesAreRefusedWhenTheModelIsBuilt() {
        newsvendor();
        order.atMost(-1);
        refused("crossed-bounds", model::build);
        order.atMost(INFINITY);
        Constraint range = model.constraint("range", order);
        refused("invalid-constraint", model::build);
        range.atLeast(demand.plus(1)).atMost(demand);
        refused("crossed-bounds", model::build);
        range.atLeast(sold).atMost(70);
        refused("invalid-constraint", model::build);
        range.atLeast(60);
        assertEquals(400, model.build().solve().objective(), 1e-6);
    }

    @Test
    void badLawsAreRefused() {
        double[] two = {1, 2};
        refused("invalid-law", () -> Law.normal(0, -1));
        refused("invalid-law", () -> Law.normal(NAN, 0));
        refused("invalid-law", () -> Law.uniform(INFINITY, INFINITY));
        refused("invalid-law", () -> Law.discrete(new double[0], new double[0]));
        refused("invalid-law", () -> Law.discrete(two, new double[] {1}));
        refused("invalid-law", () -> Law.discrete(two, new double[] {2, -1}));
        refused("invalid-law", () -> Law.discrete(two, new double[] {1, NAN}));
        refused("invalid-law", () -> Law.discrete(new double[] {NAN}, new double[] {1}));
        refused("probability-sum", () -> Law.discrete(two, new double[] {0.5, 0.4}));
        refused("invalid-law", () -> JointLaw.discrete(new double[][] {two, {1}}, new double[] {0.5, 0.5}));
        refused("invalid-law", () -> JointLaw.multiNormal(two, new double[][] {two}));
        refused("invalid-law", () -> JointLaw.multiNormal(new double[] {NAN}, new double[][] {{1}}));
    }

    @Test
    void badRunsAreRefused() {
        Problem problem = newsvendor();
        Options options = Options.defaults();
        refused("unknown-scheme", () -> options.withScheme("guess"));
        refused("bad-option", () -> options.withThreads(0));
        refused("bad-option", () -> options.withTolerance(NAN));
        refused("bad-option", () -> options.withTimeLimit(Duration.ZERO));
        refused("bad-point", () -> problem.evaluate(Map.of()));
        refused("bad-point", () -> problem.evaluate(Map.of("order", NAN)));
        refused("bad-point", () -> problem.evaluate(Map.of("order", 1, "sold", 1)));
        refused("unknown-format", () -> problem.export(Path.of("model.txt")));
        refused("unknown-format", () -> Problem.read(Path.of("../examples/power.sp")));
    }

    @Test
    void aModelWithoutAnOptimumSaysWhy() {
        model.maximize("hoard", order);
        assertEquals(
                SdapproxException.Kind.UNBOUNDED,
                assertThrows(SdapproxException.class, model.build()::solve).kind());
        model.constraint("target", sold).atLeast(60);
        order.atMost(200);
        SdapproxException failure = assertThrows(SdapproxException.class, model.build()::solve);
        assertEquals(SdapproxException.Kind.INFEASIBLE, failure.kind());
        assertTrue(failure.getMessage().contains("target"), failure.getMessage());
    }

    @Test
    void aStoppedRunSaysSo() {
        Problem problem = newsvendor();
        List<String> lines = new CopyOnWriteArrayList<>();
        Solution solution =
                problem.solve(Options.defaults().withProgress(lines::add).withCancellation(() -> lines.size() > 1));
        assertEquals(Status.LIMIT, solution.status());
        assertFalse(solution.warnings().isEmpty());
        assertTrue(solution.bounds().lower() <= 480 && 480 <= solution.bounds().upper(), solution.toString());
        Options hurried = Options.defaults().withTimeLimit(Duration.ofNanos(1));
        assertEquals(
                SdapproxException.Kind.LIMIT,
                assertThrows(SdapproxException.class, () -> problem.evaluate(Map.of("order", 70), hurried))
                        .kind());
    }
}
