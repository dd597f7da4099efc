package org.sdapprox.engine.lp.simplex;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.SparseVector;
import org.sdapprox.engine.lp.factor.SweptFactors;

/**
 * Solves a linear program again and again as its data change, each time from the last basis. One thread uses it at a
 * time, and a solve allocates nothing once its work space has grown.
 *
 * <p>Each row has a shift, zero at first, that moves both its bounds: {@code rowLower + shift <= matrix x <= rowUpper +
 * shift}. Variables are the columns, followed by the slacks {@code shift - matrix x}. All numbers that go in or out
 * are in the program's own units. After {@link #load} the results depend on nothing that was solved before.
 */
public final class Simplex {
    /** How a solve ended. */
    public enum Status {
        OPTIMAL,
        INFEASIBLE,
        UNBOUNDED,
        /** Rounding kept the method from ending, even from a fresh start. */
        FAILED
    }

    /** In tolerances: the size of the perturbation of {@link #breakTies}. */
    public static final double TIE_BREAK = 1e3;

    /** A solve takes one or two rounds of both phases; this many are rounding that undoes their work. */
    private static final int ROUNDS = 20;

    /** In so many rounds an optimum that large numbers may have blurred is computed afresh; one nearly always does. */
    private static final int CAREFUL_ROUNDS = 4;

    private final Scaling scaling;
    private final Tableau tableau;
    private final DualPhase dual;
    private final PrimalPhase primal;
    private final ParametricStep parametric;
    private final SparseVector response;
    private final Calibration calibration;
    private boolean factored;
    private boolean priced;
    private boolean calibrated;

    private @Nullable Bookmark bookmark;
    private List<Basis> shelved = List.of();
    private @Nullable Bookmark[] shelf = {};

    /** Prepares to solve a program, in which no lower bound exceeds its upper one, from the basis of slacks. */
    public Simplex(LinearProgram program) {
        this(program, program.matrix());
    }

    /** Does the same, and takes the scaling from another matrix, whose entries are of the usual sizes. */
    public Simplex(LinearProgram program, SparseMatrix typical) {
        scaling = new Scaling(typical, program.cost());
        tableau = new Tableau(scaling.apply(program.matrix()));
        dual = new DualPhase(tableau);
        primal = new PrimalPhase(tableau);
        parametric = new ParametricStep(tableau);
        response = new SparseVector(tableau.rows);
        calibration = new Calibration(tableau);
        for (int column = 0; column < tableau.columns; column++) {
            tableau.cost[column] = program.cost()[column] * scaling.column[column];
            tableau.lower[column] = program.lower()[column] / scaling.column[column];
            tableau.upper[column] = program.upper()[column] / scaling.column[column];
        }
        for (int row = 0; row < tableau.rows; row++) {
            tableau.lower[tableau.columns + row] = -program.rowUpper()[row] * scaling.row[row];
            tableau.upper[tableau.columns + row] = -program.rowLower()[row] * scaling.row[row];
        }
        tableau.loadSlacks();
    }

    /** Sets the shifts of all rows. */
    public void setShifts(double[] shifts) {
        for (int row = 0; row < tableau.rows; row++) {
            tableau.shift[row] = shifts[row] * scaling.row[row];
        }
    }

    /**
     * Gives the ordinary size of the terms behind each shift. The tolerance follows these and not the shifts of the
     * moment, and their rounding is not taken for infeasibility.
     */
    public void setShiftSizes(double[] sizes) {
        for (int row = 0; row < tableau.rows; row++) {
            tableau.shiftSize[row] = sizes[row] * scaling.row[row];
        }
    }

    /** Sets the cost of a column. */
    public void setCost(int column, double cost) {
        tableau.cost[column] = cost * scaling.column[column];
        changed();
    }

