package org.sdapprox.engine.multistage.train;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.multistage.policy.Course;
import org.sdapprox.engine.multistage.policy.CutPolicy;
import org.sdapprox.engine.multistage.policy.Policy;
import org.sdapprox.engine.multistage.policy.PolicyFile;
import org.sdapprox.engine.multistage.stage.Lattice;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.Models;
import org.sdapprox.engine.solve.Solution;

/**
 * Continuous models of several stages, against closed forms. Most are inventories whose orders are free and may be
 * negative, so that each stage is a newsvendor of its own.
 */
class MultistageSolverTest {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** The expected cost for each unit of a normal demand's deviation, at 1 for a unit held and 4 for one owed. */
    private static final double NEWSVENDOR = 5 * NORMAL.density(NORMAL.inverseCumulativeProbability(0.8));

    private static String inventory(int stages, int products, String demand) {
        return "param T := " + stages + "; set P := 1.." + products + ";\n" + demand + """

                var order{P, t in 1..T - 1}, suffix stage t;
                var held{P, t in 2..T} >= 0, suffix stage t;
                var owed{P, t in 2..T} >= 0, suffix stage t;
                minimize cost: sum{p in P, t in 2..T} (held[p, t] + 4 * owed[p, t]);
                s.t. balance{p in P, t in 2..T}:
                  held[p, t] - owed[p, t]
                    = (if t > 2 then held[p, t - 1] - owed[p, t - 1]) + order[p, t - 1] - demand[p, t];
                """;
    }

    private static String drawn(String law) {
        return "random demand{P, t in 2..T} ~ " + law + ", suffix stage t;";
    }

    private static String shocked(String formula) {
        return "random shock{t in 2..T} ~ Normal(0, 5), suffix stage t; random demand{p in P, t in 2..T} = " + formula
                + ";";
    }

    private static StagedSolution solve(String model, String scheme, Settings settings) {
        return MultistageSolver.solve((MultistageProblem) Models.whole(model), Models.spec(scheme), settings);
    }

    private static StagedSolution solve(String model, double tolerance) {
        return solve(model, "auto", Settings.defaults().withTolerance(tolerance));
    }

    private static Solution assertBounds(double truth, double tolerance, Assurance kind, StagedSolution found) {
        Bounds bounds = found.solution().bounds();
        assertEquals(kind, bounds.kind());
        assertTrue(bounds.lower() <= truth && truth <= bounds.upper(), bounds + " misses " + truth);
        assertTrue(
                bounds.upper() - bounds.lower()
                        <= tolerance * Math.abs(found.solution().estimate()),
                bounds.toString());
        assertEquals(Solution.Status.OPTIMAL, found.solution().status());
        return found.solution();
    }

    private static Solution assertProven(double truth, double tolerance, String model) {
        return assertBounds(truth, tolerance, Assurance.PROVEN, solve(model, tolerance));
    }

    private static ModelException failure(String model, String scheme) {
        return assertThrows(
                ModelException.class,
                () -> solve(model, scheme, Settings.defaults().withTolerance(0.01)));
    }

    @Test
    void provesBothBoundsForANormalDemand() {
        Solution solution = assertProven(4 * 10 * NEWSVENDOR, 1e-6, inventory(5, 1, drawn("Normal(100, 10)")));
        assertEquals(
                100 + 10 * NORMAL.inverseCumulativeProbability(0.8),
                solution.decision().get("order[1,1]"),
                0.05);
        assertEquals(List.of(), solution.warnings());
    }

    @Test
    void anAutoregressionJoinsTheStateByItself() {
        String model = inventory(5, 1, shocked("30 + (if t > 2 then 0.7 * demand[p, t - 1]) + shock[t]"));
        StagedSolution found = solve(model, 1e-4);
        assertBounds(4 * 5 * NEWSVENDOR, 1e-4, Assurance.PROVEN, found);
        assertEquals(
                List.of("demand[1,3]", "order[1,3] + held[1,3] - owed[1,3]"),
                found.policy().states(3));
    }

    @Test
    void twoLagsMakeTwoStatesHoweverLongTheHorizon() {
        String demand =
                shocked("(if t > 2 then 0.5 * demand[p, t - 1]) + (if t > 3 then 0.2 * demand[p, t - 2]) + shock[t]");
        assertEquals(3, new Lattice((MultistageProblem) Models.whole(inventory(120, 1, demand))).dimension());
    }

