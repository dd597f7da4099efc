package org.sdapprox.engine.multistage.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.mip.ProgramSolver;
import org.sdapprox.engine.multistage.program.Cut;
import org.sdapprox.engine.multistage.program.Tails;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.StudentInterval;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.History;

/**
 * Improves the cuts and the bounds by turns, until the bounds are close or the work or the time is spent. A proven
 * upper bound is sought first where there is a way to one, and a simulation takes over if that stays wide.
 */
final class Training {
    /** About half a minute of one core: what a solve spends unless the user gives a tolerance or a time limit. */
    private static final double USUAL_WORK = 3e9;

    /** With a tolerance, so many times that. */
    private static final double PATIENCE = 20;

    /** Of the time limit: what the cuts may take if a simulation must follow. */
    private static final double TRAINING_TIME = 0.75;

    /** The width that a simulation aims at. Its work goes with the inverse square. */
    private static final double SIMULATED_TOLERANCE = 1e-3;

    /** The work on cuts before the first simulation, which doubles before each next one. */
    private static final double FIRST_WORK = 2e7;

    /** Of the work on cuts: what a simulation takes beyond its least number of paths. */
    private static final double SIMULATED = 0.25;

    /** A statistical bound replaces a proven one only if it makes the interval so many times narrower. */
    private static final double PROOF_WORTH = 2;

    private static final int LARGEST_SAMPLE = 4096;

    private final Plan plan;
    private final Tails tails;
    private final Settings settings;
    private final Effort effort;
    private final Workers clock;
    private final ProgramSolver programs = new ProgramSolver();
    private final List<History.Point> history = new ArrayList<>();
    private Samples samples;
    private Upper upper;
    private double tolerance;
    private double mostWork;
    private Optional<ModelException> stop = Optional.empty();

    /** Whether the upper bound needs no last simulation. */
    private boolean settled;

    /** Prepares a solve on a clock that is running. */
    Training(Plan plan, Tails tails, Settings settings, Workers clock) {
        this.plan = plan;
        this.tails = tails;
        this.settings = settings;
        this.clock = clock;
        effort = new Effort(clock);
        mostWork = Double.isFinite(settings.timeLimit())
                ? Double.POSITIVE_INFINITY
                : settings.tolerance().isPresent() ? PATIENCE * USUAL_WORK : USUAL_WORK;
        samples = Samples.start(plan, tails, effort, programs, settings, plan.sampleSize());
        upper = Upper.none(samples.main().model.policy(samples.main().first()));
    }

    /**
     * Runs the solve. There is no result if a tail was cut off, which voids the cuts.
     *
     * @param treeWork the work after which nested Benders gives up
     */
    Optional<StagedSolution> run(double treeWork) {
        Optional<Proof> enumeration = Enumeration.of(samples.main(), effort);
        untilLimit(() -> {
            if (enumeration.isPresent()) {
                mostWork = Math.min(mostWork, treeWork);
                settled = true;
                prove(enumeration.get());
                return;
            }
            if (canSimulate()) {
                effort.use(new Workers(settings.threads(), TRAINING_TIME * clock.secondsLeft(), settings.progress()));
            }
            Optional<Proof> proof = settings.certify() ? Interpolation.of(samples.main(), effort) : Optional.empty();
            if (proof.isEmpty() || !prove(proof.get())) {
                simulate();
            }
        });
        effort.use(clock);
        untilLimit(this::conclude);
        return tails.hasChanged() ? Optional.empty() : Optional.of(report());
    }

    private void untilLimit(Runnable work) {
        try {
            work.run();
        } catch (ModelException failure) {
            if (failure.kind() != ModelException.Kind.LIMIT) {
                throw failure;
            }
            stop = stop.or(() -> Optional.of(failure));
        }
    }

    private boolean canSimulate() {
        return settings.certify() && plan.heavyTail.isEmpty();
    }

    private boolean isDone() {
        return samples.with(upper).isWithin(tolerance);
    }

