package org.sdapprox.engine.recourse.integration;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;

/**
 * Bases that were optimal at some points of a block with fixed recourse. Their duals stay feasible at every point and
 * decision, and the one whose dual objective is largest at a new point is the nearest to optimal there. From it a
 * solve takes about half the pivots that it takes from the basis of the mean.
 */
public final class KnownBases {
    /** With more, choosing among them takes longer than the pivots that they save. */
    private static final int MOST = 96;

    /** Each basis costs a solve and a factorisation, which so many points must pay for. */
    private static final int POINTS_EACH = 8;

    /** Fewer bases save less than keeping to the last one does. */
    private static final int FEWEST = 32;

    /** Smaller blocks are solved in a few pivots from anywhere. */
    private static final int FEWEST_ROWS = 12;

    /** Of rows and columns in the factored copies, over all blocks. Each takes about a hundred bytes on each thread. */
    private static final int MOST_ENTRIES = 200_000;

    /** After so many uses, the decision has probably moved to where other bases are optimal. */
    private static final int LIFETIME = 16;

    /** A basis whose dual objective is {@code constant + duals' shifts}. */
    private record Known(Basis basis, double[] duals, double constant) {}

    private final IntFunction<Scenarios> sample;
    private List<Known> known = List.of();
    private List<Basis> bases = List.of();
    private int sought;
    private int uses;

    /** Takes a source of samples by their size, at whose points the bases are found. */
    public KnownBases(IntFunction<Scenarios> sample) {
        this.sample = sample;
    }

    /** Returns the choice of starts for solving at about so many points of a subproblem. */
    public Choice at(Subproblem subproblem, long points) {
        Block block = subproblem.block();
        int size =
                block.problem.variables().size() + block.problem.constraints().size();
        int wanted = (int) Math.min(Math.min(MOST, MOST_ENTRIES / size), points / POINTS_EACH);
        if (wanted < FEWEST
                || block.rows() < FEWEST_ROWS
                || !block.hasFixedRecourse()
                || !subproblem.implied().isEmpty()) {
            return Choice.NONE;
        }
        if (wanted > 2 * sought || ++uses > LIFETIME) {
            known = find(subproblem, sample.apply(wanted));
            bases = known.stream().map(Known::basis).toList();
            sought = wanted;
            uses = 0;
        }
        List<Known> all = new ArrayList<>(known);
        try (PointSolver solver = subproblem.open()) {
            solve(subproblem, solver, block.random().mean()).ifPresent(all::add);
        }
        double[] intercepts = new double[all.size()];
        double[][] slopes = new double[block.random().dimension()][all.size()];
        for (int index = 0; index < all.size(); index++) {
            Known one = all.get(index);
            intercepts[index] = one.constant + Vectors.dot(one.duals, subproblem.offset());
            double[] slope = subproblem.slope(one.duals);
            for (int coordinate = 0; coordinate < slope.length; coordinate++) {
                slopes[coordinate][index] = slope[coordinate];
            }
        }
        return new Choice(bases, intercepts, slopes);
    }

    private static List<Known> find(Subproblem subproblem, Scenarios points) {
        List<Known> found = new ArrayList<>();
        double[] point = new double[subproblem.block().random().dimension()];
        try (PointSolver solver = subproblem.open()) {
            for (int index = 0; index < points.count(); index++) {
                points.place(index, point);
                solver.startNear(point);
                solve(subproblem, solver, point)
                        .filter(one -> found.stream().noneMatch(other -> Arrays.equals(one.duals, other.duals)))
                        .ifPresent(found::add);
            }
        }
        return found;
    }

    private static Optional<Known> solve(Subproblem subproblem, PointSolver solver, double[] point) {
        if (!subproblem.block().support().admits(point) || !solver.hasOptimum(point)) {
            return Optional.empty();
        }
        double value = solver.solve(point);
        double[] shifts = new double[subproblem.block().rows()];
        subproblem.shifts(point, shifts);
        return Optional.of(
                new Known(solver.basis(), solver.duals().clone(), value - Vectors.dot(solver.duals(), shifts)));
    }

    /**
     * The bases at one decision, with their dual objectives as affine functions of the point. One more such function
     * may follow, for the basis of the mean.
     *
     * @param slopes by coordinate, then by basis
     */
    public record Choice(List<Basis> bases, double[] intercepts, double[][] slopes) implements Serializable {
        /** Leaves the start to the solver. */
        public static final Choice NONE = new Choice(List.of(), new double[0], new double[0][]);

        /** Makes a solver start from the best basis for a point. */
        void start(PointSolver solver, double[] point) {
            if (bases.isEmpty()) {
                solver.startNear(point);
                return;
            }
            double[] values = intercepts.clone();
            for (int coordinate = 0; coordinate < point.length; coordinate++) {
                Vectors.add(point[coordinate], slopes[coordinate], values);
            }
            int best = 0;
            for (int index = 1; index < values.length; index++) {
                best = values[index] > values[best] ? index : best;
            }
            if (best < bases.size()) {
                solver.revisit(bases, best);
            } else {
                solver.goHome();
            }
        }
    }
}
