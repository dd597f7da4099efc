package org.sdapprox.engine.scheme.bounding;

import java.util.List;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Accuracy;
import org.sdapprox.engine.scheme.Estimate;
import org.sdapprox.engine.scheme.SchemeEntry;

/** The bound from below that puts each cell's probability on its conditional mean. */
public record JensenScheme(int count) implements CellScheme {
    public static final SchemeEntry ENTRY = new SchemeEntry(
                    "jensen",
                    "Jensen's lower bound on the expected cost: splits the support into cells, and "
                            + "replaces each cell by its conditional mean",
                    List.of(Cells.COUNT),
                    spec -> new JensenScheme(spec.get(Cells.COUNT)))
            .withLadder("", Cells.COUNT, Cells.COUNTS);

    @Override
    public Scenarios law(Cells cells) {
        return cells.means();
    }

    @Override
    public Accuracy assess(Cells cells, Subproblem subproblem, Estimate estimate, Workers workers) {
        Bracket bracket = Bracket.of(cells, subproblem, workers);
        double upper = bracket.upper();
        // With many corners a cell, the separable bound is often the closer one.
        if (!cells.hasFewCorners()) {
            upper = Math.min(upper, SeparableIntegrator.upper(subproblem, workers));
        }
        double gap = Math.max(0, upper - estimate.total().value());
        return Accuracy.exact(estimate).plus(gap * (1 + Tolerances.VALUE), 0, bracket.gradientError(), 0);
    }
}