    @Test
    void aDemandThatGrowsByARandomFactorIsCarriedInTheState() {
        // A uniform demand of width w costs 0.4 w, and the width is on average that of the first.
        String demand = "random rise{t in 2..T} ~ Uniform(0.8, 1.2), suffix stage t;"
                + "random demand{p in P, t in 2..T} = rise[t] * (if t > 2 then demand[p, t - 1] else 100);";
        assertProven(3 * 0.4 * 40, 1e-3, inventory(4, 1, demand));
    }

    @Test
    void aMarkovChainSwitchesLaterDistributions() {
        String demand = "random calm{t in 2..T - 1} ~ Bernoulli(if t = 2 then 0.5 else 0.2 + 0.7 * calm[t - 1]),"
                + " suffix stage t;"
                + "random demand{p in P, t in 2..T} ~ Normal(100, if t = 2 then 10 else 20 - 15 *"
                + " calm[t - 1]), suffix stage t;";
        assertProven((10 + (20 - 15 * 0.5) + (20 - 15 * 0.55)) * NEWSVENDOR, 1e-4, inventory(4, 1, demand));
    }

    @Test
    void aCensoredDemandIsIntegratedExactly() {
        // The best stock is still above 0, and below it the censoring only saves the holding of the demand's negative
        // part.
        double saved = 5 * NORMAL.density(1) - 5 * NORMAL.cumulativeProbability(-1);
        Solution solution =
                assertProven(3 * (5 * NEWSVENDOR - saved), 1e-5, inventory(4, 1, shocked("max(0, 5 + shock[t])")));
        assertEquals("exact", solution.scheme().name());
    }

    @Test
    void normalValuesThatOnlyAddUpAreOneLine() {
        String demand = "random part{1..9, t in 2..T} ~ Normal(10, 2), suffix stage t; random demand{p in P, t in"
                + " 2..T} = sum{i in 1..9} part[i, t];";
        assertEquals(
                "exact",
                assertProven(2 * 6 * NEWSVENDOR, 1e-5, inventory(3, 1, demand))
                        .scheme()
                        .name());
    }

    @Test
    void cellsBoundASecondContinuousValueFromBothSides() {
        assertEquals(
                "jensen",
                assertProven(2 * 2 * 10 * NEWSVENDOR, 0.02, inventory(3, 2, drawn("Normal(100, 10)")))
                        .scheme()
                        .name());
    }

    @Test
    void manyValuesAreSampledAndTheResultSaysSo() {
        StagedSolution found = solve(inventory(3, 4, drawn("Normal(100, 10)")), 0.05);
        Solution solution = assertBounds(2 * 4 * 10 * NEWSVENDOR, 0.05, Assurance.STATISTICAL, found);
        assertTrue(
                solution.scheme().reason().contains("bounds only the sampled problem"),
                solution.scheme().reason());
    }

    @Test
    void aLookaheadTamesManyStatesAndIsSavedWithThePolicy(@TempDir Path folder) throws IOException {
        // All demands move together by 1 up or down, so that each costs 1 in each stage beyond its price.
        String demand = "random swing{t in 2..T} ~ Discrete(-1: 0.5, 1: 0.5), suffix stage t; random demand{p in P,"
                + " t in 2..T} = 50 + p + swing[t];";
        String model = inventory(20, 12, demand)
                .replace("1..T - 1},", "1..T - 1} >= 0,")
                .replace("(held[p, t] +", "(order[p, t - 1] + held[p, t] +");
        StagedSolution found = solve(model, 0.1);
        assertBounds(19 * (12 * 56.5 + 12) + 12, 0.1, Assurance.STATISTICAL, found);
        assertTrue(((CutPolicy) found.policy()).lattice().lookahead().isPresent());

        StringWriter text = new StringWriter();
        new PolicyFile(found.policy(), found.solution().bounds()).write(text);
        Policy read = PolicyFile.read(
                        Files.writeString(folder.resolve("policy.json"), text.toString()),
                        found.policy().problem())
                .policy();
        double[] point = new double[read.random().dimension()];
        read.random().factors().forEach(factor -> factor.placeQuantile(0.7, point));
        assertArrayEquals(
                found.policy().follower().follow(point, 20).values(),
                read.follower().follow(point, 20).values());
    }

    @Test
    void theDigitsDoNotDependOnTheThreads() {
        String model = inventory(4, 1, drawn("Gamma(4, 25)")).replace("1..T - 1},", "1..T - 1} >= 0, <= 130,");
        Settings settings = Settings.defaults().withTolerance(2e-3);
        assertEquals(
                solve(model, "auto", settings.withThreads(1)).solution(),
                solve(model, "auto", settings.withThreads(3)).solution());
    }

