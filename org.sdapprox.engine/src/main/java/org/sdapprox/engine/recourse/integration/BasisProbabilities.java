package org.sdapprox.engine.recourse.integration;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Region;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;

/** Sorts weighted points by the basis that is optimal at them, with ties broken by one fixed perturbation. */
public final class BasisProbabilities {
    /** A basis less likely than this cannot be told from a sliver that rounding has left. */
    private static final double NEGLIGIBLE = 1e-13;

    /** So many numbers in a region's walls take about the memory of a vertex. */
    private static final int NUMBERS_PER_VERTEX = 12;

    private BasisProbabilities() {}

    /** Returns the bases' shares of the points that the block's support admits, the most probable first. */
    public static List<BasisShare> of(Subproblem subproblem, Scenarios points, Workers workers) {
        Block block = subproblem.block();
        Enumeration budget =
                new Enumeration(WorkLimit.REQUESTED, workers, block.names().location());
        Map<Basis, Sum> sums = new LinkedHashMap<>();
        double[] point = new double[block.random().dimension()];
        @Nullable Sum last = null;
        try (PointSolver solver = subproblem.open()) {
            for (long index = 0; index < points.count(); index++) {
                double probability = points.place(index, point);
                if (!(probability > 0) || !block.support().admits(point)) {
                    continue;
                }
                if (last != null && block.hasFixedRecourse() && last.region.encloses(point)) {
                    budget.spend(point.length);
                    last.add(probability, point, last.region);
                    continue;
                }
                Region region = solver.canonicalRegion(point);
                budget.spend(solver.size() * (10 + point.length));
                last = sums.get(region.basis());
                if (last == null) {
                    last = new Sum(region);
                    sums.put(region.basis(), last);
                    budget.hold(
                            sums.size(),
                            (int) (solver.size() + (long) region.walls().size() * point.length) / NUMBERS_PER_VERTEX);
                }
                last.add(probability, point, region);
            }
        }
        double mass = sums.values().stream().mapToDouble(sum -> sum.mass).sum();
        return sums.values().stream()
                .filter(sum -> sum.mass > NEGLIGIBLE * mass)
                .map(sum -> sum.share(mass))
                .sorted(Comparator.comparingDouble(BasisShare::probability).reversed())
                .toList();
    }

    private static final class Sum {
        private final Region region;
        private final double[] moment;
        private final double[] duals;
        private double mass;
        private double value;

        Sum(Region region) {
            this.region = region;
            moment = new double[region.slope().length];
            duals = new double[region.duals().length];
        }

        void add(double probability, double[] point, Region here) {
            mass += probability;
            value += probability * here.value(point);
            Vectors.add(probability, point, moment);
            Vectors.add(probability, here.duals(), duals);
        }

        BasisShare share(double total) {
            return new BasisShare(
                    region,
                    mass / total,
                    Vectors.times(1 / mass, moment),
                    value / mass,
                    Vectors.times(1 / mass, duals),
                    Optional.empty());
        }
    }
}
