package org.sdapprox.engine.multistage.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.mip.ProgramSolver;
import org.sdapprox.engine.multistage.program.Tails;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.History;

/**
 * Improves the cuts and the bounds by turns, until the bounds are close or the work or the time is spent. A proven
 * upper bound is sought first where there is a way to one, and a simulation takes over if that will stay wide.
 */
final class Training {
    /** About half a minute of one core: what a solve spends unless the user gives a tolerance or a time limit. */
    private static final double USUAL_WORK = 3e9;

    /** With a tolerance, so many times that. */
    private static final double PATIENCE = 20;

    /** What a second of a time limit is taken to allow, in judging whether a proof will be close enough. */
    private static final double WORK_IN_SECOND = 1e8;

    /** Of all the work: what a proof gets before it is judged. */
    private static final double TRIAL = 0.04;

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

    /** Half a second: where paths are cheap, many of them are the best guard against a rare cost. */
    private static final double LEAST_CHECK = 5e7;

    /** The first iterations often leave the lower bound where it was. */
    private static final int LEAST_ITERATIONS = 50;

    private static final int LARGEST_SAMPLE = 4096;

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

    /** The lower bound from before any cut came from a sample. */
    private double provenLower;

    /** Whether the upper bound needs no last simulation. */
    private boolean settled;

    /** Whether, with no upper bound to go by, twice the work has hardly raised the cuts. */
    private boolean stalled;

    /** Prepares a solve on a clock that is running. */
    Training(Plan plan, Tails tails, Settings settings, Workers clock) {
        this.tails = tails;
        this.settings = settings;
        this.clock = clock;
        effort = new Effort(clock);
        mostWork = Double.isFinite(settings.timeLimit())
                ? Double.POSITIVE_INFINITY
                : settings.tolerance().isPresent() ? PATIENCE * USUAL_WORK : USUAL_WORK;
        samples = Samples.start(plan, tails, effort, programs, settings, plan.sampleSize());
        upper = Upper.none(samples.main().model.policy(samples.main().first()));
        provenLower = samples.main().lower();
    }

