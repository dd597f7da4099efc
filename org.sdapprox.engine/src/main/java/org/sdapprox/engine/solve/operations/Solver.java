package org.sdapprox.engine.solve.operations;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.Risk;
import org.sdapprox.engine.model.Sense;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;
import org.sdapprox.engine.scheme.Assessment;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.certificate.Certificate;
import org.sdapprox.engine.solve.certificate.Certifier;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.BranchAndCut;
import org.sdapprox.engine.solve.search.GradientSearch;
import org.sdapprox.engine.solve.search.MeanValueProblem;
import org.sdapprox.engine.solve.search.Search;
import org.sdapprox.engine.solve.search.Search.Incumbent;
import org.sdapprox.engine.solve.search.TrustRegion;
import org.sdapprox.engine.solve.search.WarmUp;

/** Finds the best decision under a scheme, and bounds the optimum of the model as written. */
public final class Solver {
    /** The default relative gap where the scheme is exact. */
    private static final double EXACT_TOLERANCE = 1e-10;

    /** The most that a decision may break a first-stage row by, relative to the row's terms. */
    private static final double FEASIBLE = 1e-7;

    /** Of the objective without its constant: bounds further apart than this do not certify a decision. */
    private static final double WIDE = 0.01;

    /** Of the objective's terms: bounds this close are narrow even where the terms cancel to nothing. */
    private static final double NARROW = 1e-8;

    public final Search search;
    private final Oracle oracle;
    private final Settings settings;
    private final Certifier certifier;

    /** The result of the last effort that was completed, which stands if the next one is cut short. */
    private @Nullable Solution earlier;

    /** Under auto, the relative gap below which the scheme's own error would hide any gain. */
    private double usefulGap = 1e-4;

    /** The first optimum of a scheme that is then prepared again. */
    private Optional<Incumbent> adaptedAt = Optional.empty();

    /** Whether this solve only serves the certificate of another, from whose decision it starts. */
    private boolean resumed;

    public Solver(Oracle oracle, Settings settings) {
        this(oracle, settings, MeanValueProblem.solve(oracle));
    }

    public Solver(Oracle oracle, Settings settings, MeanValueProblem meanValue) {
        this.oracle = oracle;
        this.settings = settings;
        search = new Search(oracle, meanValue);
        certifier = new Certifier(oracle, search, settings);
    }

    public void resume(double[] decision, List<FeasibilityCut> induced) {
        resumed = true;
        search.resume(decision, induced, search.radius / 10);
    }

    /** Solves, and returns a lower bound on the scheme's own minimum. */
    public double minimum() {
        minimise();
        return search.lower + oracle.firstStage.constant();
    }

    /** Solves, and returns the bounds of the minimisation. */
    public Bounds minimisedBounds() {
        return inSense(converge().bounds());
    }

    /** After a run without a certificate, returns the bounds of the minimisation that the allowance suffices for. */
    public Bounds certify() {
        Incumbent best = search.centre();
        int revision = oracle.revision();
        Optional<Assessment> assessment = oracle.assess(best.expectation()).result();
        if (assessment.isEmpty() || revision != oracle.revision()) {
            return Bounds.NONE;
        }
        try {
            return certifier.finest(best, assessment.get()).bounds();
        } catch (ModelException failure) {
            if (failure.kind() != ModelException.Kind.LIMIT) {
                throw failure;
            }
            return certifier.own(best, assessment.get()).bounds();
        }
    }

    /**
     * Solves a problem.
     *
     * @throws ModelException if it is infeasible or unbounded, if the scheme does not apply, or if a limit is reached
     *     before any decision is found
     */
    public static Solution solve(TwoStageProblem problem, SchemeSpec scheme, Settings settings) {
        if (IntegerRecourse.in(problem).isPresent()) {
            return IntegerRecourse.solve(problem, scheme, settings);
        }
        // The value at risk holds the objective's constant, which would drown the steps of the search.
        Optional<Risk> risk = problem.risk();
        Oracle oracle = new Oracle(risk.map(own -> own.centred(problem)).orElse(problem), scheme, settings, false);
        try {
            Solution solution = new Solver(oracle, settings).run();
            return risk.map(own -> solution.shifted(own.threshold(), own.constant()))
                    .orElse(solution);
        } catch (ModelException failure) {
            if (failure.kind() == ModelException.Kind.UNBOUNDED) {
                requireFeasible(problem, scheme, settings, oracle.workers);
            }
            throw failure;
        }
    }

