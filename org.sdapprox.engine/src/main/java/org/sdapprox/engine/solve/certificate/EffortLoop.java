package org.sdapprox.engine.solve.certificate;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.scheme.Assessment;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.scheme.StudentInterval;
import org.sdapprox.engine.solve.Answer;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.oracle.Verdict;
import org.sdapprox.engine.solve.search.Incumbent;
import org.sdapprox.engine.solve.search.Search;

/**
 * Searches to the end and judges the result. Where auto samples, it goes on by steps, each of which ends in a decision
 * with valid bounds: a larger sample improves the decision, and more repetitions sharpen its objective. {@link Effort}
 * says which step comes next.
 */
public final class EffortLoop {
    /**
     * A search ends when its gap is this share of what it has gained, since the next sample will gain about a sixth.
     */
    private static final double SLACK = 0.1;

    /** Of the gap before: a search need not close its own further, however little it has gained. */
    private static final double LEAST_SLACK = 0.03;

    /** The same, of the gap that the step itself is expected to leave, which is a sixth of that. */
    private static final double SKIPPED_SLACK = 6 * LEAST_SLACK;

    /** Of the objective: about what the first sample's optimum loses, and so as far as its search needs to go. */
    private static final double FIRST_GAP = 3e-4;

    /** The state at the end of a step. */
    public static final class Round {
        private final Incumbent best;
        private final Verdict verdict;
        private final Certificate certificate;
        private final boolean reached;
        private final Optional<Evidence> evidence;
        private final boolean compared;

        private Round(
                Incumbent best,
                Verdict verdict,
                Certificate certificate,
                boolean reached,
                Optional<Evidence> evidence,
                boolean compared) {
            this.best = best;
            this.verdict = verdict;
            this.certificate = certificate;
            this.reached = reached;
            this.evidence = evidence;
            this.compared = compared;
        }

        /** Returns the decision. */
        public Incumbent best() {
            return best;
        }

        /** Returns its assessment and its warnings. */
        public Verdict verdict() {
            return verdict;
        }

        /** Returns what follows from the work so far. */
        public Certificate certificate() {
            return certificate;
        }

        /** Returns whether the search has closed its gap. */
        public boolean reached() {
            return reached;
        }

        Optional<Evidence> evidence() {
            return evidence;
        }

        /** Returns whether the gap rests on a comparison on common points. */
        boolean isCompared() {
            return compared;
        }
    }

    private final Job job;
    private final Oracle oracle;
    private final Search search;
    private final SchemeBounds bounds;
    private final Effort effort;
    private @Nullable Round last;
    private @Nullable Round shown;
    private double firstGap = FIRST_GAP;

    /** Takes a search over an oracle. */
    public EffortLoop(Job job, Oracle oracle, Search search) {
        this.job = job;
        this.oracle = oracle;
        this.search = search;
        bounds = new SchemeBounds(job, oracle, search);
        effort = new Effort(job.settings());
    }

    /** Returns the relative width that is sought. */
    public double tolerance() {
        boolean exact = !job.firstStage().hasIntegers() && oracle.isExact();
        return job.settings().tolerance().orElse(exact ? Tolerances.EXACT_GAP : Tolerances.GAP);
    }

    /** Returns whether auto measures its error and adjusts its effort to it. */
    public boolean isMeasured() {
        return oracle.growsBySteps() && job.settings().certify();
    }

    /** Returns whether the search reached its gap, which is the tolerance unless the scheme's error is measured. */
    public boolean minimise() {
        Incumbent first = search.centre();
        if (!isMeasured()) {
            return search.minimise(tolerance());
        }
        search.limitTree(effort.treeWork());
        double gap = last == null ? firstGap : LEAST_SLACK * last.certificate.gap() / search.scale(first);
        return search.minimise(Math.max(tolerance() / 4, Math.min(FIRST_GAP, gap)), SLACK);
    }

    /** Changes to the sample of the step before one of some size. */
    public void approach(int points) {
        oracle.grow(Math.max(oracle.points(), points / Effort.GROWTH));
    }

    /**
     * Leaves out the steps before a sample of some size, at which a similar problem has ended with a relative gap. One
     * search on the present sample gives the anchor, and is not assessed.
     */
    public void skipTo(int points, double gap) {
        if (isMeasured()) {
            search.limitTree(effort.treeWork());
        }
        do {
            search.minimise(Math.max(tolerance() / 4, Math.min(FIRST_GAP, gap)));
        } while (!stands());
        oracle.grow(Math.max(oracle.points(), points));
        firstGap = SKIPPED_SLACK * gap;
    }

    /** Looks for rare and infeasible outcomes at the best decision, and returns whether its value still stands. */
    public boolean stands() {
        Answer<Verdict> answer = oracle.judge(search.centre().expectation(), false);
        rejectIfBroken(answer);
        return answer.result().isPresent();
    }

