package org.sdapprox.engine.multistage.program;

import java.util.Arrays;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.multistage.stage.Outcome;
import org.sdapprox.engine.multistage.stage.StageProgram;
import org.sdapprox.engine.solve.Explanations;

/** Solves one program that starts with a stage's columns and rows, for one outcome and state after another. */
final class StageSolver {
    /** In the steps of a work limit, for each row and column: to build the program, to solve it and to pivot. */
    private static final double BUILD = 40;

    private static final double SOLVE = 1.5;
    private static final double PIVOT = 1;

    /** The rows and columns that the fixed costs of each of those are worth. */
    private static final int OVERHEAD = 40;

    final StageProgram stage;
    final LinearProgram program;
    final Simplex simplex;

    /** Those of the last call of {@link #duals}. */
    private final double[] duals;

    private final double[] shifts;
    private final double[] sizes;
    private long solves;

    StageSolver(StageProgram stage, LinearProgram program, Runnable checkpoint) {
        this.stage = stage;
        this.program = program;
        simplex = new Simplex(program).watchedBy(checkpoint);
        duals = new double[program.rows()];
        shifts = new double[program.rows()];
        sizes = new double[program.rows()];
    }

    /**
     * Sets the data of an outcome.
     *
     * @param sides 1 for a state, and 0 for a direction of the states, whose program must be a recession
     */
    void place(Outcome outcome, double[] state, double sides) {
        stage.data().apply(outcome.values(), simplex);
        boolean ray = outcome.kind() == Outcome.Kind.RAY;
        shift(ray ? outcome.lines().get(0).direction() : outcome.values(), ray ? 0 : 1, state, sides);
        simplex.setShifts(shifts);
        simplex.setShiftSizes(sizes);
    }

    /** Returns the shifts of some values, which hold until the next call. */
    double[] shift(double[] values, double fixed, double[] state, double sides) {
        Arrays.fill(shifts, 0, stage.program().rows(), 0);
        Arrays.fill(sizes, 0, stage.program().rows(), 0);
        stage.data().shift(values, fixed, state, sides, shifts, sizes);
        return shifts;
    }

    /** Solves the program as it stands; the status is never that of a failure. */
    Simplex.Status solve() {
        solves++;
        Simplex.Status status = simplex.solve();
        if (status == Simplex.Status.FAILED) {
            throw Explanations.numericalTrouble(Location.NONE);
        }
        return status;
    }

    /** Returns the duals of the present basis, which hold until the next call. */
    double[] duals() {
        simplex.duals(duals);
        return duals;
    }

    double work() {
        return (program.rows() + program.columns() + OVERHEAD) * (BUILD + SOLVE * solves + PIVOT * simplex.pivots());
    }
}
