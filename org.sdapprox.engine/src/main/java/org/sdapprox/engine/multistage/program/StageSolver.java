package org.sdapprox.engine.multistage.program;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.multistage.stage.Line;
import org.sdapprox.engine.multistage.stage.Outcome;
import org.sdapprox.engine.multistage.stage.StageProgram;
import org.sdapprox.engine.solve.Explanations;

/** Solves one program that starts with a stage's columns and rows, for one outcome and state after another. */
final class StageSolver {
    /** In the steps of a work limit: what a row takes to build, to solve and to pivot, and a product in a check. */
    private static final double BUILD = 80;

    private static final double SOLVE = 4;
    private static final double PIVOT = 2.5;
    private static final double PRODUCT = 0.05;

    /** The rows that a column is worth, and the fixed costs of each of those tasks. */
    private static final double COLUMN = 0.3;

    private static final int OVERHEAD = 25;

    /** Each exchange of cuts raises the optimum, so this many are rounding. */
    private static final int MOST_EXCHANGES = 1000;

    /** A state to come back to. */
    record Mark(Basis basis, Optional<int[]> slots) {}

    final StageProgram stage;
    final LinearProgram program;
    final Simplex simplex;

    private final Optional<WorkingSet> cuts;
    private final Basis start;
    private final double[] duals;
    private final double[] shifts;
    private final double[] sizes;
    private long solves;

    /** The slack of each cut at the present solution, if there is a working set. */
    private double[] slacks = {};

    /** The absent cuts that the last advance has run into. */
    private int[] ahead = {};

    private StageSolver(
            StageProgram stage,
            LinearProgram program,
            SparseMatrix typical,
            Optional<WorkingSet> cuts,
            Basis start,
            Runnable checkpoint) {
        this.stage = stage;
        this.program = program;
        this.cuts = cuts;
        this.start = start;
        simplex = new Simplex(program, typical).watchedBy(checkpoint);
        simplex.load(start);
        duals = new double[program.rows()];
        shifts = new double[program.rows()];
        sizes = new double[program.rows()];
    }

    /** Returns the solver of a hull's program, or of its recession. */
    static StageSolver ofHull(StageProgram stage, LinearProgram program, Runnable checkpoint) {
        return new StageSolver(
                stage, program, Typical.ofHull(program, stage), Optional.empty(), Rule.NONE.basis(), checkpoint);
    }

    /** Returns the solver of a rule's program. */
    static StageSolver of(StageProgram stage, Rule rule, Runnable checkpoint) {
        Optional<WorkingSet> cuts = WorkingSet.of(stage, rule);
        return of(stage, rule, cuts.map(WorkingSet::program).orElseGet(() -> rule.program(stage)), cuts, checkpoint);
    }

    /** Does the same for its whole program under other bounds. */
    static StageSolver of(StageProgram stage, Rule rule, LinearProgram program, Runnable checkpoint) {
        return of(stage, rule, program, Optional.empty(), checkpoint);
    }

    private static StageSolver of(
            StageProgram stage, Rule rule, LinearProgram program, Optional<WorkingSet> cuts, Runnable checkpoint) {
        int first = stage.program().rows() + rule.feasibilityCuts();
        StageSolver solver = new StageSolver(
                stage,
                program,
                Typical.ofCuts(program, stage, first),
                cuts,
                cuts.map(WorkingSet::start).orElse(rule.basis()),
                checkpoint);
        // The simplex method takes its tolerance from the least side, which must not be a flat cut's height.
        double[] heights = rule.cuts().stream()
                .skip(rule.feasibilityCuts())
                .mapToDouble(cut -> Math.abs(cut.height()))
                .sorted()
                .toArray();
        double usual = heights.length == 0
                ? 0
                : Math.max(heights[heights.length / 2], Tolerances.GAP * heights[heights.length - 1]);
        Arrays.fill(solver.sizes, first, program.rows(), usual);
        return solver;
    }

    /**
     * Sets the data of an outcome.
     *
     * @param sides 1 for a state, and 0 for a direction of the states, whose program must be a recession
     */
    void place(Outcome outcome, double[] state, double sides) {
        stage.data().apply(outcome.values(), simplex);
        boolean ray = outcome.kind() == Outcome.Kind.RAY;
        Arrays.fill(shifts, 0, stage.program().rows(), 0);
        Arrays.fill(sizes, 0, stage.program().rows(), 0);
        stage.data()
                .shift(
                        ray ? outcome.lines().get(0).direction() : outcome.values(),
                        ray ? 0 : 1,
                        state,
                        sides,
                        shifts,
                        sizes);
    }

    /** Makes the next solve depend on none before it. */
    void restart() {
        cuts.ifPresent(own -> own.restore(simplex, Optional.empty()));
        simplex.revisit(start);
        simplex.recalibrate();
    }

