package org.sdapprox.engine.multistage.train;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.lp.LinearProgram;

/** Nested Benders: follows the policy through the whole tree for its exact cost, and cuts at every state on the way. */
final class NestedBenders implements Proof {
    /** Of rows and columns in all nodes together: a pass then takes some seconds. */
    private static final double LARGEST = 2e7;

    /** The rows and columns that the fixed cost of a node is worth. */
    private static final int OVERHEAD = 40;

    /** Of a pass's work: what random paths get before the next, where nodes share their cuts. */
    private static final double SAMPLED = 0.5;

    /** Nodes that share their cuts get at first no more in a pass, since many would slow the next one. */
    private static final int FIRST_CUTS = 128;

    private final Trainer trainer;
    private final Effort effort;
    private final double nodes;
    private final boolean shared;
    private @Nullable Forward pass;
    private double work;
    private int mostCuts = FIRST_CUTS;

    private NestedBenders(Trainer trainer, Effort effort, double[] sizes, double size) {
        this.trainer = trainer;
        this.effort = effort;
        nodes = 1 + DoubleStream.of(sizes).sum();
        shared = nodes - sizes[sizes.length - 1] > 4 * trainer.plan.lattice.size();
        work = size;
    }

    /** Returns the proof for a problem whose tree is finite and small enough. */
    static Optional<NestedBenders> of(Trainer trainer, Effort effort) {
        return trainer.plan.treeSizes().flatMap(sizes -> {
            double size = 0;
            for (int stage = 2; stage < sizes.length; stage++) {
                LinearProgram program = trainer.plan.lattice.program(stage).program();
                size += sizes[stage] * (program.rows() + program.columns() + OVERHEAD);
            }
            return size <= LARGEST ? Optional.of(new NestedBenders(trainer, effort, sizes, size)) : Optional.empty();
        });
    }

    @Override
    public double tolerance() {
        return isLarge() ? Tolerances.GAP : 10 * Tolerances.EXACT_GAP;
    }

    @Override
    public double order() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns whether a pass takes long enough to be worth a simulation before it, and a wider tolerance. */
    boolean isLarge() {
        return work > LARGEST / 10;
    }

    @Override
    public boolean advance() {
        if (pass != null) {
            int most = mostCuts;
            boolean thinned = shared && pass.visits.stream().anyMatch(visits -> visits.size() > most);
            if (thinned) {
                pass.visits.replaceAll(visits -> visits.size() > most ? Thinning.byNode(visits, most) : visits);
                effort.count(most * nodes);
                mostCuts += mostCuts / 2;
            }
            if (!trainer.improve(pass) && !thinned) {
                return false;
            }
        }
        if (shared) {
            trainer.train(SAMPLED * work);
        }
        return true;
    }

    @Override
    public Upper bound() {
        double before = effort.work();
        pass = trainer.start();
        double cost = pass.enumerate();
        work = effort.work() - before;
        return Upper.proven(
                trainer.model.policy(trainer.first()),
                cost,
                cost,
                "the policy's cost in all " + Words.count((long) nodes, "node") + " of the tree");
    }
}
