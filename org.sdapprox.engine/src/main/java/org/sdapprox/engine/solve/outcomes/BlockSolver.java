package org.sdapprox.engine.solve.outcomes;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.mip.IntegerOptimum;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.InfeasibleRecourse;
import org.sdapprox.engine.recourse.block.IntegerPointSolver;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Subproblem;

/**
 * Solves one block at one outcome after another, and gives its cells. Among several optimal continuous recourses it
 * takes the one that the regions of the bases have too. One thread uses and closes it.
 */
final class BlockSolver implements AutoCloseable {
    /** Of the simplex method's tolerance: what still counts as on a bound, so that a sample seldom does by chance. */
    private static final double ON_BOUND = 1e-3;

    private final PointSolver solver;
    private final Optional<IntegerPointSolver> integers;
    private final Block block;
    private final int columns;
    private final byte[] states;
    private final Map<Integer, Ties.Probe> probes = new LinkedHashMap<>();
    private final int mostProbes;
    private boolean proven = true;

    BlockSolver(SecondStage stage, int number) {
        Subproblem subproblem = stage.subproblem(number);
        block = subproblem.block();
        solver = subproblem.open();
        integers = block.hasIntegers()
                ? Optional.of(new IntegerPointSolver(subproblem, stage.programs, stage.workers))
                : Optional.empty();
        columns = block.program().columns();
        states = new byte[columns + block.rows()];
        mostProbes = Ties.mostProbes(stage, number);
    }

    PointSolver continuous() {
        return solver;
    }

    /** Returns the points so far at which the solution may not be unique, by a code of their kind. */
    Map<Integer, Ties.Probe> probes() {
        return probes;
    }

    /** Returns whether every integer recourse so far is known to be optimal. */
    boolean isProven() {
        return proven;
    }

    /** Returns the optimal value at a point of the block, or infinity if there is no feasible recourse. */
    double value(double[] point) {
        try {
            return integers.isPresent()
                    ? integers.get().solve(point, Tolerances.EXACT_GAP).upper()
                    : solver.solve(point);
        } catch (InfeasibleRecourse none) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** Writes the block's cells from a place on, and returns whether there is a feasible recourse. */
    boolean solve(double[] point, double[] cells, int start) {
        if (integers.isPresent()) {
            return solveIntegers(integers.get(), point, cells, start);
        }
        double value = value(point);
        if (!Double.isFinite(value)) {
            return false;
        }
        if (inspect(point)) {
            solver.solveCanonically(point);
        }
        for (int column = 0; column < columns; column++) {
            cells[start + column] = settled(column, solver.simplex().value(column));
        }
        System.arraycopy(solver.duals(), 0, cells, start + columns, block.rows());
        cells[start + states.length] = value;
        return true;
    }

    private boolean solveIntegers(IntegerPointSolver search, double[] point, double[] cells, int start) {
        double[] best = new double[columns];
        IntegerOptimum optimum =
                search.solve(point, Tolerances.EXACT_GAP, found -> System.arraycopy(found, 0, best, 0, columns));
        if (!Double.isFinite(optimum.upper())) {
            proven &= optimum.lower() == Double.POSITIVE_INFINITY;
            return false;
        }
        proven &= optimum.upper() - optimum.lower() <= Tolerances.GAP * (1 + Math.abs(optimum.upper()));
        double rounding = Tolerances.VALUE * Vectors.largest(best);
        for (int column = 0; column < columns; column++) {
            best[column] = block.names().column(column).integer()
                    ? Math.rint(best[column]) + 0.0
                    : onBound(column, best[column], Math.max(rounding, tolerance(column)));
        }
        if (probes.size() < mostProbes) {
            int pattern = Arrays.hashCode(Arrays.stream(best).map(Math::signum).toArray());
            probes.putIfAbsent(pattern, new Ties.Probe(point.clone(), best, new byte[0]));
        }
        System.arraycopy(best, 0, cells, start, columns);
        cells[start + states.length] = optimum.upper();
        return true;
    }

    /** Returns a variable's value, or the bound from which it differs only by rounding. */
    double settled(int column, double value) {
        return onBound(column, value, tolerance(column));
    }

    private double onBound(int column, double value, double tolerance) {
        double lower = block.program().lower()[column];
        double upper = block.program().upper()[column];
        return value <= lower + tolerance
                ? lower
                : value >= upper - tolerance ? upper : Math.abs(value) <= tolerance ? 0 : value;
    }

    private double tolerance(int variable) {
        return solver.simplex().tolerance(variable);
    }

    /** Keeps the point of the last solve as a probe if it is degenerate, and returns whether the recourse may tie. */
    boolean inspect(double[] point) {
        Simplex simplex = solver.simplex();
        LinearProgram program = block.program();
        int unpriced = 0;
        for (int variable = 0; variable < states.length; variable++) {
            int row = variable - columns;
            double value = row < 0 ? simplex.value(variable) : -simplex.value(variable);
            double lower = row < 0 ? program.lower()[variable] : program.rowLower()[row];
            double upper = row < 0 ? program.upper()[variable] : program.rowUpper()[row];
            double price = row < 0 ? simplex.reducedCost(variable) : solver.duals()[row];
            boolean held = price != 0 || lower == upper;
            double near = ON_BOUND * tolerance(variable);
            states[variable] = (byte) ((value <= lower + near ? Ties.AT_LOWER : 0)
                    | (value >= upper - near ? Ties.AT_UPPER : 0)
                    | (held ? Ties.HELD : 0));
            unpriced += held ? 0 : 1;
        }
        boolean degenerate = false;
        for (int place = 0; place < block.rows(); place++) {
            int state = states[simplex.basicVariable(place)];
            unpriced -= (state & Ties.HELD) == 0 ? 1 : 0;
            degenerate |= (state & (Ties.AT_LOWER | Ties.AT_UPPER)) != 0;
        }
        if ((unpriced > 0 || degenerate) && probes.size() < mostProbes) {
            probes.computeIfAbsent(
                    Arrays.hashCode(states),
                    code -> new Ties.Probe(point.clone(), solver.duals().clone(), states.clone()));
        }
        return unpriced > 0;
    }

    @Override
    public void close() {
        solver.close();
    }
}
