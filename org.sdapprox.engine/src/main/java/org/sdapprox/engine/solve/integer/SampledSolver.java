package org.sdapprox.engine.solve.integer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.StudentInterval;
import org.sdapprox.engine.scheme.sample.SampleScheme;
import org.sdapprox.engine.solve.Answer;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.History;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.certificate.Certificate;
import org.sdapprox.engine.solve.integer.Outcomes.Outcome;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.MeanValueProblem;
import org.sdapprox.engine.solve.search.Search;

/**
 * Solves a problem with integer recourse by sample average approximation (Kleywegt, Shapiro and Homem-de-Mello, 2002).
 * Each step solves independent samples, whose optima are on average below the true one. The best of their decisions
 * on a further sample is then estimated on yet others. Under auto, the samples grow from step to step.
 */
final class SampledSolver {
    /** By default: a tenth of the width at which a decision counts as certified. */
    private static final double WIDTH = Tolerances.CERTIFIED / 10;

    /** By default, a step is taken if it will need no more than this, which is about ten seconds on two cores. */
    private static final double STEP_WORK = 2e9;

    /** After a step that took so many times less than that, the next is taken without a pilot. */
    private static final double CHEAP = 50;

    /** One for each core of a small machine. */
    private static final int PILOTS = 2;

    /** Twice the points take about so many times the work. */
    private static final double GROWTH = 3;

    /** In rows and columns: the extensive forms of the first step, which take a moment. */
    private static final double FIRST_SIZE = 500;

    private static final int FEWEST_POINTS = 2;
    private static final int FIRST_POINTS = 32;

    /** A sample's bound is valid wherever its search ends, and further nodes raise it little. */
    private static final int NODES = 200;

    /** Under a tolerance, a step that ends at that limit is taken again with so many times the nodes, up to a most. */
    private static final int MORE_NODES = 8;

    private static final int MOST_NODES = 200_000;

    /** Estimates take so many times the points of a sample, since they solve each point apart. */
    private static final int MORE_POINTS = 4;

    /** So often a step is taken again for a decision without a feasible recourse. */
    private static final int MOST_RETRIES = 60;

    private final Job job;
    private final SchemeSpec scheme;
    private final Sampling sampling;
    private final double tolerance;
    private final List<FeasibilityCut> cuts = new ArrayList<>();
    private final List<Outcome> guards = new ArrayList<>();
    private final List<History.Point> steps = new ArrayList<>();
    private double jensen = Double.NEGATIVE_INFINITY;
    private double[] decision = {};
    private int iterations;
    private double work;
    private int nodes = NODES;

    /** Whether a sample of the last step was left at its limit of nodes, and that step's lower bound. */
    private boolean unfinished;

    private double lower = Double.NEGATIVE_INFINITY;
    private @Nullable Solution last;

    SampledSolver(Job job, SchemeSpec scheme) {
        this.job = job;
        this.scheme = scheme;
        sampling = new Sampling(job, scheme);
        tolerance = job.settings().tolerance().orElse(WIDTH);
    }

    Solution run() {
        try {
            start();
            boolean named = scheme.isOf(SampleScheme.ENTRY);
            int points = named ? scheme.get(SampleScheme.COUNT) : firstPoints();
            boolean insisting = job.settings().tolerance().isPresent();
            while (true) {
                if (last != null && !insisting && !isAffordable(points)) {
                    return last;
                }
                Solution solution = step(points);
                if (named || !job.settings().certify() || isNarrow(solution)) {
                    return solution;
                }
                if (Outcomes.size(sampling.recourse(), 2.0 * points) > IntegerRecourse.LARGEST
                        || (!insisting && (unfinished || GROWTH * work > STEP_WORK))
                        || nodes > MOST_NODES) {
                    return insisting ? solution.limited(Explanations.toleranceMissed(tolerance)) : solution;
                }
                if (unfinished) {
                    nodes *= MORE_NODES;
                } else {
                    points *= 2;
                }
            }
        } catch (ModelException failure) {
            if (failure.kind() != ModelException.Kind.LIMIT || last == null) {
                throw failure;
            }
            return last.limited(Explanations.asWarning(failure));
        }
    }

