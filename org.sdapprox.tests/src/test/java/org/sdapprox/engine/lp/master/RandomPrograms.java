package org.sdapprox.engine.lp.master;

import java.util.Random;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;

/** Seeded linear programs with small whole numbers, so that ties and degenerate vertices are common. */
final class RandomPrograms {
    static final double INFINITY = Double.POSITIVE_INFINITY;

    private RandomPrograms() {}

    /** A program with all kinds of bounds; it may be made feasible around a point, and bounded by dual values. */
    static LinearProgram of(Random random, int rows, int columns, boolean feasible, boolean bounded) {
        LinearProgram.Builder builder = new LinearProgram.Builder();
        double[] duals = new double[rows];
        int[] kinds = new int[rows];
        for (int row = 0; row < rows; row++) {
            kinds[row] = random.nextInt(4);
            duals[row] = kinds[row] == 0 ? random.nextInt(3) : kinds[row] == 1 ? -random.nextInt(3) : whole(random, 2);
        }
        double[] activity = new double[rows];
        double density = Math.min(0.6, 4.0 / rows);
        for (int column = 0; column < columns; column++) {
            double value = whole(random, 3);
            double cost = 0;
            for (int row = 0; row < rows; row++) {
                double entry = random.nextDouble() < density ? whole(random, 4) : 0;
                if (entry != 0) {
                    builder.entry(row, column, entry);
                    activity[row] += entry * value;
                    cost += entry * duals[row];
                }
            }
            double lower = value - random.nextInt(2);
            double upper = value + random.nextInt(3);
            double extra = random.nextInt(3);
            double noise = bounded ? 0 : whole(random, 2);
            switch (random.nextInt(8)) {
                case 0 -> builder.column(cost + noise, -INFINITY, INFINITY);
                case 1 -> builder.column(cost + noise - extra, -INFINITY, upper);
                case 2, 3, 4 -> builder.column(cost + whole(random, 3), lower, upper);
                default -> builder.column(cost + noise + extra, lower, INFINITY);
            }
        }
        for (int row = 0; row < rows; row++) {
            double level = activity[row] + (feasible ? 0 : whole(random, 12));
            switch (kinds[row]) {
                case 0 -> builder.row(level - random.nextInt(2), INFINITY);
                case 1 -> builder.row(-INFINITY, level + random.nextInt(2));
                case 2 -> builder.row(level, level);
                default -> builder.row(level - random.nextInt(2), level + random.nextInt(3));
            }
        }
        return builder.build();
    }

    /** The same program with each row and column in its own unit; the optimal value is unchanged. */
    static LinearProgram inOtherUnits(LinearProgram program, Random random, double decades) {
        LinearProgram.Builder builder = new LinearProgram.Builder();
        double[] units = new double[program.rows()];
        for (int row = 0; row < units.length; row++) {
            units[row] = Math.pow(10, decades * (2 * random.nextDouble() - 1));
            builder.row(program.rowLower()[row] * units[row], program.rowUpper()[row] * units[row]);
        }
        SparseMatrix matrix = program.matrix();
        for (int column = 0; column < program.columns(); column++) {
            double unit = Math.pow(10, decades * (2 * random.nextDouble() - 1));
            builder.column(
                    program.cost()[column] * unit, program.lower()[column] / unit, program.upper()[column] / unit);
            for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                builder.entry(matrix.row(entry), column, matrix.value(entry) * unit * units[matrix.row(entry)]);
            }
        }
        return builder.build();
    }

    static LinearProgram shifted(LinearProgram program, double[] shifts) {
        double[] lower = program.rowLower().clone();
        double[] upper = program.rowUpper().clone();
        Vectors.add(1, shifts, lower);
        Vectors.add(1, shifts, upper);
        return new LinearProgram(program.matrix(), program.cost(), program.lower(), program.upper(), lower, upper);
    }

    static int whole(Random random, int most) {
        return random.nextInt(2 * most + 1) - most;
    }
}
