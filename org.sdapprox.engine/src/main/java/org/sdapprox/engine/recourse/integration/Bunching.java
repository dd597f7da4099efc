package org.sdapprox.engine.recourse.integration;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.InfeasibleRecourse;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.parallel.Dispatcher;

/**
 * Solves a subproblem at many scenarios, in batches that depend on the number of scenarios alone. Within a batch, a
 * scenario that falls into the region of a basis already seen joins its bunch and costs no solve. Regions are recorded
 * only for as long as that pays.
 */
public final class Bunching {

    /** Enough for the threads of any machine, and for the terms of a small master problem. */
    private static final int MOST_BATCHES = 64;

    /** Each batch opens a solver, which a few scenarios must pay for. */
    private static final int SMALLEST_BATCH = 8;

    /** From so many rows on, scenarios seldom share a basis, and finer batches give the solver sharper cuts. */
    private static final int MANY_ROWS = 40;

    /** As many as the master problem has terms for one block. */
    private static final int MOST_FINE_BATCHES = 256;

    /** Testing a scenario against more regions costs more than solving it. */
    private static final int MOST_BUNCHES = 48;

    /** Reading the clock costs as much as a scenario that joins a bunch. */
    private static final int CHECK_EVERY = 64;

    private final Block block;
    private final WeightedSum tally;
    private final WarmStarts.Part starts;
    /** Those that are often joined move to the front. */
    private final Bunch[] bunches = new Bunch[MOST_BUNCHES];

    private final double creditPerJoin;
    private int count;

    /** How many more regions may be recorded. A region costs about one solve for every few coordinates. */
    private double credit;

    /** What a batch hands back: its sum, and its state for the next decision. */
    private record Done(WeightedSum tally, WarmStarts.Part starts) implements Serializable {}

    private Bunching(Block block, WarmStarts.Part starts) {
        long scenarios = starts.to() - starts.from();
        this.starts = starts;
        this.block = block;
        tally = new WeightedSum(block);
        creditPerJoin = 1 / (1 + block.random().dimension() / 4.0);
        credit =
                block.hasFixedRecourse() ? scenarios / (8.0 + 2 * block.random().dimension()) : 0;
    }

    /** Returns one tally for each batch. Scenarios outside the block's support are left out. */
    public static List<WeightedSum> tally(Subproblem subproblem, Scenarios scenarios, Workers workers) {
        return tally(subproblem, scenarios, new WarmStarts(subproblem.block(), 0), KnownBases.Choice.NONE, workers);
    }

    /** Does the same, but starts each scenario from its basis at the last decision, or else from a known one. */
    public static List<WeightedSum> tally(
            Subproblem subproblem, Scenarios scenarios, WarmStarts starts, KnownBases.Choice known, Workers workers) {
        List<Done> done = Dispatcher.over(
                subproblem.block(),
                scenarios.count(),
                parts(subproblem.block(), scenarios.count(), starts),
                workers,
                part -> new Bunching(subproblem.block(), part).run(subproblem, scenarios, known, workers));
        // Only now: which batches have run when one of them fails is a matter of timing.
        done.forEach(batch -> starts.keep(batch.starts));
        return done.stream().map(Done::tally).toList();
    }

    /**
     * Returns the tallies of a block at two decisions. Each scenario is solved at the second from its basis at the
     * first, which takes few pivots if they are close. The second's tallies are missing if a scenario is infeasible
     * there.
     */
    public static List<List<WeightedSum>> tallyBoth(
            Subproblem first, Subproblem second, Scenarios scenarios, KnownBases.Choice known, Workers workers) {
        List<List<WeightedSum>> done = Dispatcher.over(
                first.block(),
                2 * scenarios.count(),
                parts(first.block(), scenarios.count(), new WarmStarts(first.block(), 0)),
                workers,
                part -> new Bunching(first.block(), part).runBoth(first, second, scenarios, known, workers));
        return IntStream.range(0, done.stream().mapToInt(List::size).min().orElse(0))
                .mapToObj(which -> done.stream().map(pair -> pair.get(which)).toList())
                .toList();
    }

