package org.sdapprox.engine.solve.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.mip.ProgramSolver;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.NamedProgram;

/** The decisions that the first stage and the feasibility cuts allow, written as steps from a centre. */
public final class FeasibleRegion {
    /** Of the size of a row's terms: a centre this close to a bound is on it. */
    private static final double ON_BOUND = 1e-14;

    private final List<FeasibilityCut> cuts = new ArrayList<>();
    private final NamedProgram firstStage;
    private final ProgramSolver solver;
    private final int decisions;

    FeasibleRegion(NamedProgram firstStage, ProgramSolver solver) {
        this.firstStage = firstStage;
        this.solver = solver;
        decisions = firstStage.columns().size();
    }

    NamedProgram firstStage() {
        return firstStage;
    }

    /** Returns the feasibility cuts, the oldest first. */
    public List<FeasibilityCut> cuts() {
        return Collections.unmodifiableList(cuts);
    }

    /** Adds feasibility cuts. */
    public void add(List<FeasibilityCut> more) {
        cuts.addAll(more);
    }

    /** Adds the cuts that another region has gained since it had so many. */
    public void adopt(FeasibleRegion other, int known) {
        cuts.addAll(other.cuts.subList(known, other.cuts.size()));
    }

    /** Returns the feasibility cuts that hold under any scheme. */
    public List<FeasibilityCut> neededCuts() {
        return cuts.stream().filter(FeasibilityCut::isNeeded).toList();
    }

    int rows() {
        return firstStage.rows().size() + cuts.size();
    }

    /** Returns the feasible steps within a box around a feasible centre, under the first stage's costs. */
    public LinearProgram steps(double[] centre, double radius) {
        return constraints(centre, radius, true).build();
    }

    /** Returns the same, but an equation that the centre misses by rounding stays one, and the step makes up for it. */
    LinearProgram stepsWithEquations(double[] centre, double radius) {
        LinearProgram steps = steps(centre, radius);
        LinearProgram first = firstStage.program();
        double[] lower = steps.rowLower().clone();
        double[] upper = steps.rowUpper().clone();
        for (int row = 0; row < first.rows(); row++) {
            if (first.rowLower()[row] == first.rowUpper()[row]) {
                lower[row] += upper[row];
                upper[row] = lower[row];
            }
        }
        return new LinearProgram(steps.matrix(), steps.cost(), steps.lower(), steps.upper(), lower, upper);
    }

    /**
     * Returns a decision near a given one that satisfies all constraints known so far.
     *
     * @throws ModelException if there is none
     */
    public double[] feasibleNear(double[] point, double radius) {
        double near = radius;
        // Without costs the simplex method stops at the first feasible point.
        double[] some = feasiblePoint(point);
        while (near < Vectors.largest(some)) {
            ProgramSolver.Result within =
                    solver.solve(constraints(point, near, false).build(), () -> {});
            if (within.status() == Simplex.Status.OPTIMAL) {
                return moved(point, within.point());
            }
            near *= 2;
        }
        return moved(point, some);
    }

    private double[] feasiblePoint(double[] point) {
        LinearProgram program =
                constraints(point, Double.POSITIVE_INFINITY, false).build();
        ProgramSolver.Result result = solver.solve(program.withCost(new double[program.columns()]), () -> {});
        Simplex.Status status = result.status();
        if (status == Simplex.Status.INFEASIBLE) {
            double[] ray = result.ray();
            List<FeasibilityCut> conflicting = IntStream.range(0, cuts.size())
                    .filter(index -> ray[firstStage.rows().size() + index] != 0)
                    .mapToObj(cuts::get)
                    .toList();
            throw Explanations.conflict(firstStage.rowsOf(ray), conflicting, firstStage.columns());
        }
        if (status != Simplex.Status.OPTIMAL) {
            throw firstStage.numericalTrouble();
        }
        return Arrays.copyOf(result.point(), decisions);
    }

    public double[] moved(double[] centre, double[] step) {
        LinearProgram first = firstStage.program();
        double[] point = new double[decisions];
        Arrays.setAll(point, index -> Math.abs(centre[index]) + Math.abs(step[index]));
        double[] sizes = Vectors.neighbourSizes(first.cost(), point);
        for (int index = 0; index < decisions; index++) {
            double rounding = 4 * Math.ulp(sizes[index]);
            double value = centre[index] + step[index];
            point[index] = value <= first.lower()[index] + rounding
                    ? first.lower()[index]
                    : value >= first.upper()[index] - rounding ? first.upper()[index] : value;
        }
        return point;
    }

    private LinearProgram.Builder constraints(double[] centre, double radius, boolean feasible) {
        LinearProgram first = firstStage.program();
        LinearProgram.Builder program = new LinearProgram.Builder();
        double[] activity = new double[first.rows()];
        double[] size = new double[first.rows()];
        for (int column = 0; column < decisions; column++) {
            program.column(
                    first.cost()[column],
                    Math.max(-radius, first.lower()[column] - centre[column]),
                    Math.min(radius, first.upper()[column] - centre[column]));
            for (int entry = first.matrix().start(column);
                    entry < first.matrix().start(column + 1);
                    entry++) {
                program.entry(first.matrix().row(entry), column, first.matrix().value(entry));
                activity[first.matrix().row(entry)] += first.matrix().value(entry) * centre[column];
                size[first.matrix().row(entry)] += Math.abs(first.matrix().value(entry) * centre[column]);
            }
        }
        for (int row = 0; row < activity.length; row++) {
            program.row(
                    -room(activity[row] - first.rowLower()[row], size[row], feasible),
                    room(first.rowUpper()[row] - activity[row], size[row], feasible));
        }
        cuts.forEach(constraint -> addCut(program, constraint, centre, feasible));
        return program;
    }

    /** Returns a slack, or zero where that is rounding in terms of some size or the centre is known to be feasible. */
    static double room(double slack, double size, boolean feasible) {
        return Math.abs(slack) <= ON_BOUND * size || (feasible && slack < 0) ? 0 : slack;
    }

    private static void addCut(
            LinearProgram.Builder program, FeasibilityCut constraint, double[] centre, boolean feasible) {
        double activity = 0;
        double size = 0;
        for (int index = 0; index < constraint.decisions().length; index++) {
            double term = constraint.coefficients()[index] * centre[constraint.decisions()[index]];
            activity += term;
            size += Math.abs(term);
        }
        constraint.addTo(program, room(constraint.limit() - activity, size, feasible));
    }
}