    /** Sets a coefficient that the program's matrix stores, be it as a zero. */
    public void setCoefficient(int row, int column, double value) {
        double scaled = value * scaling.row[row] * scaling.column[column];
        int entry = tableau.matrix.find(row, column);
        if (tableau.matrix.value[entry] != scaled) {
            tableau.matrix.value[entry] = scaled;
            tableau.byRows.value[tableau.byRows.find(column, row)] = scaled;
            factored &= tableau.rowOf[column] < 0;
            changed();
        }
    }

    /** Sets the bounds of a column. */
    public void setBounds(int column, double lower, double upper) {
        tableau.lower[column] = lower / scaling.column[column];
        tableau.upper[column] = upper / scaling.column[column];
        if (tableau.rowOf[column] >= 0) {
            tableau.seat(column, tableau.rowOf[column]);
        } else {
            tableau.rest(column, tableau.move[column] < 0);
        }
        changed();
    }

    private void changed() {
        priced = false;
        bookmark = null;
        shelved = List.of();
        calibration.forgetCosts();
    }

    /** Has long solves call a checkpoint now and then. If that throws, the next solve needs a {@link #load}. */
    public Simplex watchedBy(Runnable checkpoint) {
        tableau.checkpoint = checkpoint;
        return this;
    }

    /** Makes the next solve start from a basis, and find its tolerances anew. */
    public void load(Basis basis) {
        resume(basis);
        recalibrate();
    }

    /** Makes the next solve find its tolerances anew, from the shifts that it is given. */
    public void recalibrate() {
        calibrated = false;
    }

    /** Makes the next solve start from a basis. */
    public void resume(Basis basis) {
        tableau.load(basis);
        factored = false;
    }

    /** Does the same under the present costs and coefficients, and far quicker if it did so for this object last. */
    public void revisit(Basis basis) {
        bookmark = revisit(basis, bookmark);
    }

    /** Does the same for one of many bases, and as quickly if it has done so since another list was given. */
    @SuppressWarnings("ReferenceEquality") // Equal bases may differ in their weights.
    public void revisit(List<Basis> bases, int index) {
        if (bases != shelved) {
            shelved = bases;
            shelf = new Bookmark[bases.size()];
        }
        shelf[index] = revisit(bases.get(index), shelf[index]);
    }

    private @Nullable Bookmark revisit(Basis basis, @Nullable Bookmark kept) {
        if (!(tableau.factors instanceof SweptFactors factors)) {
            resume(basis);
            return null;
        }
        Bookmark mark = kept;
        if (mark == null || !mark.isOf(basis)) {
            tableau.load(basis);
            tableau.refactor();
            price();
            mark = new Bookmark(basis, tableau, dual, primal.isOptimal(), factors.keep());
        }
        mark.restore();
        factored = true;
        priced = mark.optimal;
        return mark;
    }

    private void price() {
        calibration.dual();
        tableau.computeReducedCosts();
        dual.restart();
    }

    /** Solves the program as it now stands. */
    public Status solve() {
        Status status = attempt();
        if (status == Status.FAILED) {
            tableau.loadSlacks();
            factored = false;
            calibrated = false;
            status = attempt();
        }
        return status;
    }

    private Status attempt() {
        long pivotLimit = tableau.pivots + 1000 + 50L * tableau.move.length;
        if (!calibrated) {
            calibrated = calibration.primal();
        }
        for (int round = 0; round < ROUNDS; round++) {
            if (!factored) {
                tableau.refactor();
            }
            if (!factored || !priced) {
                price();
            }
            boolean untouched = factored && priced;
            long before = tableau.pivots;
            factored = true;
            priced = true;
            tableau.computeBasics();
            Status status = dual.run(pivotLimit);
            if (status != Status.OPTIMAL) {
                // The true reduced costs are unchecked, so the next solve may not take them for optimal.
                priced = false;
                return status;
            }
            if (tableau.pivots > before && round < CAREFUL_ROUNDS) {
                priced = !calibration.costsHaveDrifted();
                if (!priced || calibration.valuesHaveDrifted()) {
                    priced &= primal.isOptimal();
                    continue;
                }
            }
            if ((untouched && tableau.pivots == before) || primal.isOptimal()) {
                return Double.isFinite(objective()) ? Status.OPTIMAL : Status.FAILED;
            }
            priced = false;
            status = primal.run(pivotLimit);
            if (status != Status.OPTIMAL || primal.idle) {
                return status;
            }
            // Rounding that keeps the two phases undoing each other's work is not worth chasing.
            tableau.primalTolerance *= round >= ROUNDS / 2 ? 2 : 1;
        }
        return Status.FAILED;
    }

