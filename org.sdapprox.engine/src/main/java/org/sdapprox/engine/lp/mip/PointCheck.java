package org.sdapprox.engine.lp.mip;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.simplex.Simplex;

/** Holds the points of another solver to the engine's own tolerances. */
final class PointCheck {
    /** Of a row's terms: a hundredth of what a reported decision may break it by. */
    private static final double FEASIBLE = Tolerances.FEASIBLE / 100;

    /** Of the objective's terms: how far the other solver's own tolerances may have moved a value. */
    private static final double AGREEMENT = Tolerances.GAP / 4;

    private PointCheck() {}

    /** Returns a point with its integer columns rounded and, if need be, the others solved for; or nothing. */
    static Optional<double[]> repaired(LinearProgram program, boolean[] integer, double[] raw, ProgramSolver solver) {
        double[] lower = program.lower().clone();
        double[] upper = program.upper().clone();
        double[] point = new double[raw.length];
        double rounding = Tolerances.ROUNDING * Vectors.largest(raw);
        for (int column = 0; column < raw.length; column++) {
            double value = Math.abs(raw[column]) > rounding || integer[column] ? raw[column] : 0;
            point[column] = Math.max(lower[column], Math.min(upper[column], value));
            if (integer[column]) {
                point[column] = Math.rint(point[column]) + 0.0;
                lower[column] = point[column];
                upper[column] = point[column];
            }
        }
        if (holds(program, point)) {
            return Optional.of(point);
        }
        // This is needed after a stop too, and with the integers fixed it is brief.
        ProgramSolver.Result result = solver.solve(program.withBounds(lower, upper), () -> {});
        Arrays.setAll(point, column -> Math.max(lower[column], Math.min(upper[column], result.point()[column])));
        return Optional.of(point)
                .filter(solved -> result.status() == Simplex.Status.OPTIMAL && program.violation(solved) <= FEASIBLE);
    }

    /** Judges each row by the terms that it has at the point, so that a huge coefficient of a zero excuses nothing. */
    private static boolean holds(LinearProgram program, double[] point) {
        SparseMatrix matrix = program.matrix();
        double[] activity = matrix.times(point);
        double[] size = new double[activity.length];
        for (int column = 0; column < point.length; column++) {
            for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                size[matrix.row(entry)] += Math.abs(matrix.value(entry) * point[column]);
            }
        }
        return IntStream.range(0, size.length)
                .allMatch(row ->
                        Math.max(program.rowLower()[row] - activity[row], activity[row] - program.rowUpper()[row])
                                <= Tolerances.VALUE * size[row]);
    }

    /** Returns whether a repaired point is as good as was claimed, and no better than the claimed bound. */
    static boolean agrees(LinearProgram program, double[] repaired, double[] raw, double bound) {
        double size = IntStream.range(0, raw.length)
                .mapToDouble(column ->
                        Math.abs(program.cost()[column]) * (Math.abs(raw[column]) + Math.abs(repaired[column])))
                .sum();
        double slack = AGREEMENT * size + Tolerances.ROUNDING * Vectors.largest(program.cost());
        double objective = program.objective(repaired);
        return objective <= program.objective(raw) + slack && objective >= bound - slack;
    }
}
