package org.sdapprox.engine.solve.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.InfeasibleRecourse;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.feasibility.Feasibility;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;
import org.sdapprox.engine.scheme.Assessment;
import org.sdapprox.engine.scheme.Curvature;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.auto.Approximation;
import org.sdapprox.engine.scheme.auto.Plan;
import org.sdapprox.engine.scheme.auto.Planner;
import org.sdapprox.engine.scheme.auto.Purpose;
import org.sdapprox.engine.scheme.bounding.NoSeparableRecourse;
import org.sdapprox.engine.scheme.sample.SampleScheme;
import org.sdapprox.engine.solve.Answer;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.ValueFunction;

/**
 * The second stage as the operations see it. Given a decision, it answers with the expected recourse or with
 * feasibility cuts. The scheme is prepared at the first decision that has a feasible recourse, and again after a tail
 * has been cut off or auto has changed its mind.
 */
public final class Oracle implements ValueFunction {
    /** The most cuts that one answer brings; more would swell the master problem before it has moved. */
    private static final int MOST_CUTS = 200;

    /** One for each of the most blocks that a model has in practice. Beyond that, tails are an endless loop. */
    private static final int MOST_TAILS = 10_000;

    /** For each decision, about the steps of a work limit that a search takes between two answers. */
    private static final double MASTER_WORK = 1e4;

    /** A rival's solves start nearly right, and add from a tenth to all of the work. This is about the middle. */
    private static final double WITH_RIVAL = 1.4;

    private final Job job;
    private final Recourse recourse;
    private final Planner planner;
    private final Feasibility feasibility;
    private final @Nullable Approximation given;
    private final List<Runnable> listeners = new ArrayList<>();
    private @Nullable Approximation approximation;
    private boolean outdated;
    private int tails;
    private double repeatedWork;

    private Oracle(
            Job job,
            Recourse recourse,
            Feasibility feasibility,
            SchemeSpec spec,
            Purpose purpose,
            @Nullable Approximation given) {
        this.job = job;
        this.recourse = recourse;
        this.feasibility = feasibility;
        this.given = given;
        planner = new Planner(recourse, spec, purpose, job.settings().seed(), job.workers());
    }

    /**
     * Returns the oracle of a job's problem under a scheme.
     *
     * @throws ModelException if the scheme does not apply
     */
    public static Oracle of(Job job, SchemeSpec spec, Purpose purpose) {
        return new Oracle(job, new Recourse(job.problem()), new Feasibility(job.workers()), spec, purpose, null);
    }

    /** Returns an oracle that samples the very same blocks. This one then waits until it can {@link #learnFrom} it. */
    public Oracle sampled(int points) {
        return new Oracle(job, recourse, feasibility, SampleScheme.spec(points), Purpose.SOLVE, null);
    }

    /** Takes note of the tails that an oracle from {@link #sampled} has cut off. */
    public void learnFrom(Oracle sample) {
        if (sample.tails > 0) {
            tails += sample.tails;
            prepareAgain();
        }
    }

    /** Returns an oracle for the same blocks under a given approximation, which makes no assessments. */
    public Oracle over(Approximation finite) {
        return new Oracle(job, recourse, new Feasibility(job.workers()), SampleScheme.spec(1), Purpose.SOLVE, finite);
    }

    /** Returns an oracle over given scenarios for all blocks of a job's second stage, which makes no assessments. */
    public static Oracle over(Job job, Recourse recourse, List<Scenarios> laws) {
        return new Oracle(
                job,
                recourse,
                new Feasibility(job.workers()),
                SampleScheme.spec(1),
                Purpose.SOLVE,
                Approximation.of(recourse, laws, job.workers()));
    }

    /** Returns the second stage. */
    public Recourse recourse() {
        return recourse;
    }

    /** Returns the approximation, which exists once a decision has had a feasible recourse. */
    public Approximation approximation() {
        if (approximation == null) {
            throw new IllegalStateException("no scheme has been chosen yet");
        }
        return approximation;
    }

    /** Returns whether an approximation is still the one that answers. */
    public boolean isPreparedAs(Approximation earlier) {
        return !outdated && earlier.equals(approximation);
    }

    /** Returns the scheme at work and the reason for it. */
    public SchemeChoice choice() {
        return planner.choice();
    }

    /** Returns what auto has picked, if the scheme is left to it. */
    public Optional<Plan> plan() {
        return planner.plan();
    }

    /** Makes auto keep to what it has picked in another run on the same problem. */
    public void follow(Plan plan) {
        planner.follow(plan);
    }

