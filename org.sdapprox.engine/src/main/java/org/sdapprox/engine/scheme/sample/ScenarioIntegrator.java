package org.sdapprox.engine.scheme.sample;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.integration.BasisProbabilities;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.recourse.integration.Bunching;
import org.sdapprox.engine.recourse.integration.KnownBases;
import org.sdapprox.engine.recourse.integration.WarmStarts;
import org.sdapprox.engine.scheme.Accuracy;
import org.sdapprox.engine.scheme.BasisIntegrator;
import org.sdapprox.engine.scheme.Estimate;

/** Averages over given scenarios, each from the basis that it had at the last decision. It knows no error. */
public class ScenarioIntegrator implements BasisIntegrator {
    private final Scenarios scenarios;
    private final Workers workers;
    private @Nullable WarmStarts starts;

    public ScenarioIntegrator(Scenarios scenarios, Workers workers) {
        this.scenarios = scenarios;
        this.workers = workers;
    }

    @Override
    public final Estimate estimate(Subproblem subproblem) {
        if (starts == null) {
            starts = new WarmStarts(subproblem.block(), scenarios.count());
        }
        return Estimate.of(
                Bunching.tally(subproblem, scenarios, starts, known(subproblem, scenarios.count()), workers));
    }

    /** Returns the bases from which to solve at so many points. */
    KnownBases.Choice known(Subproblem subproblem, long points) {
        return KnownBases.Choice.NONE;
    }

    @Override
    public Accuracy assess(Subproblem subproblem, Estimate estimate) {
        return Accuracy.UNKNOWN;
    }

    @Override
    public final List<BasisShare> bases(Subproblem subproblem) {
        return BasisProbabilities.of(subproblem, scenarios, workers);
    }

    @Override
    public final Optional<Scenarios> scenarios() {
        return Optional.of(scenarios);
    }
}
