package org.sdapprox.engine.solve.operations;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.Risk;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.auto.Purpose;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.History;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.certificate.Certificate;
import org.sdapprox.engine.solve.certificate.Certifier;
import org.sdapprox.engine.solve.certificate.EffortLoop;
import org.sdapprox.engine.solve.integer.FiniteSolver;
import org.sdapprox.engine.solve.integer.IntegerRecourse;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.Incumbent;
import org.sdapprox.engine.solve.search.MeanValueProblem;
import org.sdapprox.engine.solve.search.Search;
import org.sdapprox.engine.solve.search.WarmUp;
import org.sdapprox.engine.solve.service.ServiceSolver;

/** Finds the best decision under a scheme, and bounds the optimum of the model as written. */
public final class Solver {
    /** Takes a search that has not begun to its end. */
    interface Runner {
        Solution run(Job job, Oracle oracle, Search search);
    }

    private final Job job;
    private final Oracle oracle;
    private final Search search;
    private final EffortLoop effort;
    private final Certifier certifier;
    private final SolutionReport report;

    /** The bounds after each step of effort. */
    private final List<History.Point> steps = new ArrayList<>();

    /** The result of the last effort that was completed, which stands if the next one is cut short. */
    private @Nullable Solution earlier;

    /** The first optimum of a scheme that is then prepared again. */
    private Optional<Incumbent> adaptedAt = Optional.empty();

    /** Takes a search over an oracle, which has not begun. */
    public Solver(Job job, Oracle oracle, Search search) {
        this.job = job;
        this.oracle = oracle;
        this.search = search;
        effort = new EffortLoop(job, oracle, search);
        certifier = new Certifier(job, oracle, search);
        report = new SolutionReport(job, oracle, search);
    }

    /**
     * Solves a problem.
     *
     * @throws ModelException if it is infeasible or unbounded, if the scheme does not apply, or if a limit is reached
     *     before any decision is found
     */
    public static Solution solve(TwoStageProblem problem, SchemeSpec scheme, Settings settings) {
        return solve(problem, scheme, settings, (job, oracle, search) -> new Solver(job, oracle, search).run());
    }

    /** Does the same, with another way to run the search if there is one. */
    static Solution solve(TwoStageProblem problem, SchemeSpec scheme, Settings settings, Runner runner) {
        if (!problem.levels().isEmpty()) {
            return ServiceSolver.solve(problem, scheme, settings, Solver::solve);
        }
        if (IntegerRecourse.in(problem).isPresent()) {
            return IntegerRecourse.solve(Job.start(problem, settings), scheme);
        }
        // The value at risk holds the objective's constant, which would drown the steps of the search.
        Optional<Risk> risk = problem.risk();
        Job job = Job.start(risk.map(own -> own.centred(problem)).orElse(problem), settings);
        Oracle oracle = Oracle.of(job, scheme, Purpose.SOLVE);
        try {
            Solution solution = FiniteSolver.suits(job, oracle.recourse(), scheme)
                    ? FiniteSolver.solve(job, oracle.recourse())
                    : runner.run(job, oracle, strongSearchOf(job, oracle));
            return risk.map(own -> solution.shifted(own.threshold(), own.constant()))
                    .orElse(solution);
        } catch (ModelException failure) {
            if (failure.kind() == ModelException.Kind.UNBOUNDED) {
                requireFeasible(Job.on(job.workers(), problem.withoutCosts(), settings), scheme);
            }
            throw failure;
        }
    }

    /** Returns a search over an oracle that starts from the decision for the means. */
    public static Search searchOf(Job job, Oracle oracle) {
        return Search.of(job, oracle, MeanValueProblem.solve(job, oracle.recourse()));
    }

    /** Does the same, with all that raises the bounds on integer decisions. */
    private static Search strongSearchOf(Job job, Oracle oracle) {
        Recourse recourse = oracle.recourse();
        recourse.strengthen();
        return Search.of(job, oracle, MeanValueProblem.solve(job, recourse).withIntegers(job, recourse));
    }

    /** Prepares, searches, certifies and reports. At a limit, the result is the best that there is. */
    public Solution run() {
        return run(unused -> prepare());
    }