    /** Returns whether the scheme is left to auto. */
    public boolean isAuto() {
        return planner.isAuto();
    }

    /** Returns whether a solve should {@link #prepareAgain} at its first optimum. */
    public boolean adapts() {
        return planner.adapts();
    }

    /** Has the scheme prepared anew at the next decision that is asked about. */
    public void prepareAgain() {
        outdated = true;
        listeners.forEach(Runnable::run);
    }

    /** Raises the effort of auto so that its error falls by a factor, and returns whether it could. */
    public boolean raise(double factor) {
        boolean raised = planner.raise(factor, job.settings().tolerance().isPresent());
        if (raised) {
            prepareAgain();
        }
        return raised;
    }

    /** Has auto race the ways to sample at the next decision, which should be near the optimum. */
    public void nearOptimum() {
        planner.nearOptimum();
        if (growsBySteps()) {
            prepareAgain();
        }
    }

    /** Returns whether auto samples for a solve, and so can {@link #grow}. */
    public boolean growsBySteps() {
        return planner.growsBySteps();
    }

    /** Returns the size of that sample. */
    public int points() {
        return plan().orElseThrow().points();
    }

    /** Returns about what one point of a repetition takes, in the steps of a work limit. */
    public double workPerPoint() {
        double draws = recourse.blocks().stream()
                .mapToDouble(block -> block.random().drawWork())
                .sum();
        Plan plan = plan().orElseThrow();
        return draws + plan.overhead() * (repeatedWork > 0 ? repeatedWork : plan.workPerPoint());
    }

    /** Changes to an independent sample of so many points. */
    public void grow(int points) {
        planner.grow(points);
        prepareAgain();
    }

    /** Assesses an expectation by one stream of repetitions of some size, whose points are the same at any decision. */
    public Answer<Assessment> repeat(Expectation expectation, int points, int stream) {
        return unlessOutdated(attempt(() -> {
            double before = work();
            Assessment assessment = approximation().repeat(expectation, points, stream);
            noteWork(work() - before, points, assessment);
            return assessment;
        }));
    }

    private void noteWork(double work, int points, Assessment assessment) {
        repeatedWork = work / points / Math.max(1, assessment.repetitions().size());
    }

    /** Notes, for the reason that auto gives, that more effort would gain little. */
    public void settle() {
        planner.settle();
    }

    /** Notes, for the reason that auto gives, whether its last effort reached a tolerance. */
    public void conclude(boolean reached, double tolerance) {
        planner.conclude(reached, tolerance);
    }

    /** Returns whether a tail has been cut off, so that results are conditional on the rest. */
    public boolean isConditioned() {
        return tails > 0;
    }

    /** Returns the blocks at a decision. */
    public List<Subproblem> at(double[] decision) {
        return job.workers()
                .map(
                        recourse.blocks().size(),
                        block -> recourse.blocks().get(block).at(decision));
    }

    /** Returns the approximation, choosing it with the help of the blocks at a decision if need be. */
    public Approximation choose(List<Subproblem> pilot) {
        if (approximation == null || outdated) {
            approximation = given == null ? planner.prepare(pilot) : given;
            outdated = false;
            job.report("scheme " + choice().spec() + ". " + choice().reason());
        }
        return approximation;
    }

    /** Chooses the approximation at a decision without evaluating it, and returns whether its recourse allowed that. */
    public boolean prepare(double[] decision) {
        List<Subproblem> subproblems = at(decision);
        return probe(subproblems).isEmpty()
                && attempt(() -> choose(subproblems)).result().isPresent();
    }

    @Override
    public Answer<Expectation> ask(double[] decision) {
        List<Subproblem> subproblems = at(decision);
        List<FeasibilityCut> broken = probe(subproblems);
        return broken.isEmpty() ? attempt(() -> estimate(subproblems)) : Answer.none(broken);
    }

    private Expectation estimate(List<Subproblem> subproblems) {
        try {
            return choose(subproblems).estimate(subproblems);
        } catch (ModelException failure) {
            if (!failure.is(WorkLimit.TOO_MANY_BASES) || !planner.fallBack(subproblems)) {
                throw failure;
            }
            prepareAgain();
            // The blocks that are exact no more have not been probed at this decision.
            subproblems.forEach(subproblem -> feasibility.probe(subproblem).ifPresent(infeasible -> {
                throw infeasible;
            }));
            return estimate(subproblems);
        }
    }