    private static List<WarmStarts.Part> parts(Block block, long count, WarmStarts starts) {
        int batches = batches(block, count);
        return IntStream.range(0, batches)
                .mapToObj(batch -> starts.part(count * batch / batches, count * (batch + 1) / batches))
                .toList();
    }

    /** Returns into how many batches so many scenarios are cut. */
    public static int batches(long scenarios) {
        return (int) Math.max(1, Math.min(MOST_BATCHES, scenarios / SMALLEST_BATCH));
    }

    static int batches(Block block, long scenarios) {
        return block.rows() >= MANY_ROWS
                ? (int) Math.max(1, Math.min(MOST_FINE_BATCHES, scenarios))
                : batches(scenarios);
    }

    private Done run(Subproblem subproblem, Scenarios scenarios, KnownBases.Choice known, Workers workers) {
        double[] point = new double[block.random().dimension()];
        try (PointSolver solver = subproblem.open()) {
            for (long index = starts.from(); index < starts.to(); index++) {
                if (index % CHECK_EVERY == 0) {
                    workers.checkpoint();
                }
                double probability = scenarios.place(index, point);
                if (!(probability > 0 && block.support().admits(point))) {
                    continue;
                }
                if (!subproblem.implied().isEmpty()) {
                    addWithinImplied(solver, index, probability, point);
                } else if (!join(probability, point)) {
                    tally.add(probability, point, starts.solve(solver, known, index, point), solver.duals());
                    record(solver);
                }
            }
        }
        return new Done(total(), starts);
    }

    /** The bounds move with the point, so no region holds. */
    private void addWithinImplied(PointSolver solver, long index, double probability, double[] point) {
        double[] slopes = new double[block.decisions().length];
        double value =
                starts.solve(solver, KnownBases.Choice.NONE, index, point, at -> solver.solveWithinImplied(at, slopes));
        tally.add(probability, point, value, solver.duals());
        tally.addSlopes(probability, slopes);
    }

    private List<WeightedSum> runBoth(
            Subproblem first, Subproblem second, Scenarios scenarios, KnownBases.Choice known, Workers workers) {
        double[] point = new double[block.random().dimension()];
        Bunching other = new Bunching(block, starts);
        boolean feasible = true;
        try (PointSolver solver = first.open();
                PointSolver follower = solver.beside(second)) {
            for (long index = starts.from(); index < starts.to(); index++) {
                if (index % CHECK_EVERY == 0) {
                    workers.checkpoint();
                }
                double probability = scenarios.place(index, point);
                if (probability > 0 && block.support().admits(point)) {
                    if (!join(probability, point)) {
                        tally.add(probability, point, starts.solve(solver, known, index, point), solver.duals());
                        record(solver);
                    }
                    feasible = feasible && other.follow(follower, probability, point);
                }
            }
        }
        return feasible ? List.of(total(), other.total()) : List.of(total());
    }

    /** Adds a scenario from wherever a solver stands, and returns whether it is feasible. */
    private boolean follow(PointSolver solver, double probability, double[] point) {
        try {
            if (!join(probability, point)) {
                tally.add(probability, point, solver.solve(point), solver.duals());
                record(solver);
            }
            return true;
        } catch (InfeasibleRecourse infeasible) {
            return false;
        }
    }

    private WeightedSum total() {
        Arrays.stream(bunches, 0, count).forEach(bunch -> bunch.addTo(tally));
        return tally;
    }

    private boolean join(double probability, double[] point) {
        for (int rank = 0; rank < count; rank++) {
            Bunch bunch = bunches[rank];
            if (bunch.admit(probability, point)) {
                if (rank > 0 && bunch.outweighs(bunches[rank - 1])) {
                    bunches[rank] = bunches[rank - 1];
                    bunches[rank - 1] = bunch;
                }
                credit += creditPerJoin;
                return true;
            }
        }
        return false;
    }

    private void record(PointSolver solver) {
        if (credit >= 1) {
            credit--;
            if (count == MOST_BUNCHES) {
                bunches[--count].addTo(tally);
            }
            System.arraycopy(bunches, 0, bunches, 1, count++);
            bunches[0] = new Bunch(solver.region(), block.program().cost());
        }
    }
}
