package org.sdapprox.engine.recourse.integration;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.geometry.Moments;
import org.sdapprox.engine.recourse.geometry.Polytope;
import org.sdapprox.engine.recourse.geometry.Slice;

/**
 * Parts of slices, on each of which the optimal value is affine at every decision that has divided them.
 *
 * @param mostWork for one division, in the steps of a work limit
 */
record Division(List<Division.Piece> pieces, long mostWork, Workers workers) implements Condensation {
    /**
     * A polytope of a slice that has a weight.
     *
     * @param moments none until the piece has been through a division
     */
    record Piece(
            Slice slice,
            double weight,
            Polytope polytope,
            @Nullable Moments moments) {}

    @Override
    public Scenarios scenarios() {
        return Scenarios.conditionedOn(
                pieces.stream().map(Piece::moments).filter(Objects::nonNull).toList());
    }

    @Override
    public Division dividedAt(Subproblem other) {
        int batches = Bunching.batches(other.block(), pieces.size());
        List<List<Piece>> finer = workers.map(batches, batch -> {
            Enumeration budget = new Enumeration(
                    mostWork / batches, workers, other.block().names().location());
            List<Piece> parts = new ArrayList<>();
            long count = pieces.size();
            try (PointSolver solver = other.open()) {
                pieces.subList((int) (count * batch / batches), (int) (count * (batch + 1) / batches))
                        .forEach(piece -> parts.addAll(divide(piece, solver, budget)));
            }
            return parts;
        });
        return new Division(finer.stream().flatMap(List::stream).toList(), mostWork, workers);
    }

    private static List<Piece> divide(Piece piece, PointSolver solver, Enumeration budget) {
        List<Partition.Cell> cells = Partition.of(solver, piece.slice, piece.polytope, budget);
        if (cells.size() == 1 && piece.moments != null) {
            return List.of(piece);
        }
        List<Piece> parts = new ArrayList<>();
        for (Partition.Cell cell : cells) {
            budget.spend(piece.slice.work(cell.polytope()));
            Moments own = piece.slice.integrate(cell.polytope());
            Moments weighted = new Moments(piece.weight * own.mass(), own.mean(), 0);
            parts.add(new Piece(piece.slice, piece.weight, cell.polytope(), weighted));
        }
        return parts;
    }
}
