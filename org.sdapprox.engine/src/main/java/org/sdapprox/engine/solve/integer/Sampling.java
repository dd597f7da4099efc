package org.sdapprox.engine.solve.integer;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.random.points.Emphasis;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.InfeasibleRecourse;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.StudentInterval;
import org.sdapprox.engine.scheme.auto.Purpose;
import org.sdapprox.engine.scheme.sample.SampleScheme;
import org.sdapprox.engine.scheme.sample.StressTest;
import org.sdapprox.engine.solve.Answer;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.integer.Outcomes.Outcome;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.oracle.Verdict;

/**
 * Draws independent samples of an integer recourse, and estimates its mean at a decision. The linear relaxation of the
 * recourse tells which tails to cut off, which feasibility cuts hold, and which rare outcomes need emphasis.
 */
final class Sampling {
    /** With 7 degrees of freedom, Student's margin is within a fifth of the normal one. */
    static final int REPETITIONS = 8;

    /** The relaxation is only probed, for which any sample will do. */
    private static final int PROBE_POINTS = 16;

    /** An outcome that n points have all missed has a probability below so many in n, with 95% confidence. */
    private static final double UNSEEN = 3;

    private final Job job;
    private final Oracle relaxation;
    private final Sequence sequence;
    private List<Emphasis> emphases;
    private int samples;

    /**
     * The expected recourse, as a minimisation.
     *
     * @param margin how far the mean may lie from the truth
     * @param unseen the part of that for jumps of the recourse that no point has met
     * @param points in all repetitions together
     * @param infeasible an outcome for which no recourse was found; the numbers then mean nothing
     */
    record Mean(double value, double margin, double unseen, double size, long points, Optional<Outcome> infeasible) {}

    Sampling(Job job, SchemeSpec scheme) {
        this.job = job;
        relaxation = Oracle.of(job, SampleScheme.spec(PROBE_POINTS), Purpose.SOLVE);
        sequence = scheme.isOf(SampleScheme.ENTRY) ? scheme.get(SampleScheme.SEQUENCE) : Sequence.SOBOL;
        emphases = Collections.nCopies(recourse().blocks().size(), Emphasis.NONE);
    }

    Oracle relaxation() {
        return relaxation;
    }

    Recourse recourse() {
        return relaxation.recourse();
    }

    /** Returns the relaxation's warnings at a decision, or the cuts that it breaks. Notes the rare outcomes there. */
    Answer<List<Diagnostic>> probe(double[] decision) {
        while (true) {
            Answer<Expectation> asked = relaxation.ask(decision);
            Answer<Verdict> judged = asked.result()
                    .map(expectation -> relaxation.judge(expectation, false))
                    .orElseGet(() -> Answer.none(asked.broken()));
            if (judged.result().isPresent()) {
                List<Subproblem> subproblems = asked.result().orElseThrow().subproblems();
                emphases = recourse().forEachBlock(job.workers(), block -> emphasis(block, subproblems.get(block)));
                return Answer.of(judged.result().get().warnings());
            }
            if (!judged.broken().isEmpty()) {
                return Answer.none(judged.broken());
            }
        }
    }

    private Emphasis emphasis(int block, Subproblem at) {
        Emphasis known = emphases.get(block);
        if (!known.isNone() || at.block().random().dimension() == 0) {
            return known;
        }
        try {
            Context context = new Context(Seeds.derive(job.settings().seed(), block), 0, job.workers());
            return StressTest.of(at, at.block().random(), SampleScheme.POINTS, context);
        } catch (InfeasibleRecourse farOut) {
            return known;
        }
    }

    /** Returns a sample that is independent of all before. */
    Outcomes draw(int points) {
        return Outcomes.sample(
                recourse(), sequence, points, Seeds.derive(job.settings().seed(), ~++samples), emphases);
    }

    /** Estimates the mean from new repetitions of some size, whose programs are solved to a relative gap. */
    Mean estimate(Job counting, double[] decision, int points, double gap) {
        double[] values = new double[REPETITIONS];
        double size = 0;
        double open = 0;
        double influence = 0;
        for (int repetition = 0; repetition < REPETITIONS; repetition++) {
            Outcomes sample = draw(points);
            RecourseValue value = RecourseValue.at(counting, recourse(), decision, sample, gap);
            if (value.infeasible().isPresent() || sample.complete()) {
                return exact(value, sample);
            }
            values[repetition] = value.upper();
            size += value.size() / REPETITIONS;
            open += (value.upper() - value.lower()) / REPETITIONS;
            influence = Math.max(influence, value.influence());
        }
        StudentInterval interval = StudentInterval.of(values);
        long all = (long) REPETITIONS * points;
        // The recourse jumps, so repetitions can agree to the last digit and all be wrong by a jump that none has met.
        double unseen = UNSEEN * influence / REPETITIONS;
        double margin = Math.hypot(interval.halfWidth(), unseen) + open + Tolerances.VALUE * size;
        return new Mean(interval.mean(), margin, unseen, size, all, Optional.empty());
    }

    /** Returns the mean over all outcomes. */
    static Mean exact(RecourseValue value, Outcomes all) {
        double margin = value.upper() - value.lower() + Tolerances.VALUE * value.size();
        return new Mean(value.upper(), margin, 0, value.size(), all.list().size(), value.infeasible());
    }
}
