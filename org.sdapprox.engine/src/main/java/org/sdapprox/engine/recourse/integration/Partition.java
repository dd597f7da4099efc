package org.sdapprox.engine.recourse.integration;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Region;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.recourse.geometry.Polytope;
import org.sdapprox.engine.recourse.geometry.Slice;

/**
 * Finds the optimal bases over a polytope, and cuts it into their cells.
 *
 * <p>The optimal value is the largest of the affine functions of all dual feasible bases. Each basis found so far owns
 * the cell on which its function is the largest. Where a vertex of a cell breaks the basis's bounds, dual simplex
 * pivots across those walls lead to a new basis, which takes its cell from its neighbours. When every vertex has its
 * true value, so has every point, by convexity. Bases that tie have the same function and so share one cell: cells
 * never overlap, however degenerate the program is.
 */
public final class Partition {
    /** Of the size of a value's terms: the least gain for which a basis counts as new. */
    private static final double GAIN = 1e-12;

    /**
     * A basis and the polytope, in the slice's coordinates, on which its duals are optimal.
     *
     * @param rivals for each halfspace that has cut it, the basis that is better on the other side
     */
    public record Cell(Region region, Polytope polytope, Map<Halfspace, Region> rivals) {}

    private final PointSolver solver;
    private final Slice slice;
    private final Polytope domain;
    private final Enumeration budget;
    private final List<Piece> pieces = new ArrayList<>();
    private final Deque<Piece> unchecked = new ArrayDeque<>();

    private Partition(PointSolver solver, Slice slice, Polytope domain, Enumeration budget) {
        this.solver = solver;
        this.slice = slice;
        this.domain = domain;
        this.budget = budget;
    }

    /** Returns cells that cover a polytope of a slice, along which costs and coefficients do not change. */
    public static List<Cell> of(PointSolver solver, Slice slice, Polytope domain, Enumeration budget) {
        return new Partition(solver, slice, domain, budget).run();
    }

    private List<Cell> run() {
        solver.solve(slice.point(domain.centre()));
        insert(piece());
        while (!unchecked.isEmpty()) {
            Piece piece = unchecked.remove();
            piece.queued = false;
            check(piece);
        }
        return pieces.stream()
                .map(piece -> new Cell(piece.region, piece.polytope, piece.rivals))
                .toList();
    }

    private void check(Piece piece) {
        if (piece.dead) {
            return;
        }
        for (double[] vertex : piece.polytope.vertices()) {
            if (piece.checked.add(vertex)) {
                double[] point = slice.point(vertex);
                if (!piece.region.contains(point) && improve(piece, point)) {
                    return;
                }
            }
        }
    }

    /** Adds a basis that is better than a piece's at one of its vertices, and returns whether there was one. */
    private boolean improve(Piece piece, double[] point) {
        budget.spend(solver.size());
        double gain = solver.solve(point) - piece.region.value(point);
        if (gain <= GAIN * (piece.size + piece.region.magnitude(point))) {
            return false;
        }
        if (add(piece)) {
            return true;
        }
        // Where a far steeper basis begins, that one may pass for optimal and hide the one that gains.
        solver.load(piece.region.basis());
        solver.solve(point);
        return add(piece);
    }

    private Piece piece() {
        Region region = solver.region();
        Halfspace function = slice.restrict(new Halfspace(region.slope(), -region.intercept()));
        double size = region.magnitude(slice.origin()) + Vectors.norm(function.normal());
        return new Piece(region, function, size, domain);
    }

    /** Adds the basis that was just found in a piece's cell, unless rounding alone makes it look new. */
    private boolean add(Piece host) {
        Piece added = piece();
        if (!host.polytope.crosses(host.winsOver(added)) || pieces.stream().anyMatch(added::ties)) {
            return false;
        }
        insert(added);
        return true;
    }

    private void insert(Piece added) {
        long work = pieces.size();
        for (Piece other : pieces) {
            Halfspace otherWins = other.winsOver(added);
            if (other.polytope.crosses(otherWins)) {
                work += (long) (other.polytope.vertices().size()
                                + added.polytope.vertices().size())
                        * domain.dimension();
                other.keep(otherWins, added);
                added.keep(otherWins.opposite(), other);
                enqueue(other);
            }
        }
        pieces.add(added);
        pieces.removeIf(piece -> piece.dead);
        enqueue(added);
        budget.spend(work);
        budget.hold(pieces.size(), added.polytope.vertices().size());
    }

    private void enqueue(Piece piece) {
        if (!piece.queued) {
            piece.queued = true;
            unchecked.add(piece);
        }
    }

    private static final class Piece {
        private final Region region;

        /** Its excess is the basis's objective, in the slice's coordinates. */
        private final Halfspace function;

        private final double size;

        private final Set<double[]> checked = Collections.newSetFromMap(new IdentityHashMap<>());
        private final Map<Halfspace, Region> rivals = new HashMap<>();
        private Polytope polytope;
        private boolean dead;
        private boolean queued;

        Piece(Region region, Halfspace function, double size, Polytope polytope) {
            this.size = size;
            this.region = region;
            this.function = function;
            this.polytope = polytope;
        }

        Halfspace winsOver(Piece other) {
            return new Halfspace(
                    Vectors.minus(other.function.normal(), function.normal()),
                    other.function.limit() - function.limit());
        }

        boolean ties(Piece other) {
            double rounding = GAIN * (size + other.size);
            return Math.abs(function.limit() - other.function.limit()) <= rounding
                    && Vectors.largest(winsOver(other).normal()) <= rounding;
        }

        void keep(Halfspace side, Piece rival) {
            rivals.put(side, rival.region);
            Optional<Polytope> rest = polytope.cut(side);
            dead |= rest.isEmpty();
            polytope = rest.orElse(polytope);
        }
    }
}
