package org.sdapprox.engine.solve.certificate;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.recourse.parallel.Dispatcher;
import org.sdapprox.engine.scheme.Assessment;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.StudentInterval;
import org.sdapprox.engine.scheme.auto.Purpose;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.scheme.sample.SampleScheme;
import org.sdapprox.engine.solve.Answer;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.oracle.Verdict;
import org.sdapprox.engine.solve.search.Incumbent;
import org.sdapprox.engine.solve.search.Search;

/**
 * Bounds the optimum of the model as written, as a minimisation, whatever scheme has found the decision. The upper
 * bound is always one on that decision's true objective.
 */
public final class Certifier {
    /** With 7 degrees of freedom, Student's margin is within a fifth of the normal one. */
    private static final int REPLICATIONS = 8;

    /** A run that has been stopped gets so long for an upper bound, which a person still takes for a prompt stop. */
    private static final double GRACE_SECONDS = 0.6;

    /** With their repetitions, so many points fit into that time on all but the largest models. */
    private static final int GRACE_POINTS = 16;

    private final Job job;
    private final Oracle oracle;
    private final Search search;
    private final SchemeBounds bounds;

    /** Takes a search over an oracle. */
    public Certifier(Job job, Oracle oracle, Search search) {
        this.job = job;
        this.oracle = oracle;
        this.search = search;
        bounds = new SchemeBounds(job, oracle, search);
    }

    /** Returns the best that further work can give. Proven bounds that cross give way to those of a sample. */
    public Certificate finest(EffortLoop.Round round) {
        if (round.evidence().isPresent()) {
            boolean replicates =
                    job.settings().replications().isPresent() || (!round.isCompared() && canReplicate(round.best()));
            return replicates ? replicated(round.best(), round.evidence().get()) : round.certificate();
        }
        return round.verdict()
                .assessment()
                .map(known -> finest(round.best(), known))
                .orElse(round.certificate());
    }

    private Certificate finest(Incumbent best, Assessment assessment) {
        Certificate strongest = strongest(best, assessment);
        if (strongest.contradiction().isEmpty()) {
            return strongest;
        }
        Job second = second(job.workers());
        Oracle sample = Oracle.of(second, SampleScheme.spec(SampleScheme.POINTS), Purpose.SOLVE);
        Certificate sampled = sample.ask(best.decision())
                .result()
                .map(expectation -> through(second, sample, expectation, best, bounds.none(best)))
                .orElseGet(() -> bounds.none(best));
        return new Certificate(sampled.bounds(), sampled.estimate(), strongest.contradiction());
    }

    /** After a search without a certificate, returns the bounds that the job's limit of work suffices for. */
    public Bounds withinLimit() {
        Incumbent best = search.centre();
        Optional<Assessment> assessment = oracle.assess(best.expectation()).result();
        if (assessment.isEmpty()) {
            return Bounds.NONE;
        }
        try {
            return finest(best, assessment.get()).bounds();
        } catch (ModelException failure) {
            failure.rethrowUnless(ModelException.Kind.LIMIT);
            return bounds.of(best, assessment.get()).bounds();
        }
    }

    private Certificate strongest(Incumbent best, Assessment assessment) {
        Certificate own = bounds.of(best, assessment);
        boolean complete = Double.isFinite(assessment.excess() + assessment.upper());
        if (own.contradiction().isPresent() || (complete && oracle.isExact())) {
            return own;
        }

        if (!oracle.isAuto()) {
            job.report("bounding the true optimum");
            Job second = second(job.workers());
            Oracle auto = Oracle.of(second, Catalogue.auto(), Purpose.EVALUATION);
            Optional<Expectation> expectation = auto.ask(best.decision()).result();
            if (expectation.isPresent() && (!complete || auto.isExact())) {
                return through(second, auto, expectation.get(), best, own);
            }
        }
        boolean replicates = job.settings().replications().isPresent() || canReplicate(best);
        return complete && assessment.statistical() && replicates
                ? replicated(best, Evidence.alone(best, assessment, search.lower()))
                : own;
    }

    private boolean canReplicate(Incumbent best) {
        return !search.hasOpenTree()
                && replicatedWork(best)
                        <= Math.min(WorkLimit.REPLICATIONS, job.limit().left());
    }

