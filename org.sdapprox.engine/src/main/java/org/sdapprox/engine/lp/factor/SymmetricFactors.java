package org.sdapprox.engine.lp.factor;

import java.util.Arrays;
import java.util.Optional;
import org.sdapprox.engine.lp.SparseMatrix;

/**
 * The factors {@code L D L'} of sparse symmetric matrices of one pattern. They are quasi-definite: positive definite on
 * the nodes with a positive diagonal and negative definite on the rest, so that any order of pivots will do.
 */
public final class SymmetricFactors {
    /** Of the diagonal entry: a pivot that has cancelled to this is rounding, and its unknown is left at zero. */
    private static final double CANCELLED = 1e-15;

    private final int[] places;

    /** The upper triangle in the order of elimination, and where each given entry lies in it. */
    private final SparseMatrix upper;

    private final int[] slots;

    /** The elimination tree, and where each column of L starts. */
    private final int[] parent;

    private final int[] start;
    private final double[] inversePivots;
    private int[] rows = {};
    private double[] values = {};

    private SymmetricFactors(int size, int[] first, int[] second) {
        places = MinimumDegree.places(size, first, second);
        SparseMatrix.Builder pattern = new SparseMatrix.Builder();
        int[] low = new int[first.length];
        int[] high = new int[first.length];
        for (int entry = 0; entry < first.length; entry++) {
            low[entry] = Math.min(places[first[entry]], places[second[entry]]);
            high[entry] = Math.max(places[first[entry]], places[second[entry]]);
            pattern.add(low[entry], high[entry], 0);
        }
        upper = pattern.build(size, size);
        slots = new int[first.length];
        Arrays.setAll(slots, entry -> upper.find(low[entry], high[entry]));
        parent = new int[size];
        start = new int[size + 1];
        inversePivots = new double[size];
    }

    /** Takes both ends of each entry of one triangle, and returns nothing if factoring takes too many products. */
    public static Optional<SymmetricFactors> of(int size, int[] first, int[] second, double mostProducts) {
        SymmetricFactors factors = new SymmetricFactors(size, first, second);
        return factors.analyse(mostProducts) ? Optional.of(factors) : Optional.empty();
    }

    private boolean analyse(double mostProducts) {
        int size = parent.length;
        int[] seen = new int[size];
        double products = 0;
        Arrays.fill(parent, -1);
        for (int row = 0; row < size; row++) {
            seen[row] = row;
            for (int entry = upper.start[row]; entry < upper.start[row + 1]; entry++) {
                for (int node = upper.row[entry]; seen[node] != row; node = parent[node]) {
                    parent[node] = parent[node] < 0 ? row : parent[node];
                    seen[node] = row;
                    products += ++start[node + 1];
                }
            }
            if (products > mostProducts) {
                return false;
            }
        }
        for (int node = 0; node < size; node++) {
            start[node + 1] += start[node];
        }
        rows = new int[start[size]];
        values = new double[start[size]];
        return true;
    }

    /** Factors the matrix with these entries, row by row. Entries at one place add up. */
    public void factor(double[] entries) {
        int size = parent.length;
        double[] matrix = new double[upper.entries()];
        for (int entry = 0; entry < entries.length; entry++) {
            matrix[slots[entry]] += entries[entry];
        }
        int[] end = Arrays.copyOf(start, size);
        int[] seen = new int[size];
        int[] reached = new int[size];
        double[] work = new double[size];
        for (int row = 0; row < size; row++) {
            for (int entry = upper.start[row]; entry < upper.start[row + 1]; entry++) {
                work[upper.row[entry]] = matrix[entry];
            }
            double diagonal = work[row];
            double pivot = diagonal;
            work[row] = 0;
            for (int at = reach(row, seen, reached); at < size; at++) {
                int node = reached[at];
                double value = work[node];
                work[node] = 0;
                for (int entry = start[node]; entry < end[node]; entry++) {
                    work[rows[entry]] -= values[entry] * value;
                }
                rows[end[node]] = row;
                values[end[node]] = value * inversePivots[node];
                pivot -= value * values[end[node]++];
            }
            inversePivots[row] = pivot / diagonal > CANCELLED ? 1 / pivot : 0;
        }
    }

    /** Lists the columns of a row of L at the end of an array, children first, and returns where they begin. */
    private int reach(int row, int[] seen, int[] reached) {
        int top = reached.length;
        seen[row] = row;
        for (int entry = upper.start[row]; entry < upper.start[row + 1]; entry++) {
            int length = 0;
            for (int node = upper.row[entry]; seen[node] != row; node = parent[node]) {
                seen[node] = row;
                reached[length++] = node;
            }
            while (length > 0) {
                reached[--top] = reached[--length];
            }
        }
        return top;
    }

    /** Replaces a right-hand side by the solution. */
    public void solve(double[] side) {
        double[] work = new double[side.length];
        for (int node = 0; node < side.length; node++) {
            work[places[node]] = side[node];
        }
        for (int node = 0; node < side.length; node++) {
            for (int entry = start[node]; entry < start[node + 1]; entry++) {
                work[rows[entry]] -= values[entry] * work[node];
            }
        }
        for (int node = side.length - 1; node >= 0; node--) {
            double value = work[node] * inversePivots[node];
            for (int entry = start[node]; entry < start[node + 1]; entry++) {
                value -= values[entry] * work[rows[entry]];
            }
            work[node] = value;
        }
        Arrays.setAll(side, node -> work[places[node]]);
    }
}
