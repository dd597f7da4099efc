package org.sdapprox.engine.multistage.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.mip.IntegerOptimum;
import org.sdapprox.engine.lp.mip.IntegerSearch;
import org.sdapprox.engine.lp.mip.ProgramSolver;
import org.sdapprox.engine.multistage.program.Cut;
import org.sdapprox.engine.multistage.program.Decider;
import org.sdapprox.engine.multistage.program.Failure;
import org.sdapprox.engine.multistage.program.Result;
import org.sdapprox.engine.multistage.program.Rule;
import org.sdapprox.engine.multistage.program.Step;
import org.sdapprox.engine.multistage.program.Tails;
import org.sdapprox.engine.multistage.stage.Lattice;
import org.sdapprox.engine.multistage.stage.Outcome;
import org.sdapprox.engine.multistage.stage.StageProgram;
import org.sdapprox.engine.recourse.block.Origin;
import org.sdapprox.engine.solve.Explanations;

/**
 * The first stage's decision under some cuts.
 *
 * @param bound the least that the program of those cuts can cost; minus infinity while that says nothing of the problem
 */
record FirstStage(Step step, double bound) {
    /** Far below the gap at which a solve ends. */
    private static final double GAP = 1e-10;

    /**
     * Solves the first stage.
     *
     * @throws ModelException if it is infeasible
     */
    static FirstStage of(Lattice lattice, OuterModel model, Effort effort, ProgramSolver programs) {
        StageProgram stage = lattice.program(1);
        Rule rule = model.rule(lattice.root());
        Decider decider = model.decider();
        Result result = decider.decide(Outcome.of(1, lattice.root(), new double[0], false), new double[0]);
        effort.count(decider.work());
        if (result instanceof Failure failure) {
            throw infeasible(stage, rule, failure.ray().orElseThrow());
        }
        Step step = (Step) result;
        double bound = step.cost() + step.future();
        boolean[] integer = new boolean[stage.program().columns() + 1];
        IntStream.range(0, integer.length).forEach(column -> integer[column] = stage.isInteger(column));
        if (IntStream.range(0, integer.length).anyMatch(column -> integer[column])) {
            LinearProgram program =
                    step.boxed() ? decider.boxed(rule.program(stage), stage, step.values()) : rule.program(stage);
            double before = programs.work();
            IntegerSearch search =
                    programs.search(program, integer, GAP, WorkLimit.EVALUATION, effort.workers()::checkpoint);
            List<double[]> points = new ArrayList<>();
            IntegerOptimum optimum = IntegerOptimum.of(search, GAP, point -> points.add(point.clone()));
            effort.count(programs.work() - before);
            if (points.isEmpty()) {
                throw search.isDoubtful() || optimum.lower() < Double.POSITIVE_INFINITY
                        ? Explanations.numericalTrouble(Location.NONE)
                        : infeasible(
                                stage,
                                rule,
                                IntStream.range(0, program.rows())
                                        .mapToDouble(row -> search.conflicts(row) ? 1 : 0)
                                        .toArray());
            }
            double[] best = points.get(points.size() - 1);
            Arrays.setAll(best, column -> integer[column] ? Math.rint(best[column]) : best[column]);
            step = decider.step(lattice.root(), best, program.objective(best), slopes(rule, stage, best), step.boxed());
            bound = optimum.lower();
        }
        return new FirstStage(step, rule.looksAhead() && !step.boxed() ? bound : Double.NEGATIVE_INFINITY);
    }

    /** Returns the slopes of the highest cut at a point of the program. */
    private static double[] slopes(Rule rule, StageProgram stage, double[] point) {
        double[] state = IntStream.of(stage.stateColumns())
                .mapToDouble(column -> point[column])
                .toArray();
        return rule.cuts().stream()
                .filter(cut -> cut.cause().isEmpty())
                .max(Comparator.comparingDouble(cut -> cut.at(state)))
                .map(Cut::slopes)
                .orElse(new double[state.length]);
    }

    private static ModelException infeasible(StageProgram stage, Rule rule, double[] ray) {
        boolean later = IntStream.range(stage.program().rows(), ray.length).anyMatch(row -> ray[row] != 0);
        List<Origin> rows = stage.rowsOf(ray);
        return later || rows.isEmpty()
                ? Tails.infeasible(Tails.cause(stage, rule, ray))
                : Explanations.conflict(rows, false);
    }
}
