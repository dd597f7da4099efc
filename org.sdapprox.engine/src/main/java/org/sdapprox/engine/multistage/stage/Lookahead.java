package org.sdapprox.engine.multistage.stage;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.sdapprox.engine.lp.LinearProgram;

/**
 * Copies of the next few stages with every value at its mean, as a part of each stage's program. Their cost is below
 * the cost to go where the stages are independent and only their rows' shifts are random (Jensen). It has all the kinks
 * that cuts would need thousands of iterations to find among many states. Nobody changes the arrays.
 *
 * @param depth the number of copies
 * @param means the mean of each stage's values
 * @param planes for each stage but the last, the height and then the slopes of a cut, which stands for what follows it
 */
public record Lookahead(int depth, List<double[]> means, List<double[]> planes) {
    /** Returns a stage's program with the copies, and a last row that keeps their cost below the cost to go. */
    LinearProgram program(Lattice lattice, int number) {
        StageProgram stage = lattice.program(number);
        LinearProgram.Builder builder = new LinearProgram.Builder().copy(stage.program());
        int last = Math.min(lattice.stages(), number + depth);
        int row = IntStream.rangeClosed(number, last)
                .map(own -> lattice.program(own).program().rows())
                .sum();
        int[] states = stage.stateColumns();
        for (int next = number + 1; next <= last; next++) {
            states = append(builder, lattice.program(next), means.get(next - 1), states, OptionalInt.of(row));
        }
        double[] plane = last < lattice.stages() ? planes.get(last - 1) : new double[1];
        builder.row(plane[0], Double.POSITIVE_INFINITY);
        for (int state = 0; state < states.length; state++) {
            builder.entry(row, states[state], -plane[1 + state]);
        }
        return builder.build();
    }

    /**
     * Adds a stage's rows and columns at some values, and returns the columns of the states that it hands on.
     *
     * @param states the columns of the states that it takes
     * @param charged a row from which to subtract its costs; without one they are in the objective
     */
    public static int[] append(
            LinearProgram.Builder builder, StageProgram stage, double[] values, int[] states, OptionalInt charged) {
        LinearProgram own = stage.program();
        double[] sides = shifts(stage, values, new double[states.length], 1);
        int[] rows = new int[own.rows()];
        Arrays.setAll(rows, row -> builder.row(own.rowLower()[row] + sides[row], own.rowUpper()[row] + sides[row]));
        int[] columns = new int[own.columns()];
        for (int column = 0; column < columns.length; column++) {
            double cost = own.cost()[column];
            columns[column] = builder.column(charged.isPresent() ? 0 : cost, own.lower()[column], own.upper()[column]);
            if (charged.isPresent() && cost != 0) {
                builder.entry(charged.getAsInt(), columns[column], -cost);
            }
            for (int entry = own.matrix().start(column); entry < own.matrix().start(column + 1); entry++) {
                builder.entry(
                        rows[own.matrix().row(entry)],
                        columns[column],
                        own.matrix().value(entry));
            }
        }
        for (int state = 0; state < states.length; state++) {
            double[] unit = new double[states.length];
            unit[state] = 1;
            double[] rates = shifts(stage, values, unit, 0);
            for (int row = 0; row < rates.length; row++) {
                if (rates[row] != 0) {
                    builder.entry(rows[row], states[state], -rates[row]);
                }
            }
        }
        return IntStream.of(stage.stateColumns()).map(column -> columns[column]).toArray();
    }

    private static double[] shifts(StageProgram stage, double[] values, double[] state, double sides) {
        double[] shifts = new double[stage.program().rows()];
        stage.data().shift(values, 1, state, sides, shifts, new double[shifts.length]);
        return shifts;
    }
}
