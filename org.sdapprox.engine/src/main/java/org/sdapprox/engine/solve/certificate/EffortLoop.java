package org.sdapprox.engine.solve.certificate;

import java.util.function.Consumer;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.solve.Answer;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.oracle.Verdict;
import org.sdapprox.engine.solve.search.Incumbent;
import org.sdapprox.engine.solve.search.Search;

/**
 * Searches to the end, and under auto goes on with more points or a smaller gap for as long as that narrows the bounds
 * and the limit of effort allows it.
 */
public final class EffortLoop {
    /** Of the tolerance: the part for the scheme's error. The rest is for the gap of the search. */
    private static final double FOR_ERROR = 0.75;

    /**
     * The end of one search.
     *
     * @param certificate what follows from the scheme's own assessment
     * @param reached whether the search has closed its gap
     */
    public record Round(Incumbent best, Verdict verdict, Certificate certificate, boolean reached) {}

    private final Job job;
    private final Oracle oracle;
    private final Search search;
    private final SchemeBounds bounds;

    /** The relative gap below which the scheme's own error would hide any gain. Few samples start out closer. */
    private double usefulGap = 1e-4;

    /** Takes a search over an oracle. */
    public EffortLoop(Job job, Oracle oracle, Search search) {
        this.job = job;
        this.oracle = oracle;
        this.search = search;
        bounds = new SchemeBounds(job, oracle, search);
    }

    /** Returns the relative width that is sought. */
    public double tolerance() {
        boolean exact = !job.firstStage().hasIntegers() && oracle.isExact();
        return job.settings().tolerance().orElse(exact ? Tolerances.EXACT_GAP : Tolerances.GAP);
    }

    /** Returns whether auto measures its error and adjusts its effort to it. */
    public boolean isMeasured() {
        return oracle.isAuto() && job.settings().certify() && !oracle.isExact();
    }

    /** Returns whether the search reached its gap, which is the tolerance unless the scheme's error is measured. */
    public boolean minimise() {
        search.centre();
        return search.minimise(isMeasured() ? Math.max((1 - FOR_ERROR) * tolerance(), usefulGap) : tolerance());
    }

    /** Returns the last round. Each is shown to a listener while the search still stands at its end. */
    public Round run(Consumer<Round> listener) {
        while (true) {
            boolean reached = minimise();
            Incumbent best = search.centre();
            job.report("checking the result");
            Answer<Verdict> answer =
                    oracle.judge(best.expectation(), job.settings().certify() || oracle.isExact());
            if (answer.result().isPresent()) {
                Verdict verdict = answer.result().get();
                Round round = new Round(
                        best,
                        verdict,
                        verdict.assessment()
                                .map(known -> bounds.of(best, known))
                                .orElseGet(() -> bounds.none(best)),
                        reached);
                listener.accept(round);
                if (!reached || !isTooWide(round, round.certificate) || !narrow(round)) {
                    return round;
                }
            } else if (!answer.broken().isEmpty()) {
                search.reject(answer.broken());
            }
        }
    }

    /** Returns whether auto has missed the tolerance with a certificate for a round. */
    public boolean isTooWide(Round round, Certificate certificate) {
        return isMeasured() && certificate.width() / search.scale(round.best) > tolerance();
    }

    /** Arranges for narrower bounds, by more points or a smaller gap, and returns whether either is worth it. */
    private boolean narrow(Round round) {
        double scale = search.scale(round.best);
        double gap = (round.best.objective() - search.lower()) / scale;
        double noise = Math.max(0, round.certificate.width() / scale - gap);
        double before = usefulGap;
        boolean raised = noise > FOR_ERROR * tolerance() && oracle.raise(noise / (FOR_ERROR * tolerance()));
        // A gap far below the scheme's error is wasted.
        usefulGap = Math.min(usefulGap, noise / (raised ? 32 : 8));
        return raised || (usefulGap < before && gap > Math.max((1 - FOR_ERROR) * tolerance(), 2 * usefulGap));
    }
}