    @Test
    void aPolicyValuesItsStates() {
        // One more unit in stock saves ordering it.
        String model = inventory(4, 1, drawn("Normal(100, 10)"))
                .replace("(held[p, t] +", "(0.5 * order[p, t - 1] + held[p, t] +");
        Policy policy = solve(model, 1e-5).policy();
        Course course = policy.follower().follow(policy.random().mean(), 4);
        assertEquals(4, course.stages());
        assertEquals(-0.5, course.marginals().get(1)[0], 1e-6);
        // Before the last stage but one, the stock is that of a newsvendor who gets the price of any leftover back.
        assertEquals(
                100 + 10 * NORMAL.inverseCumulativeProbability(0.8),
                course.states().get(1)[0],
                0.5);
    }

    private static String withoutShortage(String law) {
        return inventory(4, 1, drawn(law)).replace("owed{P, t in 2..T} >= 0", "owed{P, t in 2..T} = 0");
    }

    @Test
    void feasibilityCutsHoldForTheWholeSupport() {
        assertEquals(
                150,
                assertProven(3 * 50, 1e-6, withoutShortage("Uniform(50, 150)"))
                        .decision()
                        .get("order[1,1]"),
                1e-6);
    }

    @Test
    void noDecisionCoversADemandWithoutALimit() {
        for (String law : List.of("Normal(100, 10)", "Poisson(20)")) {
            ModelException failure = failure(withoutShortage(law), "auto");
            assertEquals(ModelException.Kind.INFEASIBLE, failure.kind());
            assertTrue(
                    failure.getMessage().contains("balance[1,")
                            && failure.getMessage().contains("has no limit"),
                    failure.getMessage());
        }
    }

    private static String sales(double mean) {
        return "random demand{t in 2..3} ~ Normal(" + mean + ", 10), suffix stage t;" + """
                var first = 1; var sold{t in 2..3} >= 0, suffix stage t;
                maximize profit: first + sold[2] + sold[3];
                s.t. market{t in 2..3}: sold[t] <= demand[t];
                """;
    }

    @Test
    void aRareNegativeDemandIsConditionedAwayAndACommonOneIsInfeasible() {
        double truncatedMean = 45 + 10 * NORMAL.density(4.5) / NORMAL.cumulativeProbability(4.5);
        assertEquals(
                List.of("conditioned-tail"),
                Models.codes(
                        assertProven(1 + 2 * truncatedMean, 1e-6, sales(45)).warnings()));
        assertProven(1 + 3 * truncatedMean, 1e-9, sales(45).replace("first + sold[2]", "first + demand[3] + sold[2]"));
        assertEquals(ModelException.Kind.INFEASIBLE, failure(sales(20), "auto").kind());
    }

    @Test
    void aCostToGoThatIsFlatInATailIsNoInfeasibility() {
        String model = """
                random step{t in 2..7} ~ Normal(0, 1), suffix stage t;
                var first = 1; var total{t in 2..7}, suffix stage t; var excess >= 0, suffix stage 7;
                minimize cost: first + 100 * excess;
                s.t. add{t in 2..7}: total[t] = (if t > 2 then total[t - 1]) + step[t];
                s.t. tail: excess >= total[7] - 2 * sqrt(6);
                """;
        assertProven(1 + 100 * Math.sqrt(6) * (NORMAL.density(2) - 2 * NORMAL.cumulativeProbability(-2)), 0.02, model);
    }

    @Test
    void aRareOutcomeWhoseCostComesLaterIsFound() {
        String model = """
                param T := 12; set P := 1..5;
                random hit{t in 2..T} ~ Bernoulli(1e-5), suffix stage t;
                random noise{t in 2..T} ~ Uniform(0, 1), suffix stage t;
                var first = 100; var wear{P, t in 2..T}, suffix stage t; var repair{P} >= 0, suffix stage T;
                minimize cost: first + 1e5 * sum{p in P} repair[p];
                s.t. grow{p in P, t in 2..T}: wear[p, t] = (if t > 2 then wear[p, t - 1])
                  + (if p = 1 then hit[t] else noise[t] / 100);
                s.t. fix{p in P}: repair[p] >= wear[p, T] - 0.5;
                """;
        double expected = 11e-5 - 0.5 * (1 - Math.pow(1 - 1e-5, 11));
        Solution solution = assertBounds(100 + 1e5 * expected, 0.01, Assurance.STATISTICAL, solve(model, 0.01));
        assertTrue(Models.codes(solution.warnings()).contains("rare-outcome"));
    }

