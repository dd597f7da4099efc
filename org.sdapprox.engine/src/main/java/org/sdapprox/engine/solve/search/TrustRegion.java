package org.sdapprox.engine.solve.search;

import java.util.Optional;
import org.sdapprox.engine.lp.Vectors;

/**
 * The L-shaped method, stabilised by a box around the best decision after Linderoth and Wright (2003). It ends when the
 * cutting-plane model, without the box, proves that decision optimal within the tolerance. Where the scheme
 * has a Hessian, {@link Newton} takes the steps for as long as they succeed.
 */
final class TrustRegion {
    /** A large master solves for its lower bound only so often, until its steps stop gaining. */
    private static final int BOUND_EVERY = 10;

    /**
     * Until a step promises less than so many times the gap allowed, a large master's is taken only half way. The cuts
     * there are nearly as good, and cost fewer pivots.
     */
    private static final double NEARLY_DONE = 30;

    private final Search search;
    private final MasterProblem master;
    private final Newton newton;
    private final ProximalSteps proximal;
    private int overshoots;

    /** Whether the last step gained nearly all that it promised, so that the next is taken whole. */
    private boolean cameTrue;

    /** A rough search ends when two steps in a row promise less than this share of what it has gained. */
    private double negligibleShare;

    TrustRegion(Search search) {
        newton = new Newton(search);
        proximal = new ProximalSteps(search);
        this.search = search;
        master = search.master();
    }

    /** Searches for as long as steps promise much, and leaves the gap open. */
    void approach(double tolerance) {
        negligibleShare = 0.025;
        minimise(tolerance);
    }

    /** Searches on, and returns whether the relative gap was reached; if not, precision or patience ran out. */
    boolean minimise(double tolerance) {
        double first = search.centre().objective();
        int slight = 0;
        while (search.canGoOn()) {
            Incumbent centre = search.centre();
            double allowed = search.allowed(centre, tolerance);
            if (proximal.advance(centre, allowed)) {
                continue;
            }
            Optional<double[]> smooth = newton.trial(centre);
            if (smooth.isPresent() && !isProven(centre, master.minimum(centre.decision(), allowed), allowed)) {
                search.report(centre);
                search.visit(smooth.get()).ifPresent(reached -> newton.judge(centre, reached));
                continue;
            }
            Optional<double[]> trial = trial(centre, allowed);
            search.report(centre);
            if (trial.isEmpty()) {
                return true;
            }
            double predicted = centre.objective() - master.model(trial.get());
            slight = predicted < negligibleShare * (first - centre.objective()) ? slight + 1 : 0;
            if (negligibleShare > 0 && slight == 2) {
                return false;
            }
            master.age(trial.get(), centre.decision(), Math.max(0, predicted));
            boolean whole = master.isSmall() || master.hasManyTerms() || cameTrue || predicted <= NEARLY_DONE * allowed;
            take(centre, trial.get(), whole ? 1 : 0.5);
        }
        return false;
    }

    /** Raises the lower bound to the model's minimum, and returns whether that closes the gap. */
    private boolean isProven(Incumbent centre, Optional<MasterProblem.Minimum> minimum, double allowed) {
        minimum.ifPresent(best -> search.raiseLower(best.bound(), centre));
        return centre.objective() - search.lower() <= allowed;
    }

    /** Returns the next decision to try, or nothing if none can gain more than is allowed. */
    private Optional<double[]> trial(Incumbent centre, double allowed) {
        double[] point = centre.decision();
        // Cuts near the centre are the cheapest way to close the gap, so the box grows only if it has nothing left.
        double least = Math.min(allowed / 2, Math.max(allowed / 1000, 1e-11 * search.scale(centre)));
        Optional<double[]> inBox = master.isSmall()
                ? Optional.empty()
                : Optional.of(master.step(point, search.box().radius(), least));
        if (inBox.isPresent()
                && centre.objective() - master.model(inBox.get()) > allowed
                && (negligibleShare > 0 || search.iterations() % BOUND_EVERY != 0)) {
            return inBox;
        }
        Optional<MasterProblem.Minimum> minimum = master.minimum(point, allowed);
        if (isProven(centre, minimum, allowed)) {
            return Optional.empty();
        }
        double[] step = inBox.orElseGet(() -> master.step(point, search.box().radius(), least));
        while (centre.objective() - master.model(step) <= least && search.box().widen()) {
            step = master.step(point, search.box().radius(), least);
        }
        return Optional.of(step);
    }

    /** Goes a share of the way to a trial, then moves the centre and resizes the box by the gain that came true. */
    private void take(Incumbent centre, double[] trial, double share) {
        double[] step = Vectors.minus(trial, centre.decision());
        double[] point = share == 1 ? trial : search.region().moved(centre.decision(), Vectors.times(share, step));
        double predicted = centre.objective() - master.model(point);
        search.visit(point).ifPresent(reached -> judge(centre, reached, predicted, Vectors.largest(step)));
    }

    private void judge(Incumbent centre, Incumbent reached, double predicted, double length) {
        double ratio = (centre.objective() - reached.objective()) / predicted;
        cameTrue = ratio > 0.95;
        if (reached.objective() < centre.objective() && ratio > 1e-4) {
            overshoots = 0;
            search.box().reward(length, ratio < 0.75 ? 1 : ratio > 0.99 ? 4 : 2);
            search.noteProgress(true);
            search.accept(reached);
            return;
        }
        overshoots += ratio < 0 ? 1 : 0;
        if (length > 0 && (ratio < -1 || (overshoots >= 3 && ratio < -0.3))) {
            search.box().resize(length / Math.max(1.5, Math.min(-ratio, 4)));
            overshoots = 0;
        }
    }
}
