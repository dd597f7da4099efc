package org.sdapprox.engine.recourse.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.solve.Models;

/** Where a solve starts changes its work and not its value, which here is a sum of shortages. */
class BunchingTest {
    private static final int ITEMS = 40;

    /** The last row makes the items one block, and is infeasible if the shortages add up to more than 1000. */
    private final Block block = new Recourse(Models.text("set I := 1.." + ITEMS + ";" + """
                    random d{I} ~ Uniform(0, 40); var x{I} >= 0; recourse var y{I} >= 0;
                    minimize cost: sum{i in I} (x[i] + i * y[i]);
                    s.t. meet{i in I}: x[i] + y[i] >= d[i]; s.t. all: sum{i in I} y[i] <= 1000;
                    """))
            .blocks()
            .get(0);

    private final Scenarios sample = Scenarios.sample(block.random(), Sequence.SOBOL, 1024, 1);
    private final Workers workers = new Workers(2, Double.POSITIVE_INFINITY, Progress.SILENT);

    @Test
    void knownBasesSaveWorkAlsoAtAnotherDecision() {
        KnownBases known = new KnownBases(points -> Scenarios.sample(block.random(), Sequence.SOBOL, points, 2));
        for (double stock : new double[] {20, 21}) {
            Subproblem at = stocking(stock);
            assertTrue(work(at, known.at(at, sample.count()), stock) < 0.8 * work(at, KnownBases.Choice.NONE, stock));
        }
    }

    @Test
    void twoDecisionsAreSolvedOnTheSamePoints() {
        List<List<WeightedSum>> both =
                Bunching.tallyBoth(stocking(20), stocking(18), sample, KnownBases.Choice.NONE, workers);
        assertEquals(shortageCost(20), total(both.get(0)), 1e-8);
        assertEquals(shortageCost(18), total(both.get(1)), 1e-8);
    }

    @Test
    void anInfeasibleSecondDecisionLeavesTheFirstAlone() {
        List<List<WeightedSum>> both =
                Bunching.tallyBoth(stocking(20), stocking(-10), sample, KnownBases.Choice.NONE, workers);
        assertEquals(1, both.size());
        assertEquals(shortageCost(20), total(both.get(0)), 1e-8);
    }

    private long work(Subproblem at, KnownBases.Choice known, double stock) {
        long before = block.work();
        assertEquals(
                shortageCost(stock), total(Bunching.tally(at, sample, new WarmStarts(block, 0), known, workers)), 1e-8);
        return block.work() - before;
    }

    private Subproblem stocking(double stock) {
        double[] decision = new double[ITEMS];
        Arrays.fill(decision, stock);
        return block.at(decision);
    }

    private double shortageCost(double stock) {
        double[] demands = new double[ITEMS];
        double sum = 0;
        for (int index = 0; index < sample.count(); index++) {
            double probability = sample.place(index, demands);
            for (int item = 0; item < ITEMS; item++) {
                sum += probability * (item + 1) * Math.max(0, demands[item] - stock);
            }
        }
        return sum;
    }

    private static double total(List<WeightedSum> tallies) {
        return tallies.stream().mapToDouble(WeightedSum::value).sum();
    }
}
