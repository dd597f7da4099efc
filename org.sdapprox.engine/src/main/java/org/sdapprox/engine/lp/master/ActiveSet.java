package org.sdapprox.engine.lp.master;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;

/**
 * Sharpens a solver's answer to a quadratic program, which is good to some eight digits of the box, by solving the
 * equations of the rows and bounds that hold with equality there. Newton's last steps are far shorter than that.
 */
final class ActiveSet {

    /** Of a row's length: about the accuracy of ojAlgo's quadratic solver. */
    private static final double ACTIVE = 1e-8;

    private ActiveSet() {}

    /** Takes a program in units of its box, and a Hessian that is to be divided by its largest entry. */
    static double[] polish(LinearProgram program, double[][] hessian, double steepest, double[] rough) {
        int size = rough.length;
        List<double[]> normals = new ArrayList<>();
        List<Double> levels = new ArrayList<>();
        SparseMatrix byRows = program.matrix().transpose();
        for (int index = 0; index < size + program.rows(); index++) {
            double[] normal = new double[size];
            if (index < size) {
                normal[index] = 1;
            } else {
                byRows.addColumn(index - size, 1, normal);
            }
            double lower = index < size ? program.lower()[index] : program.rowLower()[index - size];
            double upper = index < size ? program.upper()[index] : program.rowUpper()[index - size];
            double activity = Vectors.dot(normal, rough);
            double nearest = activity - lower < upper - activity ? lower : upper;
            double length = Vectors.norm(normal);
            if (length > 0 && Math.abs(activity - nearest) <= ACTIVE * length) {
                normals.add(Vectors.times(1 / length, normal));
                levels.add(nearest / length);
            }
        }
        // The point on the active constraints that is nearest to the origin, and the directions along them.
        List<double[]> frame = new ArrayList<>();
        double[] point = new double[size];
        for (int index = 0; index < normals.size(); index++) {
            if (extend(frame, normals.get(index))) {
                double[] unit = frame.get(frame.size() - 1);
                double missing = levels.get(index) - Vectors.dot(normals.get(index), point);
                Vectors.add(missing / Vectors.dot(normals.get(index), unit), unit, point);
            }
        }
        int fixed = frame.size();
        for (int index = 0; index < size; index++) {
            extend(frame, MatrixUtils.createRealIdentityMatrix(size).getRow(index));
        }
        descend(program.cost(), hessian, steepest, frame.subList(fixed, frame.size()), point);
        return program.violation(point) <= program.violation(rough) + 1e-12 ? point : rough;
    }

    private static boolean extend(List<double[]> frame, double[] unit) {
        double[] rest = unit.clone();
        for (int pass = 0; pass < 2; pass++) {
            frame.forEach(earlier -> Vectors.add(-Vectors.dot(earlier, rest), earlier, rest));
        }
        return Vectors.norm(rest) > 1e-7 && frame.add(Vectors.times(1 / Vectors.norm(rest), rest));
    }

    /** Moves a point to the minimum along some orthonormal directions. */
    private static void descend(
            double[] cost, double[][] hessian, double steepest, List<double[]> free, double[] point) {
        if (free.isEmpty()) {
            return;
        }
        double[][] reduced = new double[free.size()][free.size()];
        double[] slope = new double[free.size()];
        for (int row = 0; row < slope.length; row++) {
            double[] curved = Vectors.times(ColdSolver.RIDGE, free.get(row));
            for (int index = 0; index < point.length; index++) {
                Vectors.add(free.get(row)[index] / steepest, hessian[index], curved);
            }
            slope[row] = Vectors.dot(cost, free.get(row)) + Vectors.dot(curved, point);
            for (int column = 0; column < slope.length; column++) {
                reduced[row][column] = Vectors.dot(curved, free.get(column));
            }
        }
        double[] step = new SingularValueDecomposition(MatrixUtils.createRealMatrix(reduced))
                .getSolver()
                .solve(new ArrayRealVector(slope))
                .toArray();
        for (int row = 0; row < step.length; row++) {
            Vectors.add(-step[row], free.get(row), point);
        }
    }
}