    /**
     * Runs the solve. There is no result if a tail was cut off, which voids the cuts.
     *
     * @param treeWork the work after which nested Benders gives up
     */
    Optional<StagedSolution> run(double treeWork) {
        samples.main().watch(this::show);
        untilLimit(() -> {
            Optional<NestedBenders> whole =
                    NestedBenders.of(samples.main(), effort).filter(own -> own.fits() || settings.certify());
            if (whole.isEmpty() || !enumerate(whole.get(), treeWork)) {
                sample();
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

    /** Returns false if the tree has turned out to have too many different states. */
    private boolean enumerate(NestedBenders tree, double treeWork) {
        mostWork = Math.min(mostWork, treeWork);
        settled = true;
        if (tree.fits() && tree.isLarge()) {
            samples.train(FIRST_WORK);
            upper = samples.simulation().bound(Simulation.ENOUGH_PATHS, 0);
        }
        prove(tree);
        settled = !tree.isOutgrown();
        return settled;
    }

    private void sample() {
        if (canSimulate()) {
            effort.use(new Workers(settings.threads(), TRAINING_TIME * clock.secondsLeft(), settings.progress()));
        }
        Optional<Proof> proof = settings.certify() ? Interpolation.of(samples.main(), effort) : Optional.empty();
        if (proof.isEmpty() || !prove(proof.get())) {
            Optional<Plan> sampled = samples.main().plan.resigned();
            if (sampled.isPresent() && !tails.hasChanged()) {
                provenLower = samples.main().lower();
                restart(sampled.get(), sampled.get().sampleSize(), FIRST_WORK);
            }
            simulate();
        }
    }

    /** Starts all cuts anew. The old ones stand until the new ones have had some work. */
    private void restart(Plan plan, int size, double work) {
        Samples fresh = Samples.start(plan, tails, effort, programs, settings, size);
        fresh.train(work);
        fresh.main().watch(this::show);
        samples = fresh;
    }

    private boolean canSimulate() {
        return settings.certify() && samples.main().plan.heavyTail.isEmpty();
    }

    private Bracket bracket() {
        return samples.with(upper, provenLower);
    }

    boolean isWithin(double share) {
        return bracket().isWithin(share);
    }

    /** Returns false if the proof has given up, or will not be as close as a simulation, while there is work left. */
    private boolean prove(Proof proof) {
        tolerance = settings.tolerance().orElse(proof.tolerance());
        double allowed = Double.isFinite(mostWork) ? mostWork / 2 : WORK_IN_SECOND * settings.timeLimit();
        while (!tails.hasChanged() && effort.work() < mostWork / 2 && !(upper.isProven() && isWithin(tolerance))) {
            double gain = Math.pow(allowed / effort.work(), proof.order());
            boolean slow =
                    effort.work() > TRIAL * allowed && !isWithin(gain * Math.max(tolerance, SIMULATED_TOLERANCE));
            if ((slow && proof.order() < 1 && canSimulate()) || !proof.advance()) {
                return false;
            }
            if (!(upper.isProven() && isWithin(tolerance))) {
                Upper found = proof.bound();
                upper = found.bound() <= upper.bound() || (found.isProven() && !upper.isProven()) ? found : upper;
            }
            note();
        }
        return true;
    }

    private void simulate() {
        tolerance = settings.tolerance().orElse(SIMULATED_TOLERANCE);
        double work = FIRST_WORK;
        if (canSimulate()) {
            samples.main().plan.lookingAhead().ifPresent(this::tryOut);
        }
        while (!tails.hasChanged() && effort.work() < mostWork / 3 && !settled) {
            double before = samples.main().lower();
            samples.train(work);
            if (!canSimulate()) {
                stalled = samples.main().iterations() >= LEAST_ITERATIONS
                        && samples.main().lower() - before
                                <= tolerance * bracket().size() / 2;
                settled = stalled;
            } else {
                offer(samples.simulation().bound(Simulation.FEW_PATHS, SIMULATED * work));
                // A look that happens to be good is not trusted, but checked by new paths.
                if (isWithin(tolerance)) {
                    offer(samples.simulation()
                            .bound(Simulation.ENOUGH_PATHS, Math.max(LEAST_CHECK, 2 * SIMULATED * work)));
                    settled = isWithin(tolerance) && !upper.erratic();
                }
            }
            note();
            work = Math.max(
                    2 * work, Simulation.FEW_PATHS * samples.simulation().pathWork() / SIMULATED / 2);
            Trainer main = samples.main();
            boolean noisy = samples.interval()
                    .filter(own -> own.halfWidth() > bracket().width() / 4)
                    .isPresent();
            if (noisy
                    && !settled
                    && main.plan.isAuto()
                    && main.sampleSize() < LARGEST_SAMPLE
                    && effort.work() < mostWork / 3) {
                restart(main.plan, 4 * main.sampleSize(), work);
            }
        }
    }

    /** Goes on with another plan if its policy is better after the same work. */
    private void tryOut(Plan other) {
        Samples rival = Samples.start(
                other, tails, effort, programs, settings, samples.main().sampleSize());
        samples.main().train(FIRST_WORK);
        offer(samples.simulation().bound(Simulation.FEW_PATHS, 0));
        if (!isWithin(Tolerances.CERTIFIED)) {
            rival.main().train(FIRST_WORK);
            Upper found = rival.simulation().bound(Simulation.FEW_PATHS, 0);
            if (found.bound() < upper.bound()) {
                rival.main().watch(this::show);
                samples = rival;
                upper = found;
            }
        }
    }

    private void offer(Upper simulated) {
        double lower = bracket().lower();
        boolean better = PROOF_WORTH * (simulated.bound() - lower) < upper.bound() - lower && !simulated.erratic();
        upper = upper.isProven() && !better ? upper : simulated;
    }

    private void conclude() {
        if (tails.hasChanged()) {
            return;
        }
        Trainer main = samples.main();
        upper = Double.isFinite(upper.bound()) ? upper : Upper.none(main.model.policy(main.first()));
        settled |= upper.isProven() && isWithin(Math.max(tolerance, SIMULATED_TOLERANCE));
        if (canSimulate() && !settled) {
            offer(samples.simulation().bound(Simulation.ENOUGH_PATHS, SIMULATED * effort.work()));
        }
        effort.use(new Workers(settings.threads(), Double.POSITIVE_INFINITY, Progress.SILENT));
        main.refuseEndlessNeeds();
    }

    private void note() {
        Bounds bounds = bracket().bounds();
        history.add(new History.Point(history.size() + 1, bounds.lower(), bounds.upper()));
        show();
    }

    private void show() {
        Bounds bounds = bracket().bounds();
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
        StagedSolution solution = new TrainingReport(samples, bracket(), settings)
                .solution(new History(List.copyOf(history), true), warnings);
        return isWithin(tolerance) || (stalled && !settings.certify())
                ? solution
                : stop.map(Explanations::asWarning)
                        .or(() -> settings.tolerance().stream()
                                .mapToObj(Explanations::toleranceMissed)
                                .findFirst())
                        .map(solution::limited)
                        .orElse(solution);
    }
}