    /**
     * After a solve, perturbs the costs and widens the bounds for good, by fixed amounts in general position. The
     * optimal basis is then unique, and optimal for the program as given unless that is within a hair of another.
     */
    public void breakTies() {
        for (int variable = 0; variable < tableau.move.length; variable++) {
            double towards =
                    Double.isFinite(tableau.lower[variable]) ? 1 : Double.isFinite(tableau.upper[variable]) ? -1 : 0;
            if (variable < tableau.columns) {
                tableau.cost[variable] +=
                        towards * 100 * TIE_BREAK * tableau.dualTolerance * (1 + Seeds.unit(~variable));
            }
            double margin = TIE_BREAK * tableau.primalTolerance * (1 + Seeds.unit(variable));
            tableau.lower[variable] -= margin;
            tableau.upper[variable] += margin;
            if (tableau.rowOf[variable] < 0) {
                tableau.rest(variable, tableau.move[variable] < 0);
            }
        }
        resume(basis());
        changed();
    }

    /** Sets the direction in which {@link #advance} moves the shifts. */
    public void aim(double[] direction) {
        parametric.aim(direction, scaling.row);
    }

    /** Moves the shifts of an optimal basis for as long as it stays so, up to a length, and returns how far. */
    public double advance(double most) {
        return parametric.advance(most);
    }

    /** Returns the basic variable whose bound stopped the last advance, or -1 if it went all the way. */
    public int wall() {
        return parametric.blocking < 0 ? -1 : tableau.head[parametric.blocking];
    }

    /** Pivots the variable that stopped the last advance out; returns false if the shifts can move no further. */
    public boolean cross() {
        if (!dual.exchange(parametric.blocking, parametric.atUpper, 0)) {
            return false;
        }
        if (!calibration.costsHaveDrifted() && primal.isOptimal()) {
            return true;
        }
        priced = false;
        return solve() == Status.OPTIMAL;
    }

    /** Returns the number of pivots in all solves so far. */
    public long pivots() {
        return tableau.pivots;
    }

    /** Returns the current basis. */
    public Basis basis() {
        return tableau.snapshot();
    }

    /** Returns the objective of the current basis. A penalty earns nothing by straying below its bound. */
    public double objective() {
        double sum = restingCost();
        for (int row = 0; row < tableau.rows; row++) {
            sum += tableau.cost[tableau.head[row]] * tableau.withinBounds(row);
        }
        return sum;
    }

    /**
     * Writes, by place, the values that the basic variables would have under other shifts, within their bounds or not,
     * and returns the objective of those values.
     */
    public double extrapolate(double[] shifts, double[] values) {
        Arrays.setAll(values, row -> shifts[row] * scaling.row[row]);
        tableau.computeBasics(values.clone(), values);
        double sum = restingCost();
        for (int place = 0; place < tableau.rows; place++) {
            sum += tableau.cost[tableau.head[place]] * values[place];
            values[place] = unscale(tableau.head[place], values[place]);
        }
        return sum;
    }

    private double restingCost() {
        double sum = 0;
        for (int column = 0; column < tableau.columns; column++) {
            if (tableau.resting[column] != 0) {
                sum += tableau.cost[column] * tableau.resting[column];
            }
        }
        return sum;
    }