    /**
     * The work of an integer program can leap with its size, so two samples of their own show what a step will take.
     */
    private boolean isAffordable(int points) {
        if (work < STEP_WORK / CHEAP) {
            return true;
        }
        Job counting = job.about(job.problem(), job.workers(), job.solver().limitedTo(nodes));
        return solveSamples(counting, points, PILOTS).stream()
                        .allMatch(attempt -> attempt.limit().isEmpty())
                && counting.solver().work() * Sampling.REPETITIONS / PILOTS <= STEP_WORK;
    }

    private boolean isNarrow(Solution solution) {
        double size = Math.abs(
                job.firstStage().sign() * solution.estimate() - job.firstStage().constant());
        return solution.bounds().upper() - solution.bounds().lower() <= tolerance * size;
    }

    private int firstPoints() {
        int points = FIRST_POINTS;
        while (points > FEWEST_POINTS && Outcomes.size(sampling.recourse(), points) > FIRST_SIZE) {
            points /= 2;
        }
        return points;
    }

    /** Finds a decision that the relaxation allows, with the cuts, the tails and the rare outcomes on the way. */
    private void start() {
        Oracle relaxation = sampling.relaxation();
        Search search = Search.of(job, relaxation, MeanValueProblem.solve(job, sampling.recourse()));
        double[] feasible = search.centre().decision();
        jensen = search.meanValue().bound();
        cuts.addAll(search.region().neededCuts());
        cuts.addAll(sampling.probe(feasible).broken());
    }

    private Solution step(int points) {
        for (int retry = 0; retry < MOST_RETRIES; retry++) {
            Optional<Solution> solution = attempt(points);
            if (solution.isPresent()) {
                last = solution.get();
                return last;
            }
        }
        throw new ModelException(
                ModelException.Kind.LIMIT,
                IntegerRecourse.INFEASIBLE,
                "the samples keep giving decisions that have no integer recourse at some outcome; add a penalised slack"
                        + " to the second-stage rows",
                job.firstStage().location());
    }

    /** Returns nothing if the decision has turned out to be infeasible, which the next samples then rule out. */
    private Optional<Solution> attempt(int points) {
        Job counting = job.about(job.problem(), job.workers(), job.solver().limitedTo(nodes));
        int count = job.settings().certify() ? job.settings().replications().orElse(Sampling.REPETITIONS) : 1;
        List<Attempt> attempts = solveSamples(counting, points, count);
        double[] chosen = choose(counting, attempts, points);
        Answer<List<Diagnostic>> probed = sampling.probe(chosen);
        if (probed.result().isEmpty()) {
            cuts.addAll(probed.broken());
            decision = new double[0];
            return Optional.empty();
        }
        job.report("estimating the objective from "
                + Words.count((long) Sampling.REPETITIONS * MORE_POINTS * points, "point"));
        Sampling.Mean mean = sampling.estimate(counting, chosen, MORE_POINTS * points, tolerance / 100);
        if (mean.infeasible().isPresent()) {
            guards.add(mean.infeasible().get());
            decision = new double[0];
            return Optional.empty();
        }
        decision = chosen;
        work = counting.solver().work();
        return Optional.of(report(attempts, mean, points, probed.result().get()));
    }

    private List<Attempt> solveSamples(Job counting, int points, int count) {
        job.report("solving " + Words.count(count, "sample") + " of " + Words.count(points, "point"));
        List<Outcomes> samples = Stream.generate(() -> sampling.draw(points).guardedBy(guards))
                .limit(count)
                .toList();
        Job quiet = job.about(job.problem(), job.workers().quiet(), counting.solver());
        List<Attempt> attempts = job.workers()
                .map(count, index -> new ScenarioProblem(quiet, samples.get(index), cuts).solve(tolerance / 10));
        for (Attempt attempt : attempts) {
            iterations += attempt.iterations();
            if (attempt.limit().filter(ModelException::isStop).isPresent()
                    || attempts.stream().noneMatch(Attempt::hasDecision)) {
                throw attempt.limit().orElseGet(job.firstStage()::numericalTrouble);
            }
        }
        return attempts;
    }

