package org.sdapprox.engine.solve.search;

import java.util.Optional;
import org.sdapprox.engine.lp.Vectors;

/**
 * Takes the steps of a master with many terms. Among thousands of blocks, some always jump to where they have no cuts
 * yet and spoil the gain of the rest. So each step minimises the cuts plus the quadratic form of the {@link Secants}.
 * Near a smooth optimum that is a quasi-Newton step, and at a kink the cuts hold.
 */
final class ProximalSteps {
    /** Of the gap allowed: the gain at which these steps end. The bound closes only well after the value has. */
    private static final double NEGLIGIBLE = 0.01;

    private final Search search;
    private final MasterProblem master;

    /** The objective at which these steps last had nothing to gain. */
    private double restingAt = Double.POSITIVE_INFINITY;

    ProximalSteps(Search search) {
        this.search = search;
        master = search.master();
    }

    /** Takes a step if the master is of this kind and there is a gain, and returns whether it did. */
    boolean advance(Incumbent centre, double allowed) {
        if (!master.hasManyTerms() || centre.objective() > restingAt - allowed) {
            return false;
        }
        StepBox box = search.box();
        Optional<MasterProblem.Step> found =
                master.proximalStep(centre.decision(), box.radius(), NEGLIGIBLE * allowed / 10);
        if (found.isEmpty()) {
            restingAt = Double.NEGATIVE_INFINITY;
            return false;
        }
        MasterProblem.Step step = found.get();
        double length = Vectors.largest(Vectors.minus(step.decision(), centre.decision()));
        search.report(centre);
        master.age(step.decision(), centre.decision(), Math.max(0, step.gain()));
        Optional<Incumbent> reached = search.visit(step.decision());
        reached.ifPresent(next -> judge(centre, next, step.gain(), length));
        if (step.gain() <= NEGLIGIBLE * allowed) {
            search.noteProgress(true);
            restingAt = reached.isPresent() ? centre.objective() : restingAt;
            // Cuts on the sides of this box prove the bound. In it the cuts alone promise less than is allowed.
            double growth = allowed / Math.max(4 * step.gain(), NEGLIGIBLE * allowed / 100);
            box.resize(length > 0 ? Math.min(box.radius(), growth * length) : box.radius());
        }
        return true;
    }

    private void judge(Incumbent centre, Incumbent reached, double predicted, double length) {
        double gain = centre.objective() - reached.objective();
        if (gain > Math.max(0, 1e-4 * predicted)) {
            search.box().reward(length, gain > 0.75 * predicted ? 4 : gain > 0.25 * predicted ? 2 : 1);
            search.noteProgress(true);
            search.accept(reached);
        } else if (length > 0 && gain < -predicted) {
            search.box().resize(length / 2);
        }
    }
}
