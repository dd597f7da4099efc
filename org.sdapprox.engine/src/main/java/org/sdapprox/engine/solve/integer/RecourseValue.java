package org.sdapprox.engine.solve.integer;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.mip.IntegerOptimum;
import org.sdapprox.engine.recourse.block.IntegerPointSolver;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.integer.Outcomes.Outcome;

/**
 * The mean of the integer recourse at one decision over some outcomes, as a minimisation.
 *
 * @param lower from the bounds of the outcomes' programs
 * @param upper from their best points; infinite if one has none, or if the work has ended early
 * @param size the mean of the absolute values
 * @param influence for a sample, the most that one outcome moves the mean
 * @param infeasible the first outcome for which no recourse was found
 */
record RecourseValue(double lower, double upper, double size, double influence, Optional<Outcome> infeasible) {
    /** Outcomes are solved so many at a time. That keeps the threads busy, and lets a lost cause end early. */
    private static final int BATCH = 16;

    /** Solves each outcome to a relative gap. */
    static RecourseValue at(Job job, Recourse recourse, double[] decision, Outcomes outcomes, double gap) {
        return below(job, recourse, decision, outcomes, gap, Double.POSITIVE_INFINITY);
    }

    /** Does the same, but ends once the relaxations of the other outcomes show that a cutoff is reached. */
    static RecourseValue below(
            Job job, Recourse recourse, double[] decision, Outcomes outcomes, double gap, double cutoff) {
        Workers workers = job.workers();
        List<IntegerPointSolver> solvers = recourse.forEachBlock(
                workers,
                block -> new IntegerPointSolver(recourse.blocks().get(block).at(decision), job.solver(), workers));
        List<Outcome> list = outcomes.list();
        double[] lower = new double[list.size()];
        double[] upper = new double[list.size()];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        if (Double.isFinite(cutoff)) {
            List<Double> relaxed = workers.map(
                    list.size(),
                    index -> solvers.get(list.get(index).block())
                            .relaxed(list.get(index).point()));
            Arrays.setAll(lower, index -> Double.isFinite(relaxed.get(index)) ? relaxed.get(index) : lower[index]);
        }
        int batch = Double.isFinite(cutoff) ? BATCH : Math.max(BATCH, list.size() / BATCH);
        for (int from = 0; from < list.size(); from += batch) {
            List<Outcome> part = list.subList(from, Math.min(list.size(), from + batch));
            List<IntegerOptimum> optima = workers.map(
                    part.size(),
                    index -> solvers.get(part.get(index).block())
                            .solve(part.get(index).point(), gap));
            for (int index = 0; index < part.size(); index++) {
                IntegerOptimum optimum = optima.get(index);
                if (optimum.upper() == Double.POSITIVE_INFINITY) {
                    double known = optimum.lower() == optimum.upper() ? optimum.lower() : Double.NEGATIVE_INFINITY;
                    return new RecourseValue(known, optimum.upper(), 0, 0, Optional.of(part.get(index)));
                }
                lower[from + index] = optimum.lower();
                upper[from + index] = optimum.upper();
            }
            if (from + batch < list.size() && mean(list, lower) >= cutoff) {
                return new RecourseValue(mean(list, lower), Double.POSITIVE_INFINITY, 0, 0, Optional.empty());
            }
        }
        return new RecourseValue(
                mean(list, lower),
                mean(list, upper),
                mean(list, Arrays.stream(upper).map(Math::abs).toArray()),
                influence(recourse, list, upper),
                Optional.empty());
    }

    private static double mean(List<Outcome> outcomes, double[] values) {
        return IntStream.range(0, values.length)
                .filter(index -> outcomes.get(index).probability() > 0)
                .mapToDouble(index -> outcomes.get(index).probability() * values[index])
                .sum();
    }

    private static double influence(Recourse recourse, List<Outcome> outcomes, double[] values) {
        double[] means = new double[recourse.blocks().size()];
        int[] counts = new int[means.length];
        for (int index = 0; index < values.length; index++) {
            means[outcomes.get(index).block()] += outcomes.get(index).probability() * values[index];
            counts[outcomes.get(index).block()]++;
        }
        boolean[] sampled = new boolean[means.length];
        for (int block = 0; block < means.length; block++) {
            sampled[block] =
                    counts[block] < Outcomes.count(recourse.blocks().get(block).random());
        }
        return IntStream.range(0, values.length)
                .filter(index -> sampled[outcomes.get(index).block()])
                .mapToDouble(index -> outcomes.get(index).probability()
                        * Math.abs(values[index] - means[outcomes.get(index).block()]))
                .max()
                .orElse(0);
    }
}
