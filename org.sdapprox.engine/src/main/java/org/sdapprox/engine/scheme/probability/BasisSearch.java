package org.sdapprox.engine.scheme.probability;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Region;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.geometry.Slice;
import org.sdapprox.engine.recourse.integration.Enumeration;
import org.sdapprox.engine.recourse.integration.Partition;
import org.sdapprox.engine.recourse.integration.Refinement;
import org.sdapprox.engine.scheme.Accuracy;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Estimate;
import org.sdapprox.engine.scheme.sample.SampleScheme;

/** Finds optimal bases whose regions do not overlap, without measuring the regions. */
final class BasisSearch {
    /** A search among points ends at so many bases, or at so many numbers in their walls. */
    private static final int MOST_BASES = 2000;

    /** The walls of all regions stay within some megabytes. */
    private static final long MOST_NUMBERS = 2_000_000;

    /** The default of sample. */
    private static final int REFERENCE_POINTS = 1024;

    private BasisSearch() {}

    /** A basis's region and a point in it. */
    record Found(Region region, double[] point) {}

    /** Returns all bases that are optimal on a part of a slice that has an interior and has not been cut off. */
    static List<Found> enumerate(Subproblem subproblem, Slice slice, long mostWork, Workers workers) {
        Block block = subproblem.block();
        if (slice.axes().isEmpty()) {
            return meet(subproblem, List.of(slice.origin()), workers);
        }
        Enumeration budget = new Enumeration(mostWork, workers, block.names().location());
        Map<Basis, Found> found = new LinkedHashMap<>();
        try (PointSolver solver = subproblem.open()) {
            slice.within(block.support().kept()).ifPresent(domain -> {
                List<Partition.Cell> cells = Partition.of(solver, slice, domain, budget);
                for (Partition.Cell part : Refinement.of(solver, slice, cells, budget)) {
                    found.putIfAbsent(
                            part.region().basis(),
                            new Found(part.region(), slice.point(part.polytope().centre())));
                }
            });
        }
        return List.copyOf(found.values());
    }

    /** Returns the bases that are optimal at some points, which agree in all costs and coefficients. */
    static List<Found> meet(Subproblem subproblem, List<double[]> points, Workers workers) {
        Map<Basis, Found> found = new LinkedHashMap<>();
        long numbers = 0;
        try (PointSolver solver = subproblem.open()) {
            for (double[] point : points) {
                workers.checkpoint();
                if (found.size() >= MOST_BASES || numbers >= MOST_NUMBERS) {
                    break;
                }
                if (subproblem.block().support().admits(point)
                        && found.values().stream().noneMatch(known -> known.region.contains(point))) {
                    Region region = solver.canonicalRegion(point);
                    found.putIfAbsent(region.basis(), new Found(region, point));
                    numbers += (long) subproblem.block().rows() * point.length;
                }
            }
        }
        return List.copyOf(found.values());
    }

    /** Returns Sobol points of a distribution. */
    static List<double[]> sample(RandomVector law, int count, long seed) {
        Scenarios sample = Scenarios.sample(law, Sequence.SOBOL, count, seed);
        List<double[]> points = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            points.add(new double[law.dimension()]);
            sample.place(index, points.get(index));
        }
        return points;
    }

    /**
     * Returns the accuracy of an estimate that may have missed bases, by its distance from independent samples of the
     * true distribution. That takes in the missing mass with every other bias, though only at this decision.
     */
    static Accuracy againstSamples(Subproblem subproblem, Estimate estimate, Context context) {
        return new SampleScheme(REFERENCE_POINTS, Sequence.SOBOL)
                .under(subproblem.block().random(), context)
                .assess(subproblem, estimate)
                .plus(0, 0, 0, Double.POSITIVE_INFINITY);
    }
}
