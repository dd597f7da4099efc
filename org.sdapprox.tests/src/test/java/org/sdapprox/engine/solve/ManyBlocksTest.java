package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.operations.Solver;

/** Models with enough blocks for the interior-point master, against optima in closed form. */
class ManyBlocksTest {
    private static final int ITEMS = 600;

    private static final String UNIFORM = """
            random d{i in I} ~ Uniform(50, 100 + i mod 50);
            var x{I} >= 0;
            recourse var y{i in I} >= 0, <= d[i];
            maximize profit: sum{i in I} ((8 + i mod 7) * y[i] - 4 * x[i]);
            s.t. stock{i in I}: y[i] <= x[i];
            """;

    private static TwoStageProblem model(int items, String text) {
        return Models.text("set I := 1.." + items + ";\n" + text);
    }

    private static double sum(int items, IntToDoubleFunction term) {
        return IntStream.rangeClosed(1, items).mapToDouble(term).sum();
    }

    /** The critical fractile of an item's uniform demand at a unit cost. */
    private static double order(int item, double cost) {
        return 50 + (50 + item % 50) * (1 - cost / (8 + item % 7));
    }

    private static double revenue(int item, double order) {
        return (8 + item % 7) * (order - Math.pow(order - 50, 2) / (2 * (50 + item % 50)));
    }

    /** The unit cost at which the orders, which are linear in it, add up to a total. */
    private static double clearingCost(int items, double total) {
        double free = sum(items, item -> order(item, 0));
        return (free - total) / (free - sum(items, item -> order(item, 1)));
    }

    private static Solution assertProves(double optimum, TwoStageProblem problem) {
        Solution solution = Models.solve(problem, "auto");
        Bounds bounds = solution.bounds();
        assertEquals(Solution.Status.OPTIMAL, solution.status());
        assertEquals(Assurance.PROVEN, bounds.kind());
        assertEquals(optimum, solution.objective(), 1e-9 * Math.abs(optimum));
        assertTrue(bounds.lower() <= optimum && optimum <= bounds.upper(), optimum + " outside " + bounds);
        assertEquals(bounds.lower(), bounds.upper(), 1e-9 * Math.abs(optimum));
        return solution;
    }

    /** The larger size also takes the mean-value problem from the simplex method. */
    @ParameterizedTest
    @CsvSource({"600, <=, 80", "600, =, 105", "2100, <=, 80"})
    void pricesOneBudgetOverAllItems(int items, String relation, int each) {
        double cost = clearingCost(items, each * items);
        String budget = "s.t. budget: sum{i in I} x[i] " + relation + " " + each * items + ";";
        Solution solution = assertProves(
                sum(items, item -> revenue(item, order(item, cost))) - 4 * each * items,
                model(items, UNIFORM + budget));
        assertArrayEquals(new double[] {cost - 4}, Models.vector(solution.prices()), 1e-3);
        assertTrue(solution.iterations() < 30, "iterations: " + solution.iterations());
    }

    /** All items take the same further stock, so that only its price of 3 an item counts. */
    @Test
    void findsADecisionThatAllBlocksShare() {
        TwoStageProblem problem = model(ITEMS, """
                random d{i in I} ~ Uniform(50, 100 + i mod 50);
                var x{I} >= 0; var common >= 0, <= 30;
                recourse var y{i in I} >= 0, <= d[i];
                maximize profit: sum{i in I} ((8 + i mod 7) * y[i] - 4 * x[i] - 3 * common);
                s.t. stock{i in I}: y[i] <= x[i] + common;
                """);
        double optimum = sum(ITEMS, item -> revenue(item, order(item, 4)) - 4 * order(item, 4) + 30);
        assertEquals(30, assertProves(optimum, problem).decision().get("common"));
    }

    /** The optimal orders are outcomes. A price of 3 never pays, one of 7 pays up to 30, and one of 11 up to 45. */
    @Test
    void endsOnTheKinksOfFiniteDemands() {
        TwoStageProblem problem = model(ITEMS, """
                random d{I} ~ Discrete(10: 0.2, 30: 0.3, 45: 0.3, 80: 0.2);
                var x{I} >= 0;
                recourse var y{i in I} >= 0, <= d[i];
                maximize profit: sum{i in I} ((3 + 4 * (i mod 3)) * y[i] - 4 * x[i]);
                s.t. stock{i in I}: y[i] <= x[i];
                """);
        Solution solution = assertProves(ITEMS / 3.0 * (7 * 26 - 4 * 30 + 11 * 33.5 - 4 * 45), problem);
        assertArrayEquals(new double[] {30, 45, 0}, Arrays.copyOf(Models.vector(solution.decision()), 3), 1e-7);
    }

    /** At twice the cost, the order is the mean. The other items are not ordered, and their value of zero is exact. */
    @Test
    void provesNormalDemandsOfWhichSomeAreNotServed() {
        TwoStageProblem problem = model(ITEMS, """
                random d{i in I} ~ Normal(150 + i mod 47, 10 + i mod 11);
                var x{I} >= 0;
                recourse var y{i in I} <= d[i];
                maximize profit: sum{i in I} ((3.5 + 4.5 * (i mod 2)) * y[i] - 4 * x[i]);
                s.t. stock{i in I}: y[i] <= x[i];
                """);
        double density = 1 / Math.sqrt(2 * Math.PI);
        assertProves(sum(ITEMS, item -> item % 2 * (4 * (150 + item % 47) - 8 * density * (10 + item % 11))), problem);
    }

    @Test
    void givesTheSameDigitsOnAnyNumberOfThreads() {
        TwoStageProblem problem = model(ITEMS, UNIFORM + "s.t. budget: sum{i in I} x[i] <= 48000;");
        Solution one =
                Solver.solve(problem, Models.spec("auto"), Settings.defaults().withThreads(1));
        Solution three =
                Solver.solve(problem, Models.spec("auto"), Settings.defaults().withThreads(3));
        assertEquals(one.decision(), three.decision());
        assertEquals(one.bounds(), three.bounds());
    }

    @Test
    void refusesABudgetThatNoOrdersMeet() {
        TwoStageProblem problem = model(2100, UNIFORM + "s.t. budget: sum{i in I} x[i] <= -1;");
        assertTrue(assertThrows(ModelException.class, () -> Models.solve(problem, "auto"))
                .is("infeasible"));
    }

    @Test
    void findsOneEndlessGainAmongManyItems() {
        String endless = UNIFORM.replace("maximize profit:", "var gift >= 0; maximize profit: gift +");
        TwoStageProblem problem = model(2100, endless);
        assertTrue(assertThrows(ModelException.class, () -> Models.solve(problem, "auto"))
                .is("unbounded"));
    }
}
