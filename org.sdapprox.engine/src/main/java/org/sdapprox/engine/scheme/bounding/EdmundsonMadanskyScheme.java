package org.sdapprox.engine.scheme.bounding;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.DualRange;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Accuracy;
import org.sdapprox.engine.scheme.Estimate;
import org.sdapprox.engine.scheme.SchemeEntry;
import org.sdapprox.engine.scheme.exact.Slopes;

/** The bound from above that spreads each cell's probability over its corners, keeping the conditional mean. */
public record EdmundsonMadanskyScheme(int count) implements CellScheme {
    public static final SchemeEntry ENTRY = new SchemeEntry(
                    "edmundson_madansky",
                    "the Edmundson-Madansky upper bound on the expected cost: splits the support into "
                            + "cells, and moves each cell's probability to its corners",
                    List.of(Cells.COUNT),
                    spec -> new EdmundsonMadanskyScheme(spec.get(Cells.COUNT)))
            .withLadder("", Cells.COUNT, Cells.COUNTS);

    /** Every evaluation solves at each corner, and more would make a solve take hours. */
    private static final int MOST_CORNERS = 1 << 19;

    @Override
    public Optional<String> objection(Block block) {
        return Boxes.objection(block).or(() -> {
            double corners = corners(block);
            return corners > MOST_CORNERS
                    ? Optional.of(Words.count(count, "cell", "cells") + " could have "
                            + Words.count(corners, "corner", "corners") + ", beyond the limit of "
                            + Words.count(MOST_CORNERS, "corner", "corners"))
                    : Optional.empty();
        });
    }

    /** The corners of cells of finite factors are distinct outcomes. */
    private double corners(Block block) {
        List<Cell> boxes = Boxes.of(block);
        double corners = Math.max(count, boxes.size()) * boxes.get(0).corners();
        return block.random().continuous().isEmpty()
                ? Math.min(corners, Scenarios.outcomeCount(block.random()))
                : corners;
    }

    @Override
    public Scenarios law(Cells cells) {
        return cells.corners();
    }

    @Override
    public Accuracy assess(Cells cells, Subproblem subproblem, Estimate estimate, Workers workers) {
        return Bracket.of(cells, subproblem, workers).ofUpper(estimate, excess(cells, subproblem));
    }

    /** Bounds the gap to Jensen's bound by slopes that hold at every decision. */
    private static double excess(Cells cells, Subproblem subproblem) {
        double[] slopes = new DualRange(subproblem.block()).byCoordinate(subproblem);
        if (!subproblem.block().hasFixedTechnology()) {
            Arrays.fill(slopes, Double.POSITIVE_INFINITY);
        }
        return new Slopes(new double[0], slopes).change(cells.cornerDistances());
    }
}
