package org.sdapprox.engine.solve.outcomes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.sdapprox.engine.recourse.block.Scenarios;

/** Weighted outcomes with their cells. A block is solved at all of them when a quantity first reads it. */
final class SolvedOutcomes {
    /** The independent scramblings of a sample, and the most parts in which a block is solved. */
    static final int BATCHES = 16;

    /** Fewer solves do not pay for a solver of their own. */
    private static final int LEAST_BATCH = 16;

    private final SecondStage stage;
    private final Ties ties;
    private final int samples;
    private final double[] weights;

    /** A cell that is zero at every outcome, as most of a large block are, has no entry. */
    private final Map<Integer, double[]> columns = new ConcurrentHashMap<>();

    /** For each block that is solved, the outcomes without a feasible recourse. */
    private final Map<Integer, BitSet> infeasible = new HashMap<>();

    private final Set<Integer> unproven = new HashSet<>();

    private record Batch(BitSet infeasible, Map<Integer, Ties.Probe> probes, boolean proven) {}

    /** Takes sets of one size, whose points have some of the coordinates. Several are independent samples. */
    SolvedOutcomes(SecondStage stage, Ties ties, int[] coordinates, List<Scenarios> sets) {
        this.stage = stage;
        this.ties = ties;
        samples = sets.size() == 1 ? 0 : sets.size();
        int each = (int) sets.get(0).count();
        weights = new double[each * sets.size()];
        double[][] placed = new double[coordinates.length][weights.length];
        stage.workers.map(sets.size(), set -> {
            double[] point = new double[coordinates.length];
            for (int index = 0; index < each; index++) {
                weights[set * each + index] = sets.get(set).place(index, point);
                for (int own = 0; own < point.length; own++) {
                    placed[own][set * each + index] = point[own];
                }
            }
            return set;
        });
        for (int own = 0; own < coordinates.length; own++) {
            columns.put(coordinates[own], placed[own]);
        }
    }

    /** Returns how many numbers it holds. */
    long size() {
        return (1L + columns.size()) * weights.length;
    }

    boolean isSolved(int block) {
        return infeasible.containsKey(block);
    }

    /** Returns the distribution of a quantity, given why it is sampled if it is. */
    Tally spread(Quantity quantity, Reach reach, String reason) {
        BitSet lost = new BitSet();
        for (int block : reach.blocks()) {
            lost.or(infeasible.computeIfAbsent(block, this::solve));
        }
        int[] read = Arrays.stream(reach.cells()).filter(columns::containsKey).toArray();
        double[][] sources = Arrays.stream(read).mapToObj(columns::get).toArray(double[][]::new);
        double[] cells = new double[reach.cells().length == 0 ? 0 : reach.cells()[reach.cells().length - 1] + 1];
        double[] values = new double[weights.length];
        double[] counted = new double[weights.length];
        double kept = 0;
        double dropped = 0;
        for (int row = 0; row < weights.length; row++) {
            if (lost.get(row)) {
                dropped += weights[row];
            } else if (weights[row] > 0) {
                for (int index = 0; index < read.length; index++) {
                    cells[read[index]] = sources[index][row];
                }
                values[row] = Spread.finite(quantity.at(cells));
                counted[row] = weights[row];
                kept += weights[row];
            }
        }
        if (kept == 0) {
            throw Spread.nowhereFeasible(stage);
        }
        Statistic basis = Tally.basis(weights.length, samples, reason, dropped / (kept + dropped));
        if (Arrays.stream(reach.blocks()).anyMatch(unproven::contains)) {
            basis = basis.doubted("the search for an integer recourse stopped at a limit");
        }
        return new Tally(values, counted, samples, quantity.isCondition(), basis);
    }

    private BitSet solve(int block) {
        long count = weights.length;
        int batches = (int) Math.max(1, Math.min(BATCHES, count / LEAST_BATCH));
        BitSet lost = new BitSet();
        for (Batch batch : stage.workers.map(
                batches, part -> solve(block, (int) (count * part / batches), (int) (count * (part + 1) / batches)))) {
            lost.or(batch.infeasible);
            ties.add(block, batch.probes);
            if (!batch.proven) {
                unproven.add(block);
            }
        }
        return lost;
    }

    private Batch solve(int block, int from, int to) {
        double[][] sources =
                Arrays.stream(stage.coordinates(block)).mapToObj(columns::get).toArray(double[][]::new);
        double[] point = new double[sources.length];
        double[] cells = new double[stage.width(block)];
        double[][] targets = new double[cells.length][0];
        BitSet lost = new BitSet();
        try (BlockSolver solver = new BlockSolver(stage, block)) {
            for (int row = from; row < to; row++) {
                stage.workers.checkpoint();
                for (int own = 0; own < point.length; own++) {
                    point[own] = sources[own][row];
                }
                if (weights[row] == 0 || !solver.solve(point, cells, 0)) {
                    lost.set(row);
                    continue;
                }
                for (int cell = 0; cell < cells.length; cell++) {
                    if (cells[cell] != 0) {
                        if (targets[cell].length == 0) {
                            targets[cell] = columns.computeIfAbsent(
                                    stage.start(block) + cell, unused -> new double[weights.length]);
                        }
                        targets[cell][row] = cells[cell];
                    }
                }
            }
            return new Batch(lost, solver.probes(), solver.isProven());
        }
    }
}
