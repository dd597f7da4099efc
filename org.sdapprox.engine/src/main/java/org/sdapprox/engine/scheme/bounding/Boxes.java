package org.sdapprox.engine.scheme.bounding;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.ModelException.Parts;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.scheme.exact.ExactIntegrator;

/**
 * Writes a block's support as the fewest cells on each of which the optimal value is convex. Unbounded distributions
 * end where their tails are negligible, as for exact integration.
 */
final class Boxes {

    /** Every evaluation solves in each box, so these cost as much as a sample does. */
    private static final int MOST_BOXES = 4096;

    private Boxes() {}

    /** Returns why the optimal value is not convex on few enough cells, if it is not. */
    static Optional<String> objection(Block block) {
        Optional<String> unshifting = ExactIntegrator.unshifting(block, block.random());
        if (unshifting.isPresent()) {
            return unshifting.map(cause -> cause + ", in which the optimum is not convex");
        }
        double boxes = block.random().finite().stream()
                .filter(factor -> isApart(block, factor))
                .mapToDouble(FiniteFactor::outcomes)
                .reduce(1, (left, right) -> left * right);
        return boxes > MOST_BOXES
                ? Optional.of(Words.count(boxes, "outcome", "outcomes") + " of recourse costs, coefficients or"
                        + " infeasible tails would each need a cell, beyond the limit of " + MOST_BOXES)
                : Optional.empty();
    }

    /** Returns the whole support as one cell, tails included. */
    static Cell whole(Block block) {
        RandomVector law = block.random();
        double[] origin = law.mean();
        List<Range> ranges = new ArrayList<>();
        for (FiniteFactor factor : law.finite()) {
            factor.clear(origin);
            ranges.add(OutcomeRange.of(factor, 0, factor.outcomes(), law.dimension()));
        }
        axes(block).forEach(axis -> ranges.add(AxisRange.of(axis)));
        return new Cell(origin, ranges);
    }

    /** Normal factors that move the rows in fewer directions than they are give way to those directions. */
    private static List<Axis> axes(Block block) {
        RandomVector law = block.random();
        if (block.hasFixedTechnology()
                && ExactIntegrator.dimension(block, law) < law.continuous().size()) {
            return ExactIntegrator.axes(law, block.genericMap());
        }
        return law.continuous().stream()
                .map(factor -> Axis.of(factor, law.dimension(), Tolerances.TAIL))
                .toList();
    }

    /**
     * Returns the cells, without the tails that have been cut off.
     *
     * @throws ModelException if what those leave is not made of boxes
     */
    static List<Cell> of(Block block) {
        objection(block).ifPresent(reason -> {
            throw refusal(block, reason);
        });
        List<Cell> cells = List.of(whole(block));
        List<FiniteFactor> finite = block.random().finite();
        for (int index = 0; index < finite.size(); index++) {
            int place = index;
            FiniteFactor factor = finite.get(place);
            if (isApart(block, factor)) {
                cells = cells.stream()
                        .flatMap(cell -> IntStream.range(0, factor.outcomes())
                                .mapToObj(outcome -> cell.with(
                                        place, OutcomeRange.of(factor, outcome, outcome + 1, cell.origin.length))))
                        .toList();
            }
        }
        for (Halfspace side : block.support().kept()) {
            cells = cells.stream()
                    .flatMap(cell -> clip(block, cell, side).stream())
                    .toList();
        }
        return cells;
    }

    private static boolean isApart(Block block, FiniteFactor factor) {
        return IntStream.range(0, factor.width())
                .map(factor::coordinate)
                .anyMatch(coordinate -> !block.onlyShifts(coordinate)
                        || block.support().kept().stream().anyMatch(side -> side.normal()[coordinate] != 0));
    }

    private static Optional<Cell> clip(Block block, Cell cell, Halfspace side) {
        double excess = side.excess(cell.moments.mean());
        double reach = excess;
        List<Integer> crossing = new ArrayList<>();
        for (int place = 0; place < cell.ranges.size(); place++) {
            if (cell.ranges.get(place) instanceof AxisRange range) {
                Axis axis = range.axis();
                double slope = Vectors.dot(side.normal(), axis.direction());
                double rise = slope * ((slope > 0 ? axis.to() : axis.from()) - range.middle());
                // A rotated axis that runs along the edge misses it by rounding.
                if (Math.abs(slope) > 1e-14 * Vectors.norm(side.normal()) * Vectors.norm(axis.direction())) {
                    reach += rise;
                    crossing.add(place);
                }
            }
        }
        if (reach <= 0) {
            return Optional.of(cell);
        }
        if (crossing.size() != 1) {
            throw refusal(
                    block, "a tail without feasible recourse cuts across several continuous factors and leaves no box");
        }
        AxisRange range = (AxisRange) cell.ranges.get(crossing.get(0));
        Axis axis = range.axis();
        double slope = Vectors.dot(side.normal(), axis.direction());
        double edge = range.middle() - excess / slope;
        Axis rest = slope > 0 ? axis.within(axis.from(), edge) : axis.within(edge, axis.to());
        return rest.from() < rest.to() ? Optional.of(cell.with(crossing.get(0), AxisRange.of(rest))) : Optional.empty();
    }

    private static ModelException refusal(Block block, String reason) {
        return new ModelException(
                ModelException.Kind.INPUT,
                "scheme-does-not-apply",
                new Parts(
                        "the bounding schemes do not apply, because ",
                        reason,
                        "; use sample, which applies to every model, or give the rows a penalised slack"),
                block.names().location());
    }
}
