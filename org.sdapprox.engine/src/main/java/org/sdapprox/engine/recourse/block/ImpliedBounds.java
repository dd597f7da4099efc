package org.sdapprox.engine.recourse.block;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.random.FiniteFactor;

/**
 * The bounds {@code y <= u(point) x} on recourse variables that an integer decision x switches off, as a closed plant
 * ships nothing to a customer and an open one no more than the demand u. They change no optimum at integer decisions.
 * At fractional ones they raise the recourse, and with it the Benders cuts, often from useless to nearly tight.
 */
public final class ImpliedBounds implements Serializable {
    /** No bounds at all. */
    public static final ImpliedBounds NONE = new ImpliedBounds(List.of(), new double[0]);

    private static final long serialVersionUID = 1L;

    /** Here u is {@code (side + shift of the row) / coefficient}, or the side alone if the row is -1. */
    private record Bound(int column, int decision, int row, double side, double coefficient) implements Serializable {
        double at(double[] shifts) {
            return Math.max(0, (side + (row < 0 ? 0 : shifts[row])) / coefficient);
        }
    }

    private final List<Bound> bounds;
    private final double[] decisions;

    private ImpliedBounds(List<Bound> bounds, double[] decisions) {
        this.bounds = bounds;
        this.decisions = decisions;
    }

    /** Finds the bounds of a block, given which of its decisions are integer and not negative. */
    static ImpliedBounds of(Block block, IntPredicate counts) {
        if (!block.data.randomCoefficients().isEmpty()) {
            return NONE;
        }
        Rows rows = new Rows(block);
        List<Bound> bounds = new ArrayList<>();
        SparseMatrix matrix = block.program().matrix();
        for (int column = 0; column < matrix.columns(); column++) {
            int own = column;
            IntStream.range(matrix.start(column), matrix.start(column + 1))
                    .filter(entry -> matrix.value(entry) != 0)
                    .map(entry -> rows.switchOf(matrix.row(entry)))
                    .filter(decision -> decision >= 0 && counts.test(decision))
                    .findFirst()
                    .ifPresent(decision -> rows.bound(own, decision).ifPresent(bounds::add));
        }
        return new ImpliedBounds(List.copyOf(bounds), new double[0]);
    }

    /** Returns whether there are none. */
    public boolean isEmpty() {
        return bounds.isEmpty();
    }

    /** Returns the bounds at the block's decisions. */
    ImpliedBounds at(double[] own) {
        return isEmpty() ? this : new ImpliedBounds(bounds, own);
    }

    void impose(Simplex simplex, LinearProgram program, double[] shifts) {
        for (Bound bound : bounds) {
            simplex.setBounds(bound.column, 0, Math.min(program.upper()[bound.column], limit(bound, shifts)));
        }
    }

    void lift(Simplex simplex, LinearProgram program) {
        bounds.forEach(bound -> simplex.setBounds(bound.column, 0, program.upper()[bound.column]));
    }

    /** Writes the derivative of an optimum under the bounds by the decisions, as far as it comes from them. */
    void slopes(Simplex simplex, LinearProgram program, double[] shifts, double[] slopes) {
        Arrays.fill(slopes, 0);
        for (Bound bound : bounds) {
            if (limit(bound, shifts) <= program.upper()[bound.column] && bound.at(shifts) < FiniteFactor.NO_LIMIT / 2) {
                slopes[bound.decision] += Math.min(0, simplex.reducedCost(bound.column)) * bound.at(shifts);
            }
        }
    }

    private double limit(Bound bound, double[] shifts) {
        double most = FiniteFactor.limit(bound.at(shifts));
        return Double.isFinite(most) ? most * Math.max(0, decisions[bound.decision]) : most;
    }

    /** What each row of a block says of its variables. */
    private static final class Rows {
        private static final int NO_DECISION = -1;
        private static final int SEVERAL = -2;

        private final Block block;
        private final LinearProgram program;

        /** The sign of all the row's coefficients; 0 if they differ, or if a variable may be negative. */
        private final double[] signs;

        private final int[] decisionOf;
        private final boolean[] random;

        Rows(Block block) {
            this.block = block;
            program = block.program();
            SparseMatrix byRows = program.matrix().transpose();
            signs = IntStream.range(0, program.rows())
                    .mapToDouble(row -> sign(byRows, row))
                    .toArray();
            decisionOf = new int[program.rows()];
            Arrays.fill(decisionOf, NO_DECISION);
            SparseMatrix technology = block.data.technology();
            for (int decision = 0; decision < technology.columns(); decision++) {
                for (int entry = technology.start(decision); entry < technology.start(decision + 1); entry++) {
                    note(technology.row(entry), decision);
                }
            }
            block.data.randomTechnology().forEach(entry -> note(entry.row(), entry.column()));
            random = new boolean[program.rows()];
            SparseMatrix shifts = block.data.randomShifts();
            IntStream.range(0, shifts.entries()).forEach(entry -> random[shifts.row(entry)] = true);
        }

        private double sign(SparseMatrix byRows, int row) {
            double[] distinct = IntStream.range(byRows.start(row), byRows.start(row + 1))
                    .filter(entry -> byRows.value(entry) != 0)
                    .mapToDouble(
                            entry -> program.lower()[byRows.row(entry)] >= 0 ? Math.signum(byRows.value(entry)) : 0)
                    .distinct()
                    .toArray();
            return distinct.length == 1 ? distinct[0] : 0;
        }

        private void note(int row, int decision) {
            decisionOf[row] = decisionOf[row] == NO_DECISION || decisionOf[row] == decision ? decision : SEVERAL;
        }

        /** Returns the side that keeps the row's variables from growing, given the sign of a coefficient. */
        private double ceiling(int row, double sign) {
            return sign > 0 ? program.rowUpper()[row] : program.rowLower()[row];
        }

        /** Returns the decision at whose zero the row forces all its variables to zero, or a negative number. */
        int switchOf(int row) {
            return signs[row] != 0 && !random[row] && ceiling(row, signs[row]) == 0 ? decisionOf[row] : NO_DECISION;
        }

        /** Finds a row that caps a variable, or the only row that needs it and that it could satisfy alone. */
        Optional<Bound> bound(int column, int decision) {
            if (program.lower()[column] != 0) {
                return Optional.empty();
            }
            SparseMatrix matrix = program.matrix();
            List<Bound> needs = new ArrayList<>();
            for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                int row = matrix.row(entry);
                double value = matrix.value(entry);
                if (value != 0 && isPlain(row) && Double.isFinite(ceiling(row, value))) {
                    return Optional.of(new Bound(column, decision, row, ceiling(row, value), value));
                }
                if (value != 0 && Double.isFinite(ceiling(row, -value))) {
                    needs.add(new Bound(column, decision, row, ceiling(row, -value), value));
                }
            }
            if (needs.size() == 1 && isPlain(needs.get(0).row) && neverPays(column)) {
                return Optional.of(needs.get(0));
            }
            return Optional.of(new Bound(column, decision, -1, program.upper()[column], 1))
                    .filter(own -> Double.isFinite(own.side));
        }

        private boolean isPlain(int row) {
            return signs[row] != 0 && decisionOf[row] == NO_DECISION;
        }

        /** An integer variable might have to overshoot its row. */
        private boolean neverPays(int column) {
            return program.cost()[column] >= 0
                    && !block.names().column(column).integer()
                    && !block.names().column(column).cost().isRandom();
        }
    }
}
