package org.sdapprox.engine.scheme.probability;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sdapprox.engine.lp.GramSchmidt;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.recourse.geometry.Halfspace;

/**
 * A distribution's first two moments: a point is the mean plus the root times uncorrelated coordinates of variance 1.
 *
 * @param root of the covariance, with a column for each dimension in which the distribution varies
 */
record Whitening(double[] mean, SparseMatrix root) implements Serializable {
    /** Of a coordinate's deviation: the least that its predecessors must leave unexplained. */
    private static final double DEPENDENT = 1e-10;

    static Whitening of(RandomVector law) {
        double[] mean = law.mean();
        SparseMatrix.Builder root = new SparseMatrix.Builder();
        int columns = 0;
        for (ContinuousFactor factor : law.continuous()) {
            root.add(factor.coordinate(), columns++, factor.law().deviation());
        }
        for (FiniteFactor factor : law.finite()) {
            // Gram-Schmidt among the coordinates as functions of the outcome.
            List<double[]> units = new ArrayList<>();
            for (int index = 0; index < factor.width(); index++) {
                int coordinate = factor.coordinate(index);
                double[] whole = new double[factor.outcomes()];
                for (int outcome = 0; outcome < whole.length; outcome++) {
                    whole[outcome] =
                            Math.sqrt(factor.probability(outcome)) * (factor.value(outcome, index) - mean[coordinate]);
                }
                GramSchmidt.extend(units, whole, DEPENDENT);
                for (int unit = 0; unit < units.size(); unit++) {
                    root.add(coordinate, columns + unit, Vectors.dot(units.get(unit), whole));
                }
            }
            columns += units.size();
        }
        return new Whitening(mean, root.build(mean.length, columns));
    }

    /** Returns the standard deviation of each coordinate. */
    double[] deviations() {
        double[] variances = new double[mean.length];
        for (int entry = 0; entry < root.entries(); entry++) {
            variances[root.row(entry)] += Math.pow(root.value(entry), 2);
        }
        return Arrays.stream(variances).map(Math::sqrt).toArray();
    }

    /** Returns a halfspace of points in the uncorrelated coordinates. */
    Halfspace restrict(Halfspace side) {
        double[] normal = new double[root.columns()];
        Arrays.setAll(normal, column -> root.dot(column, side.normal()));
        return new Halfspace(normal, -side.excess(mean));
    }

    /** Returns the point at some uncorrelated coordinates. */
    double[] point(double[] coordinates) {
        double[] point = mean.clone();
        for (int column = 0; column < coordinates.length; column++) {
            root.addColumn(column, coordinates[column], point);
        }
        return point;
    }
}