    /** Returns false if the proof has given up while there is work left. */
    private boolean prove(Proof proof) {
        tolerance = settings.tolerance().orElse(proof.tolerance());
        while (!tails.hasChanged() && effort.work() < mostWork / 2 && !isDone()) {
            if (!proof.advance()) {
                return false;
            }
            if (!isDone()) {
                Upper found = proof.bound();
                upper = found.bound() <= upper.bound() ? found : upper;
            }
            note();
        }
        return true;
    }

    private void simulate() {
        tolerance = settings.tolerance().orElse(SIMULATED_TOLERANCE);
        double work = FIRST_WORK;
        while (!tails.hasChanged() && effort.work() < mostWork / 3 && !settled) {
            samples.train(work);
            if (canSimulate()) {
                offer(samples.simulation().bound(Simulation.FEW_PATHS, SIMULATED * work));
                // A look that happens to be good is not trusted, but checked by new paths.
                if (isDone()) {
                    offer(samples.simulation().bound(Simulation.ENOUGH_PATHS, 2 * SIMULATED * work));
                    settled = isDone();
                }
            }
            note();
            work = Math.max(
                    2 * work, Simulation.FEW_PATHS * samples.simulation().pathWork() / SIMULATED / 2);
            int size = samples.main().sampleSize();
            double noise = samples.interval().map(StudentInterval::halfWidth).orElse(0.0);
            if (!settled
                    && plan.isAuto()
                    && noise > samples.with(upper).width() / 4
                    && size < LARGEST_SAMPLE
                    && effort.work() < mostWork / 3) {
                Samples larger = Samples.start(plan, tails, effort, programs, settings, 4 * size);
                larger.train(work);
                samples = larger;
            }
        }
    }

    private void offer(Upper simulated) {
        double lower = samples.with(upper).lower();
        upper = upper.isProven() && !(PROOF_WORTH * (simulated.bound() - lower) < upper.bound() - lower)
                ? upper
                : simulated;
    }

    private void conclude() {
        if (tails.hasChanged()) {
            return;
        }
        Trainer main = samples.main();
        upper = Double.isFinite(upper.bound()) ? upper : Upper.none(main.model.policy(main.first()));
        settled |= upper.isProven() && samples.with(upper).isWithin(Math.max(tolerance, SIMULATED_TOLERANCE));
        if (canSimulate() && !settled) {
            offer(samples.simulation().bound(Simulation.ENOUGH_PATHS, SIMULATED * effort.work()));
        }
        if (main.hasRefuted()) {
            effort.use(new Workers(settings.threads(), Double.POSITIVE_INFINITY, Progress.SILENT));
            for (List<Visit> visits : main.start().sample(Simulation.FEW_PATHS, settings.seed()).visits) {
                Optional<Cut.Cause> held = visits.stream()
                        .flatMap(visit -> main.model.heldByTail(visit).stream())
                        .findFirst();
                if (held.isPresent()) {
                    throw Tails.infeasible(held.get());
                }
            }
        }
    }

    private void note() {
        Bounds bounds = samples.with(upper).bounds();
        history.add(new History.Point(history.size() + 1, bounds.lower(), bounds.upper()));
        clock.report("iteration " + samples.main().iterations() + ", bounds " + Words.number(bounds.lower(), 7) + " to "
                + Words.number(bounds.upper(), 7));
    }

    private StagedSolution report() {
        if (samples.main().iterations() == 0 && stop.isPresent() && Double.isInfinite(upper.bound())) {
            throw stop.get();
        }
        if (!history.isEmpty() && stop.isEmpty()) {
            history.remove(history.size() - 1);
        }
        note();
        List<Diagnostic> warnings = new ArrayList<>();
        tails.warning().ifPresent(warnings::add);
        programs.warning().ifPresent(warnings::add);
        StagedSolution solution = new TrainingReport(samples, samples.with(upper), settings)
                .solution(new History(List.copyOf(history), true), warnings);
        return isDone()
                ? solution
                : stop.map(Explanations::asWarning)
                        .or(() -> settings.tolerance().stream()
                                .mapToObj(Explanations::toleranceMissed)
                                .findFirst())
                        .map(solution::limited)
                        .orElse(solution);
    }
}