    /** Does the same after another preparation. */
    Solution run(Consumer<EffortLoop> preparation) {
        try {
            preparation.accept(effort);
            EffortLoop.Round round = effort.run(this::keep);
            return withSteps(conclude(round, certifier.finest(round)));
        } catch (ModelException failure) {
            if (failure.kind() != ModelException.Kind.LIMIT) {
                throw failure;
            }
            return withSteps(bestBefore(failure)).limited(Explanations.asWarning(failure));
        }
    }

    /** A solve of several steps shows their bounds, which are on the model's optimum and not on a sample's. */
    private Solution withSteps(Solution solution) {
        if (steps.size() < 2 || !job.settings().certify() || Double.isInfinite(solution.gap())) {
            return solution;
        }
        List<History.Point> points = new ArrayList<>(steps.subList(0, steps.size() - 1));
        points.add(new History.Point(
                steps.size(), solution.bounds().lower(), solution.bounds().upper()));
        return solution.after(new History(List.copyOf(points), true));
    }

    /** Brings the search near the optimum cheaply, and lets a scheme that depends on its pilot run take one there. */
    void prepare() {
        WarmUp.run(job, oracle, search);
        adapt();
    }

    /** Does the second part of that alone, for a search that starts near the optimum. */
    void adapt() {
        oracle.nearOptimum();
        if (oracle.adapts()) {
            effort.minimise();
            adaptedAt = Optional.of(search.centre());
            oracle.prepareAgain();
        }
    }

    private void keep(EffortLoop.Round round) {
        earlier = report.of(round.best(), round.certificate(), round.verdict().warnings());
        steps.add(new History.Point(
                steps.size() + 1, earlier.bounds().lower(), earlier.bounds().upper()));
        String state = "bounds " + Words.number(earlier.bounds().lower(), 7) + " to "
                + Words.number(earlier.bounds().upper(), 7);
        job.report(state + ", gap " + Words.number(earlier.gap(), 2));
        search.annotate(state);
    }

    private Solution conclude(EffortLoop.Round round, Certificate certificate) {
        boolean tooWide = effort.isTooWide(round, round.certificate()) && effort.isTooWide(round, certificate);
        if (tooWide && job.settings().tolerance().isEmpty()) {
            oracle.settle();
        } else if (effort.isMeasured()) {
            oracle.conclude(!tooWide, effort.tolerance());
        }
        Solution solution = report.of(round.best(), certificate, round.verdict().warnings());
        boolean missed =
                !round.reached() || (tooWide && job.settings().tolerance().isPresent());
        return missed ? solution.limited(Explanations.toleranceMissed(effort.tolerance())) : solution;
    }

    private Solution bestBefore(ModelException limit) {
        if (earlier != null) {
            return earlier;
        }
        return search.best()
                .or(() -> adaptedAt)
                .map(last -> report.of(last, certifier.hurried(last), List.of()))
                .orElseGet(() -> lastResort(limit));
    }

    /** After a stop before the first evaluation, a tiny sample may still judge the decision at hand. */
    private Solution lastResort(ModelException stop) {
        if (!stop.isStop() || !job.settings().certify()) {
            throw stop;
        }
        try {
            Job grace = certifier.graceJob();
            Oracle sample = Oracle.of(grace, Certifier.graceScheme(), Purpose.SOLVE);
            Search quick = Search.near(
                    grace,
                    sample,
                    search.meanValue(),
                    search.start(),
                    search.region().cuts());
            Incumbent start = quick.centre();
            return new SolutionReport(job, sample, quick)
                    .of(start, new Certifier(job, sample, quick).hurried(start), List.of())
                    .because("The run was stopped before its own scheme had finished one evaluation.");
        } catch (ModelException failure) {
            throw failure.kind() == ModelException.Kind.LIMIT ? stop : failure;
        }
    }

    /** A model whose objective has no end at some outcomes may still have no decision that is feasible at all. */
    private static void requireFeasible(Job withoutCosts, SchemeSpec scheme) {
        try {
            searchOf(withoutCosts, Oracle.of(withoutCosts, scheme, Purpose.SOLVE))
                    .centre();
        } catch (ModelException failure) {
            failure.rethrowUnless(ModelException.Kind.UNBOUNDED, ModelException.Kind.LIMIT, ModelException.Kind.INPUT);
        }
    }
}
