package org.sdapprox.engine.recourse.integration;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.PointSolver;

/**
 * The basis that each scenario had at the last decision. Near the optimum that is a far better start than the basis of
 * another scenario, but loading it costs a factorisation; so it is kept only for scenarios that took many pivots.
 */
public final class WarmStarts {
    /** A factorisation costs about as much as so many pivots. */
    private static final int WORTHWHILE_PIVOTS = 12;

    /** Over all scenarios; each takes about ten bytes. */
    private static final long MOST_ROWS = 15_000_000;

    private final @Nullable Basis[] bases;

    /** Prepares for so many scenarios of a block, or as many of them as the memory allows. */
    public WarmStarts(Block block, long scenarios) {

        bases = new Basis[block.rows() < WORTHWHILE_PIVOTS ? 0 : (int) Math.min(scenarios, MOST_ROWS / block.rows())];
    }

    /** Returns a copy of the starts of some scenarios, for a batch to work on. */
    Part part(long from, long to) {
        return new Part(from, to, Arrays.copyOfRange(bases, place(from), place(to)));
    }

    /** Takes over what a batch has made of its copy. */
    void keep(Part part) {
        System.arraycopy(part.bases, 0, bases, place(part.from), part.bases.length);
    }

    private int place(long scenario) {
        return (int) Math.min(scenario, bases.length);
    }

    /** The scenarios of one batch, with the starts of as many of the first as are kept. */
    record Part(long from, long to, @Nullable Basis[] bases) implements Serializable {
        double solve(PointSolver solver, KnownBases.Choice known, long scenario, double[] point) {
            return solve(solver, known, scenario, point, solver::solve);
        }

        double solve(
                PointSolver solver,
                KnownBases.Choice known,
                long scenario,
                double[] point,
                ToDoubleFunction<double[]> solving) {
            long place = scenario - from;
            Basis own = place < bases.length ? bases[(int) place] : null;
            if (own != null) {
                solver.load(own);
            } else {
                known.start(solver, point);
            }
            long before = solver.pivots();
            double value = solving.applyAsDouble(point);
            if (place < bases.length && solver.pivots() - before > (own == null ? WORTHWHILE_PIVOTS : 0)) {
                bases[(int) place] = solver.basis();
            }
            return value;
        }
    }
}
