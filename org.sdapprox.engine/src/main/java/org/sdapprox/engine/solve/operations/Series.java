package org.sdapprox.engine.solve.operations;

import java.util.Optional;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Solution;

/** Solves similar problems one after another, each from where the last has ended, within one time limit. */
public final class Series {
    private final Settings settings;
    private final Workers clock;
    private Optional<WarmStart.Lead> lead = Optional.empty();

    /** Takes the clock of the whole series. */
    public Series(Settings settings, Workers clock) {
        this.settings = settings;
        this.clock = clock;
    }

    /** Solves the next problem, and fails as {@link Solver#solve} does. */
    public Solution solve(TwoStageProblem problem, SchemeSpec scheme) {
        WarmStart start = new WarmStart(lead);
        try {
            Solution solution = Solver.solve(problem, scheme, settings.withTimeLimit(clock.secondsLeft()), start);
            lead = start.next();
            return solution;
        } catch (ModelException failure) {
            if (failure.isStop() || !start.isTaken()) {
                throw failure;
            }
            // That there is no result must not be the fault of another problem's decision.
            lead = Optional.empty();
            return solve(problem, scheme);
        }
    }
}