    /** Returns the last round. Each is shown to a listener while the search still stands at its end. */
    public Round run(Consumer<Round> listener) {
        while (true) {
            int before = search.iterations();
            boolean reached = minimise();
            effort.searched(search.iterations() - before);
            Incumbent best = search.centre();
            job.report("checking the result");
            Optional<Expectation> anchor = search.first()
                    .filter(first -> isMeasured() && !Arrays.equals(first.decision(), best.decision()))
                    .map(Incumbent::expectation);
            Answer<Verdict> answer =
                    oracle.judge(best.expectation(), job.settings().certify() || oracle.isExact(), anchor);
            if (answer.result().isEmpty()) {
                rejectIfBroken(answer);
                continue;
            }
            last = round(best, answer.result().get(), reached);
            show(last, listener);
            if (!reached || !oracle.growsBySteps() || !goOn(last, listener)) {
                return Objects.requireNonNull(shown);
            }
        }
    }

    /** A larger sample needs a new tree, which may be left further open than the last. That one's round then stands. */
    private void show(Round round, Consumer<Round> listener) {
        if (shown == null || !search.hasOpenTree() || round.certificate.width() <= shown.certificate.width()) {
            shown = round;
            listener.accept(round);
        }
    }

    private void rejectIfBroken(Answer<?> answer) {
        if (!answer.broken().isEmpty()) {
            search.reject(answer.broken());
        }
    }

    private Round round(Incumbent best, Verdict verdict, boolean reached) {
        Optional<Assessment> assessment = verdict.assessment();
        if (assessment.isEmpty() || !isMeasured() || !assessment.get().statistical()) {
            Certificate own = assessment.map(known -> bounds.of(best, known)).orElseGet(() -> bounds.none(best));
            return new Round(best, verdict, own, reached, Optional.empty(), false);
        }
        Assessment atBest = assessment.get();
        Evidence evidence = Evidence.alone(best, atBest, search.lower());
        Incumbent anchor = search.first().orElse(best);
        Optional<Assessment> atAnchor =
                Arrays.equals(anchor.decision(), best.decision()) ? Optional.of(atBest) : verdict.rival();
        Optional<Evidence> compared = atAnchor.flatMap(
                        known -> Evidence.through(anchor, known, best, atBest, search.lower()))
                .filter(through -> through.gap() < evidence.gap());
        Evidence own = compared.orElse(evidence);
        // The objective of the decision before may be known far better than these repetitions know any.
        Round before = last;
        if (before != null
                && before.evidence.isPresent()
                && atAnchor.isPresent()
                && effort.knowsMoreThan(oracle.points())
                && Arrays.equals(anchor.decision(), before.best.decision())) {
            StudentInterval gains = Evidence.gains(anchor, atAnchor.get(), best, atBest);
            Evidence known = before.evidence.get();
            own = own.valued(known.estimate() - gains.mean(), Math.hypot(known.margin(), gains.halfWidth()));
        } else {
            effort.startAt(oracle.points());
        }
        return new Round(best, verdict, bounds.of(best, own), reached, Optional.of(own), compared.isPresent());
    }

    /** Sharpens the objective for as long as that is the best step, and returns whether a new search is to follow. */
    private boolean goOn(Round searched, Consumer<Round> listener) {
        Round round = searched;
        while (true) {
            Effort.Step step = next(round);
            if (step.points() == 0) {
                return false;
            }
            if (step.searches() && step.points() == oracle.points()) {
                return true;
            }
            if (step.searches()) {
                double moved = search.first()
                        .map(first -> Vectors.largest(Vectors.minus(first.decision(), searched.best.decision())))
                        .orElse(0.0);
                oracle.grow(step.points());
                search.expectMove(moved / 4);
                return true;
            }
            job.report("repeating with " + Words.count(step.points(), "point"));
            Answer<Assessment> answer = oracle.repeat(round.best.expectation(), step.points(), effort.stream());
            if (answer.result().isEmpty()) {
                rejectIfBroken(answer);
                return true;
            }
            Evidence sharper = round.evidence
                    .orElseThrow()
                    .pooled(
                            StudentInterval.of(
                                    Evidence.values(round.best, answer.result().get())),
                            effort.pool(step.points()));
            round = new Round(
                    round.best,
                    round.verdict,
                    bounds.of(round.best, sharper),
                    true,
                    Optional.of(sharper),
                    round.compared);
            last = round;
            show(round, listener);
        }
    }

    private Effort.Step next(Round round) {
        if (round.evidence.isEmpty()) {
            return effort.unmeasured(oracle.points(), oracle.workPerPoint());
        }
        Evidence known = round.evidence.get();
        double scale = search.scale(round.best);
        return search.hasOpenTree() && round.best.objective() - search.lower() > (known.upper() - known.lower()) / 2
                ? effort.branching(known, tolerance(), scale, oracle)
                : effort.next(known, tolerance(), scale, oracle);
    }

    /** Returns whether auto has missed the tolerance with a certificate for a round. */
    public boolean isTooWide(Round round, Certificate certificate) {
        return isMeasured() && certificate.width() / search.scale(round.best) > tolerance();
    }
}