    /** Improves a certificate by another oracle's view of the decision, and by a second search over that oracle. */
    private Certificate through(Job second, Oracle other, Expectation expectation, Incumbent best, Certificate own) {
        Optional<Assessment> assessed = lastingAssessment(other, expectation, best.decision());
        if (assessed.isEmpty()) {
            return own;
        }
        Oracle solving =
                other.isAuto() && !other.isExact() ? Oracle.of(second, Catalogue.auto(), Purpose.SOLVE) : other;
        solving.recourse().strengthen();
        solving.nearOptimum();
        Search again = Search.near(
                second,
                solving,
                search.meanValue(),
                best.decision(),
                search.region().neededCuts());
        Bounds found = new EffortLoop(second, solving, again)
                .run(round -> {})
                .certificate()
                .bounds();
        // Taking the better of two statistical bounds would cost confidence.
        Bounds proven = own.bounds().kind() == Assurance.PROVEN ? own.bounds() : Bounds.NONE;
        double upper = bounds.objective(best, assessed.get().upper());
        boolean statistical = (found.kind() == Assurance.STATISTICAL && found.lower() > proven.lower())
                || (assessed.get().statistical() && upper < proven.upper());
        return bounds.between(
                best,
                Math.max(found.lower(), proven.lower()),
                Math.min(upper, proven.upper()),
                statistical,
                bounds.objective(best, assessed.get().estimate()));
    }

    /** Returns the assessment of a decision from its expectation, or from a new one if the oracle changes. */
    private static Optional<Assessment> lastingAssessment(Oracle other, Expectation expectation, double[] decision) {
        Answer<Verdict> answer = other.judge(expectation, true);
        return answer.result().isPresent() || !answer.broken().isEmpty()
                ? answer.result().flatMap(Verdict::assessment)
                : other.ask(decision).result().flatMap(again -> lastingAssessment(other, again, decision));
    }

    private int replications() {
        return job.settings().replications().orElse(REPLICATIONS);
    }

    /** The choice to replicate rests on the work alone, so that it does not bias the bound. */
    private double replicatedWork(Incumbent best) {
        double iterations =
                job.firstStage().hasIntegers() ? 1 : Math.min(1, (10.0 + best.decision().length) / search.iterations());
        return replications() * search.work() * iterations;
    }

    /** On a random point set, a decision loses on average at least what it truly does (Mak, Morton and Wood, 1999). */
    private Certificate replicated(Incumbent best, Evidence evidence) {
        double gap = Math.max(Tolerances.EXACT_GAP, Math.min(1e-3, evidence.gap() / 100 / search.scale(best)));
        job.report("solving " + replications() + " replications");
        Replication replication = new Replication(
                job.problem(),
                oracle.choice().spec(),
                oracle.plan(),
                gap,
                search.meanValue(),
                best.decision(),
                search.region().neededCuts(),
                job.workers());
        List<Long> seeds =
                IntStream.range(0, replications()).mapToObj(this::seed).toList();
        StudentInterval losses = StudentInterval.of(
                Dispatcher.over(job.problem(), replicatedWork(best), seeds, job.workers(), replication).stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray());
        return bounds.of(best, Double.isFinite(losses.halfWidth()) ? evidence.losing(losses) : evidence);
    }

    /** Returns what can be said within a moment, after a limit or a cancellation. */
    public Certificate hurried(Incumbent best) {
        Optional<Assessment> free = oracle.approximation().assessIfFree(best.expectation());
        if (free.isPresent() && search.best().isPresent()) {
            return bounds.of(best, free.get());
        }
        Optional<Assessment> quick;
        try {
            Oracle sample = Oracle.of(graceJob(), graceScheme(), Purpose.SOLVE);
            quick = sample.ask(best.decision())
                    .result()
                    .flatMap(expectation -> sample.assess(expectation).result());
        } catch (ModelException failure) {
            if (failure.kind() != ModelException.Kind.LIMIT) {
                throw failure;
            }
            quick = Optional.empty();
        }
        // So few points stray further from the truth than the search's own do, so their spread is a safe stand-in.
        double lower = search.best().isPresent() && oracle.growsBySteps() && oracle.points() >= GRACE_POINTS
                ? quick.map(known -> Math.min(search.lower(), best.objective())
                                - known.excess()
                                + job.firstStage().constant())
                        .orElse(Double.NEGATIVE_INFINITY)
                : Double.NEGATIVE_INFINITY;
        return bounds.between(
                best,
                lower,
                bounds.objective(best, quick.map(Assessment::upper).orElse(Double.POSITIVE_INFINITY)),
                quick.isPresent(),
                quick.map(known -> bounds.objective(best, known.estimate()))
                        .orElse(bounds.none(best).estimate()));
    }

    /** Returns the job for the moment that a stopped run still gets. */
    public Job graceJob() {
        return second(new Workers(job.settings().threads(), GRACE_SECONDS, Progress.SILENT));
    }

    /** Returns the scheme for that moment. */
    public static SchemeSpec graceScheme() {
        return SampleScheme.spec(GRACE_POINTS);
    }

    private long seed(int replication) {
        return Seeds.derive(job.settings().seed(), ~(100L + replication));
    }

    /** Returns the job of a second opinion, which has points of its own and the default effort. */
    private Job second(Workers clock) {
        return job.part(
                Settings.defaults()
                        .withSeed(seed(-1))
                        .withThreads(job.settings().threads()),
                clock);
    }
}
