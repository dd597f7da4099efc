package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.integration.Bunching;
import org.sdapprox.engine.scheme.Estimate;
import org.sdapprox.engine.scheme.Tangent;

/** Plants that must be open to ship. The bounds that this implies may raise a relaxation, but change no optimum. */
class ImpliedBoundsTest {
    private static TwoStageProblem plants(int seed, String rows) {
        return Models.text("param seed := " + seed + ";" + """
                set I := 1..3; set J := 1..3;
                random w ~ Discrete(-1: 0.2, 2: 0.5, 5: 0.3); random up ~ Discrete(0.5: 0.3, 1: 0.7);
                random d{j in J} = w * j + 2;
                var open{I} integer >= 0, <= 2; recourse var ship{I, J} >= 0; recourse var lost{J} >= 0;
                minimize cost: sum{i in I} ((8 + (seed * i * 7) mod 23) * open[i]
                    + sum{j in J} ((seed * 5 + i * j * 11 + i) mod 9 - seed mod 2) * ship[i, j])
                    + sum{j in J} 12 * lost[j];
                """ + rows);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "s.t. a{i in I}: sum{j in J} ship[i, j] <= 30 * open[i];"
                        + " s.t. b{j in J}: sum{i in I} ship[i, j] + lost[j] >= d[j];",
                "s.t. a{i in I}: 9 * up * open[i] >= sum{j in J} j * ship[i, j];"
                        + " s.t. b{j in J}: sum{i in I} ship[i, j] + lost[j] = d[j] + 1;",
                "s.t. a{i in I}: sum{j in J} ship[i, j] <= 30 * open[i];"
                        + " s.t. b{j in J}: d[j] <= sum{i in I} i * ship[i, j] + lost[j];"
                        + " s.t. c: ship[1, 1] + ship[2, 2] + lost[3] >= 9;",
                "s.t. a{i in I}: sum{j in J} ship[i, j] <= 30 * open[i] + 1;"
                        + " s.t. b{j in J}: sum{i in I} ship[i, j] + lost[j] - ship[1, 1] / 2 >= d[j];"
            })
    void optimaMatchTheExtensiveFormInAnotherSolver(String rows) {
        for (int seed = 0; seed < 6; seed++) {
            TwoStageProblem problem = plants(seed, rows);
            double expected = ReferenceSolver.optimum(problem, 1e4);
            Solution solution = Models.solve(problem, "exact");
            assertEquals(expected, solution.objective(), 1e-5 * (1 + Math.abs(expected)), "seed " + seed);
            assertTrue(solution.bounds().lower() <= expected + 1e-5 * (1 + Math.abs(expected)), "seed " + seed);
        }
    }

    @Test
    void aPlantThatIsATenthOpenShipsATenthOfTheDemand() {
        Recourse recourse = new Recourse(Models.text("""
                random d ~ Discrete(4: 0.5, 6: 0.5); var open binary; recourse var ship >= 0; recourse var lost >= 0;
                minimize cost: open + ship + 3 * lost; s.t. a: ship <= 1000 * open; s.t. b: ship + lost >= d;
                """));
        recourse.strengthen();
        Block block = recourse.blocks().get(0);
        Tangent tangent = Estimate.of(Bunching.tally(
                        block.at(new double[] {0.1}),
                        Scenarios.outcomes(block.random()),
                        new Workers(1, Double.POSITIVE_INFINITY, Progress.SILENT)))
                .total();
        assertEquals(5 * (0.1 + 3 * 0.9), tangent.value(), 1e-12);
        assertEquals(5 * (1 - 3), tangent.gradient()[0], 1e-12);
    }
}
