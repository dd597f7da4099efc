package org.sdapprox.engine.solve.smooth;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.solve.Job;

/**
 * Searches over integer decisions under smooth limits, after Duran and Grossmann (1986). A mixed-integer program over
 * the cuts bounds the minimum and proposes the integers, and a {@link Descent} with those held brings new cuts.
 */
final class OuterApproximation {

    /** Each round solves a larger program, and the gap closes ever more slowly. */
    private static final int MOST_ROUNDS = 150;

    private final Job job;
    private final Descent descent;
    private final List<Limit> limits;
    private final double[] origin;
    private Optional<Descent.Visit> best = Optional.empty();

    /** Takes an integer decision that the first stage allows. */
    OuterApproximation(Job job, Descent descent, List<Limit> limits, double[] origin) {
        this.job = job;
        this.descent = descent;
        this.limits = limits;
        this.origin = origin;
    }

    /** Returns the best decision that is found within a relative gap or the limit of effort, after a relaxed search. */
    Optional<Descent.Visit> run(Optional<double[]> known, double gap) {
        boolean[] integer = job.firstStage().integer();
        double[] relaxed = descent.centre().orElseThrow().decision();
        double budget = descent.model.work
                + (job.settings().tolerance().isPresent() ? WorkLimit.REQUESTED * 10.0 : WorkLimit.REQUESTED / 4.0);
        known.ifPresent(decision -> visit(decision, gap));
        Set<List<Double>> seen = new HashSet<>();
        // Cuts alone let a proposal miss a limit narrowly, time after time. So every other one is pushed inside.
        double[] push = new double[limits.size()];
        for (int round = 0; round < MOST_ROUNDS && (best.isEmpty() || descent.model.work < budget); round++) {
            boolean pushed = round % 2 == 1 && Vectors.largest(push) > 0;
            double[] offsets = descent.offsets.clone();
            Vectors.add(pushed ? 1 : 0, push, offsets);
            if (!limits.stream().allMatch(Limit::isConvex)) {
                // Only the tangents at the relaxed optimum and at the last proposal then say anything.
                descent.tangentsAt(relaxed);
            }
            CutModel.Minimum minimum =
                    descent.model.minimum(origin, new boolean[origin.length], offsets, index -> true, gap / 2);
            job.report("integer round " + (round + 1) + ", bound "
                    + Words.number(job.firstStage().inSense(minimum.bound()), 9));
            boolean closed = best.filter(own -> own.objective() - minimum.bound() <= gap * Descent.scale(own))
                    .isPresent();
            double[] decision = minimum.decision();
            if (closed || decision.length == 0) {
                if (!pushed) {
                    break;
                }
                Arrays.setAll(push, index -> push[index] / 4);
                continue;
            }
            int cuts = descent.feasibilityCuts();
            boolean fresh = seen.add(IntStream.range(0, integer.length)
                    .filter(column -> integer[column])
                    .mapToObj(column -> decision[column])
                    .toList());
            boolean feasible = visit(decision, gap);
            if (!fresh && !pushed && cuts == descent.feasibilityCuts() && best.isPresent()) {
                break;
            }
            descent.centre()
                    .ifPresent(ended -> Arrays.setAll(push, index -> {
                        double violation = Math.min(1, Math.max(0, ended.limit(index) + descent.offsets[index]));
                        return pushed
                                ? feasible ? push[index] / 2 : push[index] + violation
                                : Math.max(push[index], violation);
                    }));
        }
        return best;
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
