package org.sdapprox.engine.solve.discretize;

import java.util.Optional;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.InfeasibleRecourse;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.auto.Approximation;
import org.sdapprox.engine.solve.oracle.Oracle;

/** How far a finite model lies below the scheme in one block, along a step from a decision at which they touch. */
record Shortfall(Oracle oracle, Approximation finite, int block, double[] from, double[] step) {

    /** Geometric bisection covers the range of a double in fewer. */
    private static final int MOST_TRIALS = 30;

    /** Does as {@link #reaching}, if the shortfall gets so large and the block has a feasible recourse there. */
    Optional<Subproblem> ifReaching(double allowed) {
        double whole = gap(at(1));
        return Optional.of(whole)
                .filter(gap -> gap > allowed)
                .map(gap -> reaching(allowed, gap))
                .filter(near -> Double.isFinite(gap(near)));
    }

    /** Returns the block where it falls short by a little less than is allowed: a touch there cuts off all beyond. */
    Subproblem reaching(double allowed, double atTheEnd) {
        double low = 0;
        double high = 1;
        double share = Double.isFinite(atTheEnd) ? Math.sqrt(0.6 * allowed / atTheEnd) : 1e-3;
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            Subproblem near = at(share);
            double found = gap(near);
            if (found >= 0.3 * allowed && found <= allowed) {
                return near;
            }
            low = found < allowed ? share : low;
            high = found < allowed ? high : share;
            share = low > 0 ? Math.sqrt(low * high) : high / 4;
        }
        return at(high);
    }

    private Subproblem at(double share) {
        double[] decision = from.clone();
        Vectors.add(share, step, decision);
        return oracle.recourse().blocks().get(block).at(decision);
    }

    private double gap(Subproblem subproblem) {
        try {
            return oracle.approximation().value(block, subproblem) - finite.value(block, subproblem);
        } catch (InfeasibleRecourse failure) {
            return Double.POSITIVE_INFINITY;
        }
    }
}