    /** Solves the program for the outcome that was placed; the status is never that of a failure. */
    Simplex.Status solve() {
        boolean wasOptimal = false;
        for (int round = 0; round < MOST_EXCHANGES; round++) {
            solves += round == 0 ? 1 : 3;
            cuts.ifPresent(own -> own.lift(shifts));
            simplex.setShifts(shifts);
            simplex.setShiftSizes(sizes);
            long before = simplex.pivots();
            Simplex.Status status = simplex.solve();
            // Cuts that need no pivot were broken only by what the simplex method takes for rounding.
            boolean idle = wasOptimal && status == Simplex.Status.OPTIMAL && simplex.pivots() == before;
            wasOptimal = status == Simplex.Status.OPTIMAL;
            if (status == Simplex.Status.FAILED) {
                break;
            } else if (cuts.isEmpty() || idle || status == Simplex.Status.INFEASIBLE || !exchange(cuts.get(), status)) {
                return status;
            }
        }
        throw Explanations.numericalTrouble(Location.NONE);
    }

    private boolean exchange(WorkingSet working, Simplex.Status status) {
        boolean optimal = status == Simplex.Status.OPTIMAL;
        double[] direction = optimal ? shifts : simplex.direction();
        IntToDoubleFunction columns = optimal ? simplex::value : column -> direction[column];
        slacks = working.slacks(columns, optimal ? 1 : 0);
        int[] broken = working.broken(simplex, slacks, cut -> slacks[cut]);
        if (broken.length > 0) {
            working.exchange(simplex, broken, slacks);
        }
        return broken.length > 0;
    }

    /** Sets the direction of {@link #advance}, and returns how the shifts change with a line's factor. */
    double[] aim(Line line, double sign, double[] state, double sides) {
        double[] rates = new double[shifts.length];
        stage.data().shift(line.direction(), 0, state, sides, rates, new double[shifts.length]);
        simplex.aim(Vectors.times(sign, rates));
        return rates;
    }

    /** Moves the shifts for as long as the optimal basis stays so, up to a length, and returns how far. */
    double advance(double most) {
        double length = simplex.advance(most);
        ahead = new int[0];
        if (cuts.isEmpty() || length == 0) {
            return length;
        }
        double[] before = slacks;
        double[] after = cuts.get().slacks(simplex::value, 1);
        IntToDoubleFunction share = cut -> Math.max(0, before[cut]) / (Math.max(0, before[cut]) - after[cut]);
        slacks = after;
        ahead = cuts.get().broken(simplex, after, share);
        return ahead.length == 0 ? length : share.applyAsDouble(ahead[0]) * length;
    }

    /** Returns whether the last advance went all the way. */
    boolean hasArrived() {
        return ahead.length == 0 && simplex.wall() < 0;
    }

    /**
     * Changes the basis or the cuts so that the next advance can go on, and returns false if it cannot.
     *
     * @param placing places the outcome at which the last advance ended
     */
    boolean cross(Runnable placing) {
        if (ahead.length == 0) {
            return simplex.cross();
        }
        cuts.orElseThrow().exchange(simplex, ahead, slacks);
        placing.run();
        solves += 2;
        return solve() == Simplex.Status.OPTIMAL;
    }

    Mark mark() {
        return new Mark(simplex.basis(), cuts.map(WorkingSet::slots));
    }

    void returnTo(Mark mark) {
        cuts.ifPresent(own -> own.restore(simplex, mark.slots));
        simplex.resume(mark.basis);
        solves += 2;
    }

    /** Returns the present basis, as one of the whole program. */
    Basis basis() {
        return cuts.map(own -> own.whole(simplex.basis())).orElseGet(simplex::basis);
    }

    /** Returns the duals of the present basis, which hold until the next call. */
    double[] duals() {
        simplex.duals(duals);
        return duals;
    }

    /** Returns the derivatives of the cost to go by the states at the present solution of a rule's program. */
    double[] slopes(Rule rule) {
        double[] slopes = stage.lookaheadSlopes(duals());
        for (int row = stage.program().rows(); row < duals.length; row++) {
            int place = row - stage.program().rows();
            if (duals[row] != 0) {
                Vectors.add(
                        duals[row],
                        rule.cuts()
                                .get(cuts.map(own -> own.cutAt(place)).orElse(place))
                                .slopes(),
                        slopes);
            }
        }
        return slopes;
    }

    long work() {
        double size = program.rows() + COLUMN * program.columns() + OVERHEAD;
        return (long) (size * (BUILD + SOLVE * solves + PIVOT * simplex.pivots())
                + PRODUCT * cuts.map(WorkingSet::products).orElse(0.0));
    }
}