    /** A model whose objective has no end at some outcomes may still have no decision that is feasible at all. */
    private static void requireFeasible(TwoStageProblem problem, SchemeSpec scheme, Settings settings, Workers clock) {
        try {
            new Solver(new Oracle(problem.withoutCosts(), scheme, settings, false, clock), settings).search.centre();
        } catch (ModelException failure) {
            if (failure.kind() == ModelException.Kind.INFEASIBLE) {
                throw failure;
            }
        }
    }

    public List<FeasibilityCut> induced() {
        return search.domain.induced;
    }

    public Solution run() {
        try {
            WarmUp.run(search);
            if (oracle.planner.adapts()) {
                minimise();
                adaptedAt = Optional.of(search.centre());
                oracle.prepareAgain();
            }
            return converge();
        } catch (ModelException failure) {
            Optional<Incumbent> last = search.best().or(() -> adaptedAt);
            if (failure.kind() != ModelException.Kind.LIMIT) {
                throw failure;
            }
            if (earlier == null && last.isEmpty()) {
                return lastResort(failure);
            }
            Solution best = earlier != null ? earlier : solution(last.get(), certifier.hurried(last.get()), List.of());
            return best.limited(Explanations.asWarning(failure));
        }
    }

    /** After a stop before the first evaluation, a tiny sample may still judge the decision at hand. */
    private Solution lastResort(ModelException stop) {
        Diagnostic warning = Explanations.asWarning(stop);
        if (!warning.code().equals(Workers.STOPPED) || !settings.certify()) {
            throw stop;
        }
        try {
            Solver quick = new Solver(certifier.graceOracle(), settings, search.meanValue);
            quick.resume(search.start(), induced());
            Incumbent start = quick.search.centre();
            return quick.solution(start, quick.certifier.hurried(start), List.of())
                    .because("The run was stopped before its own scheme had finished one evaluation.")
                    .limited(warning);
        } catch (ModelException outOfTime) {
            throw stop;
        }
    }

    private double tolerance() {
        if (search.integrality.any()) {
            return settings.tolerance().orElse(BranchAndCut.TOLERANCE);
        }
        return settings.tolerance()
                .orElse(oracle.approximation().isExact() ? EXACT_TOLERANCE : Settings.DEFAULT_TOLERANCE);
    }

    /** Returns whether auto measures its error and adjusts its effort to it. */
    private boolean isMeasured() {
        return oracle.planner.isAuto()
                && settings.certify()
                && !oracle.approximation().isExact();
    }

    /** Returns whether the search reached its gap, which is the tolerance unless the scheme's error is measured. */
    private boolean minimise() {
        search.centre();
        double gap = isMeasured() ? Math.max(tolerance() / 4, usefulGap) : tolerance();
        if (search.integrality.any()) {
            return new BranchAndCut(oracle, search).minimise(gap);
        }
        return oracle.approximation().isConvex()
                ? new TrustRegion(search).minimise(gap)
                : new GradientSearch(search).minimise(gap);
    }

    private Solution converge() {
        while (true) {
            boolean reached = minimise();
            Incumbent best = search.centre();
            oracle.workers.report("checking the result");
            int revision = oracle.revision();
            Oracle.Answer<Oracle.Verdict> answer = oracle.judge(
                    best.expectation(),
                    settings.certify() || oracle.approximation().isExact());
            if (answer.result().isEmpty()) {
                search.reject(answer.broken());
            } else if (revision == oracle.revision()) {
                Oracle.Verdict verdict = answer.result().get();
                earlier = solution(
                        best,
                        verdict.assessment()
                                .map(known -> certifier.own(best, known))
                                .orElseGet(() -> certifier.none(best)),
                        verdict.warnings());
                double width = isMeasured()
                        ? (earlier.bounds().upper() - earlier.bounds().lower()) / search.scale(best)
                        : 0;
                boolean tooWide = width > tolerance();
                if (!reached || !tooWide || !narrow(best, width)) {
                    Certificate certificate = verdict.assessment()
                            .map(known -> resumed ? certifier.own(best, known) : certifier.finest(best, known))
                            .orElseGet(() -> certifier.none(best));
                    tooWide &= certificate.width() > tolerance() * search.scale(best);
                    if (isMeasured()) {
                        oracle.planner.conclude(!tooWide, tolerance());
                    }
                    Solution last = solution(best, certificate, verdict.warnings());
                    boolean missed =
                            !reached || (tooWide && settings.tolerance().isPresent());
                    return missed ? last.limited(Explanations.toleranceMissed(tolerance())) : last;
                }
            }
        }
    }