    /** Completes an expectation with its warnings and, if asked to, its assessment. That may change the function. */
    public Answer<Verdict> judge(Expectation expectation, boolean assess) {
        return judge(expectation, assess, Optional.empty());
    }

    /** Does the same, and under auto assesses a rival on the same points. */
    public Answer<Verdict> judge(Expectation expectation, boolean assess, Optional<Expectation> rival) {
        List<Subproblem> probed = needingProbes(expectation.subproblems());
        return unlessOutdated(attempt(() -> {
            boolean revised = planner.weighRareOutcomes(approximation(), expectation);
            double before = work();
            List<Assessment> both = assess && !revised ? approximation().assess(expectation, rival) : List.of();
            Optional<Assessment> assessment = both.stream().findFirst();
            if (growsBySteps() && assessment.filter(Assessment::statistical).isPresent()) {

                noteWork((work() - before) / (rival.isPresent() ? WITH_RIVAL : 1), points(), assessment.get());
            }
            if (revised || (assessment.isPresent() && planner.distrust(assessment.get(), expectation.subproblems()))) {
                prepareAgain();
                return new Verdict(Optional.empty(), Optional.empty(), List.of());
            }
            List<Diagnostic> warnings =
                    new ArrayList<>(feasibility.warnings(probed, job.settings().seed()));
            warnings.addAll(planner.warnings(approximation()));
            approximation().infiniteVariance(expectation).ifPresent(warnings::add);
            assessment.ifPresent(
                    known -> known.contradictions().values().stream().limit(1).forEach(warnings::add));
            return new Verdict(assessment, both.stream().skip(1).findFirst(), warnings);
        }));
    }

    @Override
    public Answer<Assessment> assess(Expectation expectation) {
        return unlessOutdated(attempt(() -> approximation().assess(expectation)));
    }

    private <T> Answer<T> unlessOutdated(Answer<T> answer) {
        return outdated ? Answer.none(answer.broken()) : answer;
    }

    @Override
    public Optional<double[][]> hessian(Expectation expectation) {
        return approximation().curvature(expectation, false).map(Curvature::matrix);
    }

    @Override
    public boolean isZero() {
        return recourse.blocks().isEmpty();
    }

    @Override
    public boolean isExact() {
        return approximation().isExact();
    }

    @Override
    public boolean isConvex() {
        return approximation().isConvex();
    }

    @Override
    public double work() {
        return recourse.blocks().stream().mapToDouble(Block::work).sum();
    }

    @Override
    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    private List<Subproblem> needingProbes(List<Subproblem> subproblems) {
        return IntStream.range(0, subproblems.size())
                .filter(block -> approximation == null || !approximation.coversSupport(block))
                .mapToObj(subproblems::get)
                .toList();
    }

    private List<FeasibilityCut> probe(List<Subproblem> subproblems) {
        List<FeasibilityCut> broken = new ArrayList<>();
        for (Subproblem subproblem : needingProbes(subproblems)) {
            Optional<InfeasibleRecourse> failure = feasibility.probe(subproblem);
            while (failure.isPresent()) {
                Optional<FeasibilityCut> cut = learn(failure.get());
                cut.ifPresent(broken::add);
                failure = cut.isPresent() ? Optional.empty() : feasibility.probe(subproblem);
            }
            if (broken.size() >= MOST_CUTS) {
                break;
            }
        }
        return broken;
    }

    private <T> Answer<T> attempt(Supplier<T> task) {
        while (true) {
            try {
                double before = work();
                T result = task.get();
                job.limit().spend(work() - before + MASTER_WORK * recourse.decisions());
                return Answer.of(result);
            } catch (InfeasibleRecourse failure) {
                Optional<FeasibilityCut> cut = learn(failure);
                if (cut.isPresent()) {
                    return Answer.none(List.of(cut.get()));
                }
            } catch (NoSeparableRecourse failure) {
                // A search over integer values would take such a cut for a proof of infeasibility.
                if (job.firstStage().hasIntegers()) {
                    throw Explanations.notSeparable(failure.constraint(), "at a decision");
                }
                return Answer.none(List.of(failure.constraint()));
            }
        }
    }

    private Optional<FeasibilityCut> learn(InfeasibleRecourse failure) {
        Optional<FeasibilityCut> cut = feasibility.learn(failure);
        if (cut.isEmpty()) {
            if (++tails > MOST_TAILS) {
                throw job.firstStage().numericalTrouble();
            }
            prepareAgain();
        }
        return cut;
    }
}