    /** Returns the best on one more sample of the samples' decisions and of that of the step before. */
    private double[] choose(Job counting, List<Attempt> attempts, int points) {
        List<double[]> rivals = new ArrayList<>(decision.length > 0 ? List.of(decision) : List.of());
        attempts.stream().filter(Attempt::hasDecision).map(Attempt::decision).forEach(own -> {
            if (rivals.stream().noneMatch(other -> Arrays.equals(own, other))) {
                rivals.add(own);
            }
        });
        Outcomes common = sampling.draw(MORE_POINTS * points).guardedBy(guards);
        double[] best = rivals.get(0);
        if (rivals.size() == 1) {
            return best;
        }
        double least = Double.POSITIVE_INFINITY;
        for (double[] rival : rivals) {
            double cost = job.firstStage().program().objective(rival);
            double objective = cost
                    + RecourseValue.below(counting, sampling.recourse(), rival, common, tolerance / 10, least - cost)
                            .upper();
            if (objective < least) {
                best = rival;
                least = objective;
            }
        }
        return best;
    }

    private Solution report(List<Attempt> attempts, Sampling.Mean mean, int points, List<Diagnostic> found) {
        NamedProgram first = job.firstStage();
        double[] bounds = attempts.stream().mapToDouble(Attempt::lower).toArray();
        // Larger samples bound better, unless their searches were cut short. Only then does the earlier bound compete.
        unfinished = attempts.stream().anyMatch(attempt -> attempt.limit().isPresent());
        lower = Math.max(
                unfinished ? lower : Double.NEGATIVE_INFINITY,
                sampling.relaxation().isConditioned() ? Double.NEGATIVE_INFINITY : jensen);
        if (bounds.length > 1 && Arrays.stream(bounds).allMatch(Double::isFinite)) {
            StudentInterval optima = StudentInterval.of(bounds);
            lower = Math.max(lower, optima.mean() - Math.hypot(optima.halfWidth(), mean.unseen()));
        }
        double estimate = first.program().objective(decision) + mean.value();
        // Bounds that are close only by chance would end the steps, and would then be the very ones that fail.
        double least = Math.min(lower, estimate - mean.margin());
        Certificate certificate = Certificate.of(
                least + first.constant(),
                estimate + mean.margin() + first.constant(),
                true,
                estimate + first.constant(),
                0);
        Bounds shown = first.inSense(certificate.bounds());
        steps.add(new History.Point(steps.size() + 1, shown.lower(), shown.upper()));
        job.report("bounds " + Words.number(shown.lower(), 7) + " to " + Words.number(shown.upper(), 7));
        List<Diagnostic> warnings = new ArrayList<>(found);
        if (!guards.isEmpty()) {
            warnings.add(Diagnostic.warning(
                    IntegerRecourse.INFEASIBLE,
                    "other decisions had no integer recourse at some outcomes. This one had one at all "
                            + Words.count(mean.points(), "point") + " that were tried, which does not prove it;"
                            + " add a penalised slack to be sure",
                    sampling.recourse()
                            .blocks()
                            .get(guards.get(0).block())
                            .names()
                            .location()));
        }
        SchemeSpec used = scheme.isOf(SampleScheme.ENTRY) ? scheme : SampleScheme.spec(points);
        SchemeChoice choice = new SchemeChoice(
                used.name(),
                used.toString(),
                "The recourse is integer, so samples of its outcomes were solved, each "
                        + attempts.get(0).method() + ".");
        return new ScenarioReport(job, choice, iterations, new History(List.copyOf(steps), true))
                .of(decision, certificate, mean.size(), new double[0], warnings);
    }
}
