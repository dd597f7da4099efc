package org.sdapprox.engine.solve.smooth;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.operation.Extent;
import org.sdapprox.engine.solve.Job;

/**
 * Searches over integer decisions under smooth limits, after Duran and Grossmann (1986). A mixed-integer program over
 * the cuts proposes the integers, first next to the relaxed optimum and then anywhere, and a {@link Descent} with those
 * held brings new cuts.
 */
final class OuterApproximation {

    /** Each round solves a larger program, and the gap closes ever more slowly. */
    private static final int MOST_ROUNDS = 60;

    /** By default, what all programs of a solve may take once they have found a decision: a few seconds. */
    private static final double WORK = 4.0 * WorkLimit.EVALUATION;

    /** So many rounds are taken even beyond that work, since each sample moves the limits a little. */
    private static final int FEWEST_ROUNDS = 6;

    /** Beyond this reach, the next one is the whole. */
    private static final double WIDEST = 4;

    private final Job job;
    private final Descent descent;
    private final List<Limit> limits;
    private final double[] origin;
    private Optional<Descent.Visit> best = Optional.empty();
    private boolean exhausted;

    /** Takes an integer decision that the first stage allows. */
    OuterApproximation(Job job, Descent descent, List<Limit> limits, double[] origin) {
        this.job = job;
        this.descent = descent;
        this.limits = limits;
        this.origin = origin;
    }

    /** Returns whether the last run has shown that no integers meet the cuts. */
    boolean isExhausted() {
        return exhausted;
    }

    /** Returns the best decision that is found within a relative gap or the limit of effort, after a relaxed search. */
    Optional<Descent.Visit> run(double[] relaxed, Optional<double[]> known, double gap) {
        boolean insisting = job.settings().tolerance().isPresent();
        known.ifPresent(decision -> visit(decision, gap));
        Set<List<Double>> seen = new HashSet<>();
        // Cuts alone let a proposal miss a limit narrowly, time after time. So every other one is pushed inside.
        double[] push = new double[limits.size()];
        double reach = 1;
        for (int round = 0; round < (insisting ? 20 : 1) * MOST_ROUNDS; round++) {
            if (best.isPresent() && round >= FEWEST_ROUNDS && descent.relaxation.work > (insisting ? 100 : 1) * WORK) {
                break;
            }
            boolean pushed = (round % 2 == 1 || (best.isEmpty() && round % 4 > 0)) && Vectors.largest(push) > 0;
            Relaxation.Minimum minimum = propose(relaxed, reach, pushed ? push : new double[push.length], gap);
            job.report("integer round " + (round + 1)
                    + best.map(own -> ", objective "
                                    + Words.number(job.firstStage().inSense(own.objective()), 9))
                            .orElse(""));
            double[] decision = minimum.decision();
            boolean spent = decision.length == 0
                    || best.filter(own -> own.objective() - minimum.bound() <= gap * Descent.scale(own))
                            .isPresent();
            if (!spent) {
                int cuts = descent.feasibilityCuts();
                boolean fresh = seen.add(job.firstStage()
                        .integers()
                        .mapToObj(column -> decision[column])
                        .toList());
                boolean feasible = visit(decision, gap);
                spent = !fresh && cuts == descent.feasibilityCuts() && best.isPresent();
                descent.centre()
                        .ifPresent(ended -> Arrays.setAll(push, index -> {
                            double violation = Math.min(1, Math.max(0, ended.limit(index) + descent.offsets[index]));
                            return pushed && feasible
                                    ? push[index] / 2
                                    : pushed ? push[index] + violation : Math.max(push[index], violation);
                        }));
            }
            if (spent && pushed) {
                Arrays.setAll(push, index -> push[index] / 4);
            } else if (spent && Double.isInfinite(reach)) {
                exhausted = minimum.bound() == Double.POSITIVE_INFINITY;
                break;
            } else if (spent) {
                reach = reach < WIDEST ? 2 * reach : Double.POSITIVE_INFINITY;
            }
        }
        return best;
    }

    /** Returns the minimum over the cuts, pushed inside, among the integers within a reach of the relaxed optimum. */
    private Relaxation.Minimum propose(double[] relaxed, double reach, double[] push, double gap) {
        double[] offsets = descent.offsets.clone();
        Vectors.add(1, push, offsets);
        boolean[] integer = job.firstStage().integer();
        return descent.relaxation.minimum(
                origin,
                column -> integer[column]
                        ? Extent.between(
                                Math.floor(relaxed[column]) - reach + 1 - origin[column],
                                Math.floor(relaxed[column]) + reach - origin[column])
                        : Relaxation.FREE,
                offsets,
                gap / 2);
    }

    private boolean visit(double[] decision, double gap) {
        descent.run(decision, job.firstStage().integer(), gap / 2);
        descent.best()
                .filter(found ->
                        best.isEmpty() || found.objective() < best.get().objective())
                .ifPresent(found -> best = Optional.of(found));
        return descent.best().isPresent();
    }
}
