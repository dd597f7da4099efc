package org.sdapprox.engine.solve;

import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.mip.ProgramSolver;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Settings;

/**
 * What all steps of one operation share.
 *
 * @param workers run on the operation's clock
 * @param limit counts the work of all its oracles together
 */
public record Job(
        TwoStageProblem problem,
        NamedProgram firstStage,
        Settings settings,
        Workers workers,
        WorkLimit limit,
        ProgramSolver solver) {
    /** Starts the clock of an operation. */
    public static Job start(TwoStageProblem problem, Settings settings) {
        return on(
                new Workers(settings.threads(), settings.timeLimit(), settings.progress(), settings.cluster()),
                problem,
                settings);
    }

    /** Returns a job with a limit of work of its own, on a clock that is running. */
    public static Job on(Workers workers, TwoStageProblem problem, Settings settings) {
        return new Job(
                problem, NamedProgram.firstStage(problem), settings, workers, WorkLimit.none(), new ProgramSolver());
    }

    /** Returns a part of this job, whose work counts as this one's. */
    public Job part(Settings own, Workers clock) {
        return new Job(problem, firstStage, own, clock, limit, solver);
    }

    /** Returns the job of another problem within this one. */
    public Job about(TwoStageProblem other, Workers clock, ProgramSolver own) {
        return new Job(other, NamedProgram.firstStage(other), settings, clock, WorkLimit.none(), own);
    }

    /** Shows a line on the state of the work. */
    public void report(String message) {
        workers.report(message);
    }
}
