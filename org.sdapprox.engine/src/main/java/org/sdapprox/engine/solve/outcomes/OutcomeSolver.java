package org.sdapprox.engine.solve.outcomes;

import java.util.List;
import java.util.stream.IntStream;

/** Solves all blocks at one outcome after another. One thread uses and closes it. */
public final class OutcomeSolver implements AutoCloseable {
    private final SecondStage stage;
    final List<BlockSolver> blocks;

    public OutcomeSolver(SecondStage stage) {
        this.stage = stage;
        blocks = IntStream.range(0, stage.blocks.size())
                .mapToObj(block -> new BlockSolver(stage, block))
                .toList();
    }

    /**
     * Returns the total objective at a point of the random vector, or NaN if it has no feasible recourse. The plan must
     * be {@link Plan#withoutTieBreaks}.
     */
    public double objective(double[] point) {
        double total = stage.firstStage.at(point);
        for (int block = 0; block < blocks.size() && Double.isFinite(total); block++) {
            total += stage.sign * blocks.get(block).value(inBlock(block, point));
        }
        return Double.isFinite(total) ? total + 0.0 : Double.NaN;
    }

    /** Fills the cells whose coordinates are in place, and returns whether there is a feasible recourse. */
    boolean solve(double[] cells) {
        for (int block = 0; block < blocks.size(); block++) {
            if (!blocks.get(block).solve(inBlock(block, cells), cells, stage.start(block))) {
                return false;
            }
        }
        return true;
    }

    private double[] inBlock(int block, double[] point) {
        return stage.blocks.get(block).names().inBlock(point);
    }

    @Override
    public void close() {
        blocks.forEach(BlockSolver::close);
    }
}
