package org.sdapprox.engine.scheme.bounding;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.geometry.Moments;
import org.sdapprox.engine.recourse.integration.BasisProbabilities;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.scheme.Accuracy;
import org.sdapprox.engine.scheme.BasisIntegrator;
import org.sdapprox.engine.scheme.Estimate;
import org.sdapprox.engine.scheme.Restriction;
import org.sdapprox.engine.scheme.Tangent;

/** Averages the separable bound over the boxes of a block's support. Jensen's bound gives its error and its bases. */
public final class SeparableIntegrator implements BasisIntegrator {
    private static final int CELLS = Integer.parseInt(Cells.COUNT.fallback());

    private final Workers workers;
    private List<Cell> boxes = List.of();
    private List<SeparableBound> bounds = List.of();
    private int tails = -1;

    SeparableIntegrator(Workers workers) {
        this.workers = workers;
    }

    /** Returns why the bound cannot be built for a block, if it cannot. */
    public static Optional<String> objection(Block block) {
        if (!block.hasFixedRecourse()) {
            return Optional.of("a recourse cost or coefficient is random");
        }
        double size = SeparableBound.size(block, Boxes.whole(block).ranges);
        return size > SeparableBound.MOST_SIZE
                ? Optional.of("its linear program would have "
                        + Words.count(size, "", "rows and columns") + ", beyond the limit of "
                        + Words.count(SeparableBound.MOST_SIZE, "", "together"))
                : Optional.empty();
    }

    /** Returns the bound at one decision, which is infinite where there is none. */
    static double upper(Subproblem subproblem, Workers workers) {
        try {
            return objection(subproblem.block()).isPresent()
                    ? Double.POSITIVE_INFINITY
                    : new SeparableIntegrator(workers)
                            .estimate(subproblem)
                            .total()
                            .value();
        } catch (NoSeparableRecourse none) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private void follow(Block block) {
        if (tails != block.support().kept().size()) {
            boxes = Boxes.of(block);
            bounds = boxes.stream()
                    .map(box -> new SeparableBound(block, box.ranges))
                    .toList();
            tails = block.support().kept().size();
        }
    }

    private double mass() {
        return boxes.stream().mapToDouble(box -> box.moments.mass()).sum();
    }

    @Override
    public Estimate estimate(Subproblem subproblem) {
        follow(subproblem.block());
        // An ordinary solve reports an unbounded recourse as such.
        double size;
        try (PointSolver solver = subproblem.open()) {
            size = Math.abs(solver.solve(boxes.get(0).moments.mean()));
        }
        double mass = mass();
        List<Tangent> parts = workers.map(
                boxes.size(),
                index -> bounds.get(index)
                        .at(subproblem, boxes.get(index).origin)
                        .times(boxes.get(index).moments.mass() / mass));
        size += parts.stream().mapToDouble(part -> Math.abs(part.value())).sum();
        return new Estimate(parts, mass, new double[0], size, 0, 0).doubting(Tolerances.VALUE);
    }

    @Override
    public Accuracy assess(Subproblem subproblem, Estimate estimate) {
        return Bracket.of(Cells.of(subproblem, CELLS, workers), subproblem, workers)
                .ofUpper(estimate, Double.POSITIVE_INFINITY);
    }

    @Override
    public List<Restriction> restrictions(Block block) {
        follow(block);
        return IntStream.range(0, boxes.size())
                .mapToObj(index -> (Restriction) new SeparableRestriction(
                        bounds.get(index),
                        boxes.get(index).moments.mass() / mass(),
                        Scenarios.of(List.of(new Moments(1, boxes.get(index).origin, 0)))))
                .toList();
    }

    @Override
    public List<BasisShare> bases(Subproblem subproblem) {
        return BasisProbabilities.of(
                subproblem, Cells.of(subproblem, CELLS, workers).means(), workers);
    }
}
