package org.sdapprox.engine.random;

import java.util.List;

/** Factors covariance matrices, singular ones too, which the libraries' Cholesky decompositions refuse or reorder. */
final class Covariance {
    /** Of a correlation: what rounding in the data and in the elimination may leave behind. */
    private static final double TOLERANCE = 1e-10;

    private Covariance() {}

    /**
     * Returns L with {@code L L' = covariance}. Column k belongs to member k and is zero where the members eliminated
     * before it determine it. Each step eliminates the member that has the largest share of its variance
     * left, among those of the earliest stage; so no member depends on the column of a later one.
     */
    static double[][] root(double[][] covariance, List<String> names, int[] stages, String subject) {
        int size = covariance.length;
        double[] deviation = new double[size];
        for (int row = 0; row < size; row++) {
            if (!(covariance[row][row] >= 0 && Double.isFinite(covariance[row][row]))) {
                throw new IllegalArgumentException("the " + subject + " is not positive semidefinite: the variance of "
                        + names.get(row) + " is " + covariance[row][row]);
            }
            deviation[row] = Math.sqrt(covariance[row][row]);
        }
        double[][] rest = symmetricCopy(covariance, deviation, names, subject);
        double[][] root = new double[size][size];
        for (int pivot = freest(rest, deviation, stages); pivot >= 0; pivot = freest(rest, deviation, stages)) {
            double scale = Math.sqrt(rest[pivot][pivot]);
            for (int row = 0; row < size; row++) {
                boolean settled = (root[row][row] > 0 && row != pivot) || stages[row] < stages[pivot];
                root[row][pivot] = settled ? 0 : rest[row][pivot] / scale;
            }
            for (int row = 0; row < size; row++) {
                for (int column = 0; column < size; column++) {
                    rest[row][column] -= root[row][pivot] * root[column][pivot];
                }
            }
        }
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                if (!(Math.abs(rest[row][column]) <= 10 * TOLERANCE * deviation[row] * deviation[column])) {
                    throw new IllegalArgumentException(
                            "the " + subject + " is not positive semidefinite: the correlations of " + names.get(row)
                                    + " with the other members cannot all hold");
                }
            }
        }
        return root;
    }

    private static double[][] symmetricCopy(
            double[][] covariance, double[] deviation, List<String> names, String subject) {
        double[][] copy = new double[covariance.length][covariance.length];
        for (int row = 0; row < copy.length; row++) {
            for (int column = 0; column < copy.length; column++) {
                double difference = covariance[row][column] - covariance[column][row];
                if (!(Math.abs(difference) <= TOLERANCE * deviation[row] * deviation[column])) {
                    throw new AsymmetricCovarianceException(subject, names.get(row), names.get(column));
                }
                copy[row][column] = covariance[row][column] - difference / 2;
            }
        }
        return copy;
    }

    private static int freest(double[][] rest, double[] deviation, int[] stages) {
        int best = -1;
        double bestShare = TOLERANCE;
        for (int row = 0; row < rest.length; row++) {
            double share = rest[row][row] / (deviation[row] * deviation[row]);
            boolean better = (best >= 0 && stages[row] != stages[best])
                    ? stages[row] < stages[best] && share > TOLERANCE * (1 + TOLERANCE)
                    : share > bestShare * (1 + TOLERANCE);
            if (deviation[row] > 0 && better) {
                best = row;
                bestShare = share;
            }
        }
        return best;
    }
}
