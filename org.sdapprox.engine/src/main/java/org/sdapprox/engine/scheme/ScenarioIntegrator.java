package org.sdapprox.engine.scheme;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.recourse.Bunching;
import org.sdapprox.engine.recourse.Census;
import org.sdapprox.engine.recourse.Scenarios;
import org.sdapprox.engine.recourse.Share;
import org.sdapprox.engine.recourse.Starts;
import org.sdapprox.engine.recourse.Subproblem;

/** Averages over given scenarios, each from the basis that it had at the last decision. It knows no error. */
class ScenarioIntegrator implements Integrator {
    private final Scenarios scenarios;
    private final Workers workers;
    private @Nullable Starts starts;

    ScenarioIntegrator(Scenarios scenarios, Workers workers) {
        this.scenarios = scenarios;
        this.workers = workers;
    }

    @Override
    public final Estimate estimate(Subproblem subproblem) {
        if (starts == null) {
            starts = new Starts(subproblem.block(), scenarios.count());
        }
        return Estimate.of(Bunching.tally(subproblem, scenarios, starts, workers));
    }

    @Override
    public Accuracy assess(Subproblem subproblem, Estimate estimate) {
        return Accuracy.UNKNOWN;
    }

    @Override
    public final List<Share> census(Subproblem subproblem) {
        return Census.of(subproblem, scenarios, workers);
    }

    @Override
    public final Optional<Scenarios> scenarios() {
        return Optional.of(scenarios);
    }
}
