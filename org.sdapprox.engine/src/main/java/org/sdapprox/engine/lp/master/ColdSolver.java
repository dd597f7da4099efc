package org.sdapprox.engine.lp.master;

import java.util.Arrays;
import java.util.Optional;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;

/** Solves a quadratic program once, with ojAlgo, and passes on only an answer that it has checked. */
public final class ColdSolver {

    /** Stricter than the simplex method, so that a proposal never is what makes a decision infeasible. */
    private static final double FEASIBLE = 1e-11;

    /** Of the largest entry: what is added to the diagonal of a Hessian, so that a singular one is definite. */
    static final double RIDGE = 1e-8;

    static {
        // Without this, ojAlgo prints a notice on hardware that it has no profile for.
        System.setProperty("shut.up.ojAlgo", "true");
    }

    private ColdSolver() {}

    /**
     * Returns the point that ojAlgo calls optimal for {@code cost' x + x' hessian x / 2}, provided that it satisfies
     * all rows and bounds. The Hessian is positive semidefinite but for rounding, and the bounds are of about a given
     * size. An empty answer proves nothing about the program.
     */
    public static Optional<double[]> solve(LinearProgram program, double[][] hessian, double size) {
        double steepest =
                Arrays.stream(hessian).mapToDouble(Vectors::largest).max().orElse(0);
        LinearProgram scaled = new LinearProgram(
                program.matrix(),
                Vectors.times(1 / (size * steepest), program.cost()),
                Vectors.times(1 / size, program.lower()),
                Vectors.times(1 / size, program.upper()),
                Vectors.times(1 / size, program.rowLower()),
                Vectors.times(1 / size, program.rowUpper()));
        ExpressionsBasedModel model = model(scaled);
        Expression square = model.addExpression().weight(0.5);
        for (int row = 0; row < hessian.length; row++) {
            for (int column = 0; column < hessian.length; column++) {
                square.set(
                        model.getVariable(row),
                        model.getVariable(column),
                        hessian[row][column] / steepest + (row == column ? RIDGE : 0));
            }
        }
        return answer(model.minimise(), scaled.columns())
                .map(point -> ActiveSet.polish(scaled, hessian, steepest, point))
                .filter(point -> scaled.violation(point) <= FEASIBLE)
                .map(point -> Vectors.times(size, point));
    }

    private static Optional<double[]> answer(Optimisation.Result result, int columns) {
        double[] point = new double[columns];
        Arrays.setAll(point, result::doubleValue);
        return Optional.of(point).filter(unused -> result.getState().isOptimal());
    }

    static ExpressionsBasedModel model(LinearProgram program) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        // A count, unlike a clock, ends a cycling solve at the same point in every run.
        model.options.iterations_abort = 1000 + 20 * (program.rows() + program.columns());
        Expression[] rows = new Expression[program.rows()];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = model.addExpression();
            if (Double.isFinite(program.rowLower()[row])) {
                rows[row].lower(program.rowLower()[row]);
            }
            if (Double.isFinite(program.rowUpper()[row])) {
                rows[row].upper(program.rowUpper()[row]);
            }
        }
        SparseMatrix matrix = program.matrix();
        for (int column = 0; column < program.columns(); column++) {
            Variable variable = model.addVariable().weight(program.cost()[column]);
            if (Double.isFinite(program.lower()[column])) {
                variable.lower(program.lower()[column]);
            }
            if (Double.isFinite(program.upper()[column])) {
                variable.upper(program.upper()[column]);
            }
            for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                rows[matrix.row(entry)].set(variable, matrix.value(entry));
            }
        }
        return model;
    }
}
