package org.sdapprox.engine.solve.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.mip.IntegerSearch;
import org.sdapprox.engine.solve.Job;

/**
 * Lists, each once, the decisions of zeros and ones whose objective under a convex value function is below a cutoff. It
 * goes on from a search over that function, with its cuts.
 */
public final class Candidates {
    private final Search search;
    private final LinearProgram first;
    private final double gap;
    private final Runnable checkpoint;
    private final List<double[]> excluded = new ArrayList<>();
    private IntegerMaster master;

    /** Takes the relative gap to which master problems are solved. */
    public Candidates(Job job, Search search, double gap) {
        this.search = search;
        this.gap = gap;
        first = job.firstStage().program();
        checkpoint = job.workers()::checkpoint;
        master = fresh();
    }

    private IntegerMaster fresh() {
        search.centre();
        IntegerMaster fresh = new IntegerMaster(search, first, gap, checkpoint);
        excluded.forEach(fresh::exclude);
        return fresh;
    }

    /** Leaves a decision out from now on. */
    public void exclude(double[] decision) {
        excluded.add(decision);
        master.exclude(decision);
    }

    /**
     * Returns a decision below a cutoff that never rises, if any is left. The caller excludes it before it asks again.
     */
    public Optional<double[]> next(double cutoff) {
        while (true) {
            IntegerSearch.Status status = master.tree.next(cutoff);
            if (status == IntegerSearch.Status.TOO_LARGE) {
                throw Integrality.tooLarge();
            }
            if (status != IntegerSearch.Status.FOUND) {
                return Optional.empty();
            }
            double margin = gap * search.scale(search.centre()) / 4;
            if (master.tighten(margin)) {
                continue;
            }
            double[] decision = master.decision();
            boolean feasible = search.visit(decision).isPresent();
            if (search.best().isEmpty()) {
                master = fresh();
            } else if (!master.tighten(margin)) {
                if (feasible) {
                    return Optional.of(decision);
                }
                exclude(decision);
            }
        }
    }

    /** Returns a lower bound on the objective of all decisions that are not excluded. */
    public double bound() {
        return master.tree.bound();
    }
}