    @Test
    void aHugeTreeIsEnumeratedIfItsStatesAreFew() {
        // Each of the 5 stocks is filled to 3, of which 1 is left on average.
        String model = inventory(
                30,
                5,
                "random swing{t in 2..T} ~ DiscreteUniform(1, 3), suffix stage t; random demand{p in P, t"
                        + " in 2..T} = swing[t];");
        assertProven(29 * 5, 1e-6, model);
    }

    @Test
    void aHeavyTailGetsAProvenBoundOrNone() {
        // The best stock of a Pareto demand with minimum 1 and shape 1.5 is q = 5^(2/3), and it costs 3 q - 3.
        String model = inventory(3, 1, drawn("Pareto(1, 1.5)"));
        assertProven(2 * (3 * Math.pow(5, 2 / 3.0) - 3), 1e-4, model);
        Solution sampled = solve(
                        model, "sample(n = 4)", Models.cancelledAfter(3000).withThreads(1))
                .solution();
        assertEquals(Double.POSITIVE_INFINITY, sampled.bounds().upper());
        assertEquals(Assurance.PROVEN, sampled.bounds().kind());
        assertTrue(Models.codes(sampled.warnings()).contains("infinite-variance"));
    }

    @Test
    void withoutACertificateItEndsWhenTheLowerBoundStalls() {
        Solution solution = solve(
                        inventory(3, 1, drawn("Normal(100, 10)")),
                        "auto",
                        Settings.defaults().withoutCertificate())
                .solution();
        assertEquals(Solution.Status.OPTIMAL, solution.status());
        assertEquals(20 * NEWSVENDOR, solution.bounds().lower(), 1e-6);
        assertEquals(Double.POSITIVE_INFINITY, solution.bounds().upper());
    }

    @Test
    void aStopLeavesBoundsThatHold() {
        String model = inventory(6, 1, drawn("Normal(100, 10)"));
        Solution solution = solve(
                        model,
                        "auto",
                        Models.cancelledAfter(6000).withThreads(1).withTolerance(1e-12))
                .solution();
        assertEquals(Solution.Status.LIMIT, solution.status());
        assertTrue(
                solution.bounds().lower() <= 50 * NEWSVENDOR
                        && 50 * NEWSVENDOR <= solution.bounds().upper(),
                solution.bounds().toString());
        assertTrue(solution.gap() < 50 * NEWSVENDOR);
    }

    @Test
    void buyingLowAndSellingHighWithoutALimitIsUnbounded() {
        String model = inventory(4, 1, drawn("Normal(100, 10)"))
                .replace("(held[p, t] +", "(3 * t * order[p, t - 1] + held[p, t] +");
        assertEquals(ModelException.Kind.UNBOUNDED, failure(model, "auto").kind());
    }

    @Test
    void integersAreTakenInTheFirstStageAndInSmallTrees() {
        // Stock 3 for a demand of 0.5 or 2.5 is held at 1.5 on average, where stock 2.5 would cost 1.
        String model = inventory(3, 1, drawn("Discrete(0.5: 0.5, 2.5: 0.5)"));
        assertProven(1.5 + 1, 1e-6, model + "var lots integer; s.t. whole: order[1, 1] = lots;");
        // The second order can make the stock 2.5 again, since a half is left over.
        Solution whole = assertProven(1.5 + 1, 1e-6, model.replace("1..T - 1},", "1..T - 1} integer,"));
        assertEquals(Map.of("order[1,1]", 3.0), whole.decision());
    }

    @Test
    void refusesByNameWhatItCannotBound() {
        String normal = inventory(4, 1, drawn("Normal(100, 10)"));
        assertTrue(failure(normal.replace("1..T - 1},", "1..T - 1} integer,"), "auto")
                .is("multistage-integer"));
        assertTrue(failure(normal, "gaussian").getMessage().startsWith("the scheme gaussian takes at most two stages"));
        assertTrue(failure(inventory(3, 2, drawn("Normal(100, 10)")), "exact").is("scheme-does-not-apply"));
        ModelException curved =
                failure(inventory(4, 1, shocked("exp(shock[t] / 9 + (if t > 2 then shock[t - 1] / 9))")), "auto");
        assertTrue(curved.is("continuous-memory") && curved.getMessage().contains("shock[3]"), curved.getMessage());
    }
}
