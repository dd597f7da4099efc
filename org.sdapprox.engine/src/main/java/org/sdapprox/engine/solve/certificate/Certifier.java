package org.sdapprox.engine.solve.certificate;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.statistics.distribution.TDistribution;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.recourse.parallel.Dispatcher;
import org.sdapprox.engine.scheme.Assessment;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.operations.Solver;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.Search;
import org.sdapprox.engine.solve.search.Search.Incumbent;

/**
 * Bounds the optimum of the model as written, as a minimisation, whatever scheme has found the decision. The upper
 * bound is always one on that decision's true objective.
 */
public record Certifier(Oracle oracle, Search search, Settings settings) {
    private static final int REPLICATIONS = 8;

    /** A run that has been stopped gets so long, and so many points, for an upper bound. */
    private static final double GRACE_SECONDS = 0.6;

    private static final String GRACE_SCHEME = "sample(n = 16)";

    /** Of the objective's parts: a thousand times the simplex method's tolerance, which penalties can magnify. */
    private static final double ROUNDING = 1e-7;

    /** Returns what follows from the scheme's own assessment. */
    public Certificate own(Incumbent best, Assessment assessment) {
        double lower = Math.min(search.lower, best.objective()) - assessment.excess() + oracle.firstStage.constant();
        return certificate(best, lower, upper(best, assessment), assessment.statistical(), estimate(best, assessment));
    }

    /** Returns the certificate of a decision that has not been assessed. */
    public Certificate none(Incumbent best) {
        return Certificate.none(best.objective() + oracle.firstStage.constant());
    }

    /** Returns the best that further work can give. Proven bounds that cross give way to those of a sample. */
    public Certificate finest(Incumbent best, Assessment assessment) {
        Certificate strongest = strongest(best, assessment);
        if (strongest.contradiction().isEmpty()) {
            return strongest;
        }
        Oracle sample = other("sample", oracle.workers);
        Certificate sampled = sample.ask(best.decision())
                .result()
                .map(expectation -> through(sample, expectation, best, none(best)))
                .orElseGet(() -> none(best));
        return new Certificate(sampled.bounds(), sampled.estimate(), strongest.contradiction());
    }

    private Certificate strongest(Incumbent best, Assessment assessment) {
        Certificate own = own(best, assessment);
        boolean complete = Double.isFinite(assessment.excess() + assessment.upper());
        if (own.contradiction().isPresent()
                || (complete && oracle.approximation().isExact())) {
            return own;
        }
        if (!oracle.planner.isAuto()) {
            oracle.workers.report("bounding the true optimum");
            Oracle auto = other("auto", oracle.workers);
            Optional<Expectation> expectation = auto.ask(best.decision()).result();
            if (expectation.isPresent() && (!complete || auto.approximation().isExact())) {
                return through(auto, expectation.get(), best, own);
            }
        }
        boolean replicates = settings.replications().isPresent()
                || replicatedWork(best) <= Math.min(WorkLimit.REPLICATIONS, oracle.allowance.left());
        return complete && assessment.statistical() && replicates
                ? certificate(
                        best,
                        replicated(best, assessment.excess()),
                        own.bounds().upper(),
                        true,
                        own.estimate())
                : own;
    }

    /** Improves a certificate by another oracle's view of the decision, and by a second solve under that oracle. */
    private Certificate through(Oracle other, Expectation expectation, Incumbent best, Certificate own) {
        Optional<Assessment> assessed = other.lastingAssessment(expectation, best.decision());
        if (assessed.isEmpty()) {
            return own;
        }
        Bounds found = from(other, best).minimisedBounds();
        // Taking the better of two statistical bounds would cost confidence.
        Bounds proven = own.bounds().kind() == Assurance.PROVEN ? own.bounds() : Bounds.NONE;
        double upper = upper(best, assessed.get());
        boolean statistical = (found.kind() == Assurance.STATISTICAL && found.lower() > proven.lower())
                || (assessed.get().statistical() && upper < proven.upper());
        return certificate(
                best,
                Math.max(found.lower(), proven.lower()),
                Math.min(upper, proven.upper()),
                statistical,
                estimate(best, assessed.get()));
    }

