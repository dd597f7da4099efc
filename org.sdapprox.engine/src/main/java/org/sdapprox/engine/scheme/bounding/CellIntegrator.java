package org.sdapprox.engine.scheme.bounding;

import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.integration.BasisProbabilities;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.recourse.integration.Bunching;
import org.sdapprox.engine.scheme.Accuracy;
import org.sdapprox.engine.scheme.BasisIntegrator;
import org.sdapprox.engine.scheme.Estimate;

/**
 * Averages over a finite distribution that a partition gives. The partition stays as the pilot made it, so that the
 * estimate is convex in the decision, until a further tail is cut off the support.
 */
final class CellIntegrator implements BasisIntegrator {
    private final CellScheme scheme;
    private final Workers workers;
    private Cells cells;
    private Scenarios law;
    private int tails;

    CellIntegrator(Subproblem pilot, CellScheme scheme, Workers workers) {
        this.scheme = scheme;
        this.workers = workers;
        cells = Cells.of(pilot, scheme.count(), workers);
        law = scheme.law(cells);
        tails = pilot.block().support().kept().size();
    }

    private void follow(Subproblem subproblem) {
        int now = subproblem.block().support().kept().size();
        if (now != tails) {
            cells = Cells.of(subproblem, scheme.count(), workers);
            law = scheme.law(cells);
            tails = now;
        }
    }

    @Override
    public Estimate estimate(Subproblem subproblem) {
        follow(subproblem);
        return Estimate.of(Bunching.tally(subproblem, law, workers));
    }

    @Override
    public Accuracy assess(Subproblem subproblem, Estimate estimate) {
        follow(subproblem);
        return scheme.assess(cells, subproblem, estimate, workers);
    }

    @Override
    public List<BasisShare> bases(Subproblem subproblem) {
        follow(subproblem);
        return BasisProbabilities.of(subproblem, law, workers);
    }

    @Override
    public Optional<Scenarios> scenarios() {
        return Optional.of(law);
    }
}
