package org.sdapprox.engine.solve.smooth;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.mip.IntegerOptimum;
import org.sdapprox.engine.lp.mip.IntegerSearch;
import org.sdapprox.engine.lp.mip.ProgramSolver;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.operation.Extent;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.search.FeasibleRegion;
import org.sdapprox.engine.solve.search.Integrality;

/** The linear or mixed-integer program over all cuts of a {@link CutModel}, without curvature or a box. */
final class Relaxation {
    /** The nodes of one integer master. More would prove little more, since the next cuts change it anyway. */
    private static final int MOST_NODES = 2000;

    /**
     * The least objective that the cuts allow.
     *
     * @param decision the best one found, which is empty if there is none
     */
    record Minimum(double bound, double[] decision) {}

    /** The range of a step that nothing holds. */
    static final Extent FREE = Extent.between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** What the searches over integers have taken, in the steps of a work limit. */
    double work;

    /** Tells whether a function is convex, by its number among the terms and then the limits. */
    private final IntPredicate convex;

    private final Job job;
    private final FeasibleRegion region;
    private final List<Bundle> terms;
    private final List<Bundle> limits;

    Relaxation(Job job, FeasibleRegion region, CutModel model, IntPredicate convex) {
        this.job = job;
        this.region = region;
        this.convex = convex;
        terms = model.terms;
        limits = model.limits;
    }

    /**
     * Returns a lower bound on the objective, but for the error that the samples have at a visit. It takes only the
     * cuts of convex functions, each lowered by its own error beside that visit, and zero for any other term.
     *
     * @param credit by which a term's reading is lowered further
     */
    double bound(
            Descent.Visit anchor,
            IntFunction<Extent> reach,
            double[] offsets,
            ToDoubleBiFunction<Integer, Reading> credit,
            double gap) {
        return minimum(anchor.decision(), reach, offsets, Optional.of(anchor), credit, gap)
                .bound();
    }

    /**
     * Returns the minimum under all cuts as they are, without a box. It is infinite if they leave no decision.
     *
     * @param origin a decision that the first stage allows, which is integer where the minimum is to be
     * @param reach the range of each decision's step from there
     * @param gap the relative gap of a search over integers; NaN to relax them
     */
    Minimum minimum(double[] origin, IntFunction<Extent> reach, double[] offsets, double gap) {
        return minimum(origin, reach, offsets, Optional.empty(), (term, reading) -> 0, gap);
    }

    private Minimum minimum(
            double[] origin,
            IntFunction<Extent> reach,
            double[] offsets,
            Optional<Descent.Visit> anchor,
            ToDoubleBiFunction<Integer, Reading> credit,
            double gap) {
        LinearProgram steps = region.steps(origin, Double.POSITIVE_INFINITY);
        double[] lower = IntStream.range(0, origin.length)
                .mapToDouble(column -> Math.max(reach.apply(column).lower(), steps.lower()[column]))
                .toArray();
        double[] upper = IntStream.range(0, origin.length)
                .mapToDouble(column -> Math.min(reach.apply(column).upper(), steps.upper()[column]))
                .toArray();
        LinearProgram.Builder program = new LinearProgram.Builder().copy(steps.withBounds(lower, upper));
        double constant = job.firstStage().program().objective(origin);
        Map<Bundle, Integer> firstRows = new HashMap<>();
        int rows = steps.rows();
        for (int index = 0; index < terms.size(); index++) {
            Bundle term = terms.get(index);
            if (anchor.isEmpty() || convex.test(index)) {
                double[] heights = term.heights(
                        origin, anchor.isEmpty() ? null : anchor.get().terms().get(index));
                for (int cut = 0; cut < heights.length; cut++) {
                    heights[cut] -= credit.applyAsDouble(index, term.cuts.get(cut).reading);
                }
                double value = StatUtils.max(heights);
                firstRows.put(term, rows);
                rows += heights.length;
                int column = program.column(1, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
                for (int cut = 0; cut < heights.length; cut++) {
                    CutModel.addCut(program, term, term.cuts.get(cut), heights[cut] - value, column, 1);
                }
                constant += value;
            }
        }
        for (int index = 0; index < limits.size(); index++) {
            Bundle limit = limits.get(index);
            double[] heights = limit.heights(
                    origin, anchor.isEmpty() ? null : anchor.get().limits().get(index));
            for (int number = 0;
                    number < heights.length && (anchor.isEmpty() || convex.test(terms.size() + index));
                    number++) {
                Bundle.Cut cut = limit.cuts.get(number);
                double steepest = Vectors.largest(cut.reading.slopes());
                double height = heights[number] + offsets[index];
                // A cut that is all but flat and far below zero holds wherever a decision can be.
                if (!cut.reading.standIn() && height > -FiniteFactor.NO_LIMIT * 1e-15 * steepest) {
                    CutModel.addCut(program, limit, cut, height, -1, steepest > 0 ? steepest : 1);
                }
            }
        }
        // The constant has a column, so that a relative gap is one of the whole objective.
        program.column(constant, Double.isNaN(gap) ? 0 : 1, Double.isNaN(gap) ? 0 : 1);
        return Double.isNaN(gap)
                ? relaxed(program.build(), origin, constant, firstRows)
                : integer(program.build(), origin, gap);
    }

    private Minimum relaxed(LinearProgram program, double[] origin, double constant, Map<Bundle, Integer> firstRows) {
        ProgramSolver.Result result = job.solver().solve(program, job.workers()::checkpoint);
        if (result.status() == Simplex.Status.OPTIMAL) {
            firstRows.forEach((term, first) -> term.mix(result.ray(), first));
        }
        return switch (result.status()) {
            case OPTIMAL -> new Minimum(constant + result.objective(), region.moved(origin, result.point()));
            case INFEASIBLE -> new Minimum(Double.POSITIVE_INFINITY, new double[0]);
            default -> new Minimum(Double.NEGATIVE_INFINITY, new double[0]);
        };
    }

    private Minimum integer(LinearProgram program, double[] origin, double gap) {
        boolean[] integer = Arrays.copyOf(job.firstStage().integer(), program.columns());
        ProgramSolver solver =
                job.solver().limitedTo(MOST_NODES * (job.settings().tolerance().isPresent() ? 10 : 1));
        IntegerSearch tree =
                solver.search(program, integer, gap, Integrality.patience(program), job.workers()::checkpoint);
        double[][] best = {{}};
        IntegerOptimum optimum = IntegerOptimum.of(tree, gap, point -> best[0] = point.clone());

        work += solver.work();
        double[] decision = best[0].length == 0 ? best[0] : region.moved(origin, best[0]);
        job.firstStage()
                .integers()
                .filter(column -> decision.length > 0)
                .forEach(column -> decision[column] = Math.rint(decision[column]));
        return new Minimum(optimum.lower(), decision);
    }

    /** Returns whether all functions are convex. */
    boolean isConvex() {
        return IntStream.range(0, terms.size() + limits.size()).allMatch(convex);
    }
}