    private int replications() {
        return settings.replications().orElse(REPLICATIONS);
    }

    /** The choice to replicate rests on the work alone, so that it does not bias the bound. */
    private double replicatedWork(Incumbent best) {
        double iterations = Math.min(1, (10.0 + best.decision().length) / search.iterations());
        return replications() * search.work * iterations;
    }

    /** The optimum over a random point set is on average at most the true one (Mak, Morton and Wood, 1999). */
    private double replicated(Incumbent best, double noise) {
        double gap = Math.max(1e-10, Math.min(1e-3, noise / 50 / search.scale(best)));
        oracle.workers.report("solving " + replications() + " replications");
        TwoStageProblem problem = oracle.recourse.problem();
        Replication replication = new Replication(
                problem,
                oracle.planner.isAuto() ? "auto" : oracle.planner.choice().spec(),
                oracle.planner.plan(),
                gap,
                search.meanValue,
                best.decision(),
                search.domain.needed(),
                oracle.workers);
        List<Long> seeds =
                IntStream.range(0, replications()).mapToObj(this::seed).toList();
        double[] optima = Dispatcher.over(problem, replicatedWork(best), seeds, oracle.workers, replication).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        double margin = TDistribution.of(replications() - 1).inverseSurvivalProbability((1 - Assurance.CONFIDENCE) / 2);
        double lower = StatUtils.mean(optima) - margin * Math.sqrt(StatUtils.variance(optima) / replications());
        return Double.isFinite(lower) ? lower : Double.NEGATIVE_INFINITY;
    }

    /** Returns what can be said within a moment, after a limit or a cancellation. */
    public Certificate hurried(Incumbent best) {
        Optional<Assessment> free = oracle.approximation().assessIfFree(best.expectation());
        if (free.isPresent()) {
            return own(best, free.get());
        }
        try {
            Oracle quick = graceOracle();
            return quick.ask(best.decision())
                    .result()
                    .flatMap(expectation -> quick.assess(expectation).result())
                    .map(assessment -> certificate(
                            best, Double.NEGATIVE_INFINITY, upper(best, assessment), true, estimate(best, assessment)))
                    .orElseGet(() -> jensen(best));
        } catch (ModelException outOfTime) {
            return jensen(best);
        }
    }

    public Oracle graceOracle() {
        return other(GRACE_SCHEME, new Workers(settings.threads(), GRACE_SECONDS, Progress.SILENT));
    }

    private Certificate jensen(Incumbent best) {
        return certificate(
                best,
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                false,
                none(best).estimate());
    }

    private double upper(Incumbent best, Assessment assessment) {
        return objective(best, assessment.upper());
    }

    private double estimate(Incumbent best, Assessment assessment) {
        return objective(best, assessment.estimate());
    }

    private double objective(Incumbent best, double recourse) {
        return oracle.firstStage.program().objective(best.decision()) + recourse + oracle.firstStage.constant();
    }

    private Certificate certificate(
            Incumbent best, double claimed, double upper, boolean statistical, double estimate) {
        double constant = oracle.firstStage.constant();
        double jensen = oracle.tails() == 0 ? search.meanValue.bound(oracle.recourse) + constant : claimed;
        double rounding = ROUNDING * search.terms(best) + 4 * Math.ulp(constant);
        return Certificate.of(Math.max(claimed, jensen), upper, statistical, estimate, rounding);
    }

    private long seed(int replication) {
        return Seeds.derive(settings.seed(), ~(100L + replication));
    }

    private Settings ownSettings() {
        return new Settings(
                        seed(-1),
                        settings.threads(),
                        OptionalDouble.empty(),
                        Double.POSITIVE_INFINITY,
                        true,
                        Progress.SILENT)
                .withReplications(settings.replications());
    }

    private Oracle other(String scheme, Workers workers) {
        return oracle.under(scheme, ownSettings(), workers);
    }

    private Solver from(Oracle other, Incumbent best) {
        Solver solver = new Solver(other, ownSettings(), search.meanValue);
        solver.resume(best.decision(), search.domain.needed());
        return solver;
    }
}