    /** Returns the value of a column or slack. */
    public double value(int variable) {
        int row = tableau.rowOf[variable];
        return unscale(variable, row >= 0 ? tableau.basic[row] : tableau.resting[variable]);
    }

    /** Returns the values of all columns. */
    public double[] values() {
        double[] values = new double[tableau.columns];
        Arrays.setAll(values, this::value);
        return values;
    }

    /** Writes the derivatives of the objective by the rows' shifts; those that are mere rounding as zeros. */
    public void duals(double[] duals) {
        for (int row = 0; row < tableau.rows; row++) {
            double reduced = tableau.reduced[tableau.columns + row];
            duals[row] = Math.abs(reduced) > 1e-2 * tableau.dualTolerance ? -reduced * scaling.row[row] : 0;
        }
    }

    /** Returns the reduced cost of a column, or zero where that is mere rounding. */
    public double reducedCost(int column) {
        double reduced = tableau.reduced[column];
        return Math.abs(reduced) > 1e-2 * tableau.dualTolerance ? reduced / scaling.column[column] : 0;
    }

    /** Returns the basic variable at a place from 0 to the number of rows. Any solve may reorder the places. */
    public int basicVariable(int place) {
        return tableau.head[place];
    }

    /** Returns how far a variable may stray beyond a bound and still count as within it. */
    public double tolerance(int variable) {
        return unscale(variable, tableau.primalTolerance);
    }

    /** Writes, by place, the derivatives of the basic variables as the shifts move along a column of a matrix. */
    public void respond(SparseMatrix directions, int column, double[] rates) {
        response.clear();
        double size = 0;
        for (int entry = directions.start[column]; entry < directions.start[column + 1]; entry++) {
            // A basic slack takes up its own row's move, which may be huge, and so is added afterwards.
            if (tableau.rowOf[tableau.columns + directions.row[entry]] < 0) {
                double scaled = directions.value[entry] * scaling.row[directions.row[entry]];
                response.add(directions.row[entry], scaled);
                size = Math.max(size, Math.abs(scaled));
            }
        }
        tableau.factors.solve(response, Tolerances.ZERO * size);
        for (int place = 0; place < tableau.rows; place++) {
            rates[place] = unscale(tableau.head[place], response.value[place]);
        }
        for (int entry = directions.start[column]; entry < directions.start[column + 1]; entry++) {
            int place = tableau.rowOf[tableau.columns + directions.row[entry]];
            if (place >= 0) {
                double sum = rates[place] + directions.value[entry];
                rates[place] = Math.abs(sum) > Tolerances.ZERO * Math.abs(directions.value[entry]) ? sum : 0;
            }
        }
    }

    /**
     * After an infeasible solve, writes the dual ray and returns its limit: all feasible shifts have {@code ray' shift
     * <= limit}, and the current ones do not.
     */
    public double ray(double[] ray) {
        for (int row = 0; row < tableau.rows; row++) {
            double entry = tableau.inverseRow.value[row];
            ray[row] = Math.abs(entry) > 1e-12 ? dual.raySign * entry * scaling.row[row] : 0;
        }
        return dual.rayLimit;
    }

    /** After an unbounded solve, returns a direction of the columns that stays feasible and lowers the objective. */
    public double[] direction() {
        double[] direction = new double[tableau.columns];
        for (int column = 0; column < tableau.columns; column++) {
            int row = tableau.rowOf[column];
            double rate = row >= 0 ? -tableau.pivotColumn.value[row] : column == primal.unboundedVariable ? 1 : 0;
            direction[column] = Math.abs(rate) > 1e-12 ? unscale(column, primal.unboundedSign * rate) : 0;
        }
        return direction;
    }

    private double unscale(int variable, double scaled) {
        return variable < tableau.columns
                ? scaled * scaling.column[variable]
                : scaled / scaling.row[variable - tableau.columns];
    }
}
