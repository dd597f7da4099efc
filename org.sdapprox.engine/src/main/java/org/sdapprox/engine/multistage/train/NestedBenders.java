package org.sdapprox.engine.multistage.train;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.lp.LinearProgram;

/** Nested Benders: follows the policy through the whole tree for its exact cost, and cuts at every state on the way. */
final class NestedBenders implements Proof {
    /** Of rows and columns in all nodes together: a pass then takes some seconds. */
    private static final double LARGEST = 2e7;

    /** Of that: what a pass may take in a larger tree, which is tried because many of its states may be equal. */
    private static final double TRIED = 0.25;

    /** The rows and columns that the fixed cost of a node is worth. */
    private static final int OVERHEAD = 40;

    /** Of a pass's work: what random paths get before the next, where nodes share their cuts. */
    private static final double SAMPLED = 0.5;

    /** Nodes that share their cuts get at first no more in a pass, since many would slow the next one. */
    private static final int FIRST_CUTS = 128;

    private final Trainer trainer;
    private final Effort effort;
    private final double nodes;
    private final double size;
    private final boolean shared;
    private @Nullable Forward pass;
    private double work;
    private int mostCuts = FIRST_CUTS;

    private boolean outgrown;

    private NestedBenders(Trainer trainer, Effort effort, double[] sizes) {
        this.trainer = trainer;
        this.effort = effort;
        nodes = 1 + DoubleStream.of(sizes).sum();
        size = IntStream.range(2, sizes.length)
                .mapToDouble(stage -> sizes[stage] * sizeOf(stage))
                .sum();
        shared = !fits() || nodes - sizes[sizes.length - 1] > 4 * trainer.plan.lattice.size();
        work = Math.min(size, LARGEST);
    }

    /** Returns the proof for a problem whose tree is finite. */
    static Optional<NestedBenders> of(Trainer trainer, Effort effort) {
        return trainer.plan.treeSizes().map(sizes -> new NestedBenders(trainer, effort, sizes));
    }

    private double sizeOf(int stage) {
        LinearProgram program = trainer.plan.lattice.program(stage).program();
        return program.rows() + program.columns() + OVERHEAD;
    }

    /** Returns whether a pass can be afforded even if all its states differ. */
    boolean fits() {
        return size <= LARGEST;
    }

    /** Returns whether a pass has met too many different states. */
    boolean isOutgrown() {
        return outgrown;
    }

    /** The later stages are taken to have no fewer states. */
    private boolean affords(List<Visit> visits) {
        if (fits() || visits.isEmpty()) {
            return true;
        }
        int stage = visits.get(0).node().stage();
        double outcomes = visits.stream()
                .mapToDouble(visit -> trainer.plan.noise.centres(visit.node()).size())
                .sum();
        return outcomes * sizeOf(stage + 1) * (trainer.plan.lattice.stages() - stage) <= TRIED * LARGEST;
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
        return size > LARGEST / 10;
    }

    @Override
    public boolean advance() {
        if (outgrown) {
            return false;
        } else if (pass != null) {
            int most = mostCuts;
            boolean thinned = shared && pass.visits.stream().anyMatch(visits -> visits.size() > most);
            if (thinned) {
                effort.count(most * pass.visits.stream().mapToDouble(List::size).sum());
                pass.visits.replaceAll(visits -> visits.size() > most ? Thinning.byNode(visits, most) : visits);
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
        OptionalDouble found = pass.enumerate(this::affords);
        outgrown = found.isEmpty();
        double cost = found.orElse(Double.POSITIVE_INFINITY);
        work = effort.work() - before;
        return Upper.proven(
                trainer.model.policy(trainer.first()),
                cost,
                cost,
                "the policy's cost in all " + Words.count(nodes, "node", "nodes") + " of the tree");
    }
}
