package org.sdapprox.engine.solve.integer;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.Candidates;
import org.sdapprox.engine.solve.search.MeanValueProblem;
import org.sdapprox.engine.solve.search.Search;

/**
 * The integer L-shaped method for a binary first stage (Laporte and Louveaux, 1993), with alternating cuts (Angulo,
 * Ahmed and Dey, 2016). Benders cuts from the linear relaxation of the recourse dismiss most decisions. Only one that
 * survives them has its integer programs solved, and is then cut off alone.
 */
final class IntegerLShaped {
    /** Where the relaxation leaves more decisions than this, it is too weak, and the extensive form takes over. */
    private static final int MOST_CANDIDATES = 200;

    /** For the first decision, which is only there so that an early stop has one. */
    private static final double ROUGH = 0.05;

    private final Job job;
    private final Recourse recourse;
    private final Outcomes outcomes;
    private final double gap;
    private double[] best = {};
    private double objective = Double.POSITIVE_INFINITY;
    private double terms;

    /** The least that any decision which has been cut off can cost. */
    private double excluded = Double.POSITIVE_INFINITY;

    private @Nullable Search search;
    private @Nullable Candidates candidates;
    private boolean ended;

    IntegerLShaped(Job job, Recourse recourse, Outcomes outcomes, double gap) {
        this.job = job;
        this.recourse = recourse;
        this.outcomes = outcomes;
        this.gap = gap;
    }

    /** Returns whether the solve has closed its gap or met a limit, so that no other method need follow. */
    boolean hasEnded() {
        return ended;
    }

    Attempt solve(List<FeasibilityCut> cuts) {
        Optional<ModelException> limit = Optional.empty();
        try {
            ended = run(cuts) && Double.isFinite(objective);
        } catch (ModelException failure) {
            if (failure.kind() != ModelException.Kind.LIMIT) {
                throw failure;
            }
            limit = Optional.of(failure);
            ended = true;
        }
        return new Attempt(
                best,
                objective,
                lower(),
                terms,
                new double[0],
                search == null ? 0 : search.iterations(),
                "by the integer L-shaped method",
                limit);
    }

    private boolean run(List<FeasibilityCut> cuts) {
        recourse.strengthen();
        Oracle relaxation =
                Oracle.over(job, recourse, outcomes.byBlock(recourse.blocks().size()));
        MeanValueProblem meanValue = MeanValueProblem.solve(job, recourse);
        // Jensen's bound is one on the distribution, and need not hold for a sample of it.
        Search relaxed = Search.of(job, relaxation, outcomes.complete() ? meanValue : meanValue.withoutBound());
        search = relaxed;
        relaxed.region().add(cuts);
        relaxed.annotate("that is of the relaxed recourse");
        offer(relaxed.centre().decision(), Math.max(gap, ROUGH));
        relaxed.minimise(gap);
        Candidates left = new Candidates(job, relaxed, gap);
        candidates = left;
        Optional<double[]> next = Optional.of(relaxed.centre().decision());
        for (int count = 1; next.isPresent() && count <= MOST_CANDIDATES; count++) {
            excluded = Math.min(excluded, offer(next.get(), gap / 4));
            left.exclude(next.get());
            job.report("integer recourse of decision " + count + ", bounds "
                    + Words.number(job.firstStage().inSense(lower()), 7) + " and "
                    + Words.number(job.firstStage().inSense(objective), 7));
            next = left.next(cutoff());
        }
        return next.isEmpty();
    }

    private double cutoff() {
        return Double.isFinite(objective) ? objective - gap / 2 * Math.abs(objective) : objective;
    }

    /** Keeps a decision if it is the best so far, and returns a lower bound on its objective. */
    private double offer(double[] decision, double accuracy) {
        double cost = job.firstStage().program().objective(decision);
        RecourseValue value = RecourseValue.below(job, recourse, decision, outcomes, accuracy, cutoff() - cost);
        if (cost + value.upper() < objective) {
            best = decision;
            objective = cost + value.upper();
            terms = Math.abs(cost) + value.size();
        }
        return cost + value.lower();
    }

    private double lower() {
        double relaxed = search == null
                ? Double.NEGATIVE_INFINITY
                : Math.max(search.lower(), search.meanValue().bound());
        return Math.min(
                objective, candidates == null ? relaxed : Math.max(relaxed, Math.min(excluded, candidates.bound())));
    }
}
