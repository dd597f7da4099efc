package org.sdapprox.engine.scheme.lowerdim;

import java.util.ArrayList;
import java.util.List;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.integration.ParametricWalk;
import org.sdapprox.engine.scheme.Context;

/**
 * A boundary between the regions of two bases with different duals.
 *
 * @param normal the jump of the optimal value's slope by the coordinates
 * @param jump the norm of the jump of its gradient by the decisions
 * @param wall the basic variable that meets a bound there
 */
public record Facet(double[] normal, double jump, int wall) {

    /** These cross, with near certainty, a boundary that parts a percent of the probability from the rest. */
    private static final int SEGMENTS = 256;

    /** The normals of all facets stay within a few megabytes. */
    private static final int MOST_NUMBERS = 1_000_000;

    /** A fifth of the work of an evaluation. */
    private static final long MOST_WORK = 10_000_000;

    /**
     * Returns the facets that segments between random outcomes cross, each as often as it is crossed. Only the given
     * factors change along a segment.
     */
    public static List<Facet> pilot(
            Subproblem subproblem, RandomVector law, List<ContinuousFactor> moving, Context context) {
        Block block = subproblem.block();
        int count = 2 * SEGMENTS;
        Scenarios ends = Scenarios.sample(law, Sequence.MC, count, context.seed(-1));
        List<Facet> facets = new ArrayList<>();
        try (PointSolver solver = subproblem.open()) {
            long pivots = solver.pivots();
            for (int segment = 0; segment < SEGMENTS; segment++) {
                context.workers().checkpoint();
                double[] origin = new double[law.dimension()];
                double[] end = new double[law.dimension()];
                ends.place(2L * segment, origin);
                ends.place(2L * segment + 1, end);
                double[] target = origin.clone();
                moving.forEach(factor -> target[factor.coordinate()] = end[factor.coordinate()]);
                law.formulas().complete(target);
                double[] direction = Vectors.minus(target, origin);
                if (block.support().admits(origin) && block.support().admits(target)) {
                    ParametricWalk.along(solver, origin, direction, 0, 1, new Crossings(subproblem, origin, facets));
                }
                if ((solver.pivots() - pivots) * solver.size() > MOST_WORK
                        || (long) facets.size() * origin.length > MOST_NUMBERS) {
                    break;
                }
            }
        }
        return facets;
    }

    private static final class Crossings implements ParametricWalk.Visitor {
        private final Subproblem subproblem;
        private final double[] near;
        private final List<Facet> facets;
        private double[] before = {};
        private int wallBefore = -1;

        Crossings(Subproblem subproblem, double[] near, List<Facet> facets) {
            this.subproblem = subproblem;
            this.near = near;
            this.facets = facets;
        }

        @Override
        public void stretch(double from, double to, double value, double slope, double[] duals, int wall) {
            if (wallBefore >= 0) {
                double[] change = Vectors.minus(duals, before);
                for (int row = 0; row < change.length; row++) {
                    change[row] = Math.abs(change[row]) > 1e-10 * Math.abs(duals[row]) ? change[row] : 0;
                }
                double[] normal = subproblem.block().random().pull(subproblem.slope(change), near);
                if (Vectors.largest(normal) > 0) {
                    facets.add(new Facet(normal, Vectors.norm(subproblem.block().gradient(change, near)), wallBefore));
                }
            }
            before = duals.clone();
            wallBefore = wall;
        }
    }
}
