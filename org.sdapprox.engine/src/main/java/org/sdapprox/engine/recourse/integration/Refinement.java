package org.sdapprox.engine.recourse.integration;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Region;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.recourse.geometry.Polytope;
import org.sdapprox.engine.recourse.geometry.Slice;

/**
 * Divides the cells of a {@link Partition}, in each of which several bases may tie, into the regions of single bases.
 * Ties are broken by one fixed perturbation, so these regions do not overlap. A region may come in several parts.
 */
public final class Refinement {
    private Refinement() {}

    /** Returns convex parts that cover the cells, each within the region of its basis. */
    public static List<Partition.Cell> of(
            PointSolver solver, Slice slice, List<Partition.Cell> cells, Enumeration budget) {
        List<Partition.Cell> parts = new ArrayList<>();
        Deque<Polytope> open = new ArrayDeque<>();
        cells.forEach(cell -> open.add(cell.polytope()));
        while (!open.isEmpty()) {
            Polytope polytope = open.pop();
            Region region = solver.canonicalRegion(slice.point(polytope.genericPoint()));
            budget.spend(solver.size() * (10 + polytope.dimension()));
            Optional<Polytope> inside = Optional.of(polytope);
            List<Polytope> outside = new ArrayList<>();
            for (Region.Wall wall : region.walls()) {
                Halfspace side = slice.restrict(wall.side());
                Halfspace lenient = new Halfspace(side.normal(), side.limit() + 10 * wall.tolerance());
                if (inside.isPresent() && inside.get().crosses(lenient)) {
                    budget.spend((long) inside.get().vertices().size() * polytope.dimension());
                    inside.get().cut(side.opposite()).ifPresent(outside::add);
                    inside = inside.get().cut(side);
                }
            }
            if (inside.isPresent()) {
                parts.add(new Partition.Cell(region, inside.get(), Map.of()));
                outside.forEach(open::push);
            } else {
                // A sliver, thinner than the perturbation that breaks the ties.
                parts.add(new Partition.Cell(region, polytope, Map.of()));
            }
            budget.hold(parts.size(), polytope.vertices().size());
        }
        return parts;
    }
}