    /** Arranges for narrower bounds, by more points or a smaller gap, and returns whether either is worth it. */
    private boolean narrow(Incumbent best, double width) {
        double gap = (best.objective() - search.lower) / search.scale(best);
        double noise = Math.max(0, width - gap);
        double before = usefulGap;
        // Three quarters of the tolerance are for the scheme's error, and a gap far below that error is wasted.
        boolean raised = noise > 0.75 * tolerance() && oracle.raise(noise / (0.75 * tolerance()));
        usefulGap = Math.min(usefulGap, noise / (raised ? 32 : 8));
        return raised || (usefulGap < before && gap > Math.max(tolerance() / 4, 2 * usefulGap));
    }

    private Solution solution(Incumbent best, Certificate certificate, List<Diagnostic> found) {
        NamedProgram first = oracle.firstStage;
        if (!(first.program().violation(best.decision()) <= FEASIBLE)) {
            throw Explanations.numericalTrouble(
                    oracle.recourse.problem().objective().location());
        }
        List<Diagnostic> warnings = new ArrayList<>(found);
        induced().stream()
                .filter(FeasibilityCut::forEveryOutcome)
                .findFirst()
                .ifPresent(constraint -> warnings.add(Explanations.endlessCoefficient(constraint, first.columns())));
        induced().stream()
                .filter(constraint -> constraint.cause() == FeasibilityCut.Cause.NEGLIGIBLE_TAIL)
                .filter(constraint -> constraint.bindsAt(best.decision()))
                .findFirst()
                .ifPresent(constraint -> warnings.add(Explanations.bindingTail(constraint, first.columns())));
        certificate.contradiction().ifPresent(warnings::add);
        double size = Math.abs(certificate.estimate() - first.constant());
        if (!(certificate.width() <= Math.max(WIDE * size, NARROW * search.terms(best)))) {
            warnings.add(Explanations.wideBounds(certificate.width() / size, advice()));
        }
        Sense sense = oracle.recourse.problem().objective().sense();
        return new Solution(
                Solution.Status.OPTIMAL,
                sense.sign() * (best.objective() + first.constant()) + 0.0,
                sense.sign() * certificate.estimate() + 0.0,
                oracle.named(best.decision(), 1),
                prices(sense),
                inSense(certificate.bounds()),
                oracle.planner.choice(),
                search.iterations(),
                search.history(),
                List.copyOf(warnings));
    }

    /** Returns what would narrow the bounds, with the punctuation before it. */
    private String advice() {
        if (!settings.certify()) {
            return "; solve with certification to get them";
        }
        if (oracle.workers.isStopped()) {
            return "; let the run go on for longer";
        }
        if (!oracle.planner.isAuto()
                && oracle.recourse.problem().random().dimension() > 0
                && !oracle.approximation().isExact()) {
            return "; raise the scheme's effort, or let auto choose";
        }
        return isMeasured() && settings.tolerance().isEmpty() ? "; ask for a tolerance, which allows more work" : "";
    }

    /** Turns bounds on the minimisation into the model's sense, and back. */
    public Bounds inSense(Bounds bounds) {
        return oracle.recourse.problem().objective().sense() == Sense.MINIMIZE
                ? bounds
                : new Bounds(0 - bounds.upper(), 0 - bounds.lower(), bounds.kind());
    }

    private Map<String, Double> prices(Sense sense) {
        Map<String, Double> prices = new LinkedHashMap<>();
        for (double dual : search.integrality.any() ? new double[0] : search.master.prices()) {
            prices.put(oracle.firstStage.rows().get(prices.size()).name(), sense.sign() * dual + 0.0);
        }
        return Collections.unmodifiableMap(prices);
    }
}
