package org.sdapprox.engine.lp.master;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.factor.SymmetricFactors;

/**
 * The linear equations of a step of {@link InteriorPoint}. Their nodes are the region's columns and then its rows. A
 * term couples only the columns that it reads, so a few long rows or shared columns add only a border to the factors.
 */
final class InteriorSystem {
    /** Some tenths of a second. A solve factors dozens of times, and beyond this the simplex method may be quicker. */
    private static final double MOST_PRODUCTS = 2e8;

    /** Of a row's pivot after its columns: keeps dependent equations solvable, and the next step makes up for it. */
    private static final double REGULARISATION = 1e-14;

    final SparseMatrix hessian;

    private final LinearProgram region;
    private final List<TermPlanes> terms;
    private final SymmetricFactors factors;

    /** The diagonal, the region's matrix, a triangle for each term and one of the Hessian. */
    private final double[] entries;

    private InteriorSystem(
            LinearProgram region, List<TermPlanes> terms, SparseMatrix hessian, SymmetricFactors factors, int size) {
        this.hessian = hessian;
        this.region = region;
        this.terms = terms;
        this.factors = factors;
        entries = new double[size];
    }

    /** Returns the equations, unless their factors would be too dense. */
    static Optional<InteriorSystem> of(LinearProgram region, List<TermPlanes> terms, SparseMatrix hessian) {
        if (terms.stream()
                        .mapToDouble(term -> Math.pow(term.columns.length, 2) * term.count)
                        .sum()
                > MOST_PRODUCTS) {
            return Optional.empty();
        }
        SparseMatrix matrix = region.matrix();
        int nodes = region.columns() + region.rows();
        int size = nodes
                + matrix.entries()
                + (hessian.entries() + hessian.columns()) / 2
                + terms.stream()
                        .mapToInt(term -> term.columns.length * (term.columns.length + 1) / 2)
                        .sum();
        int[] first = new int[size];
        int[] second = new int[size];
        Arrays.setAll(first, entry -> entry < nodes ? entry : 0);
        Arrays.setAll(second, entry -> first[entry]);
        int next = nodes;
        for (int column = 0; column < region.columns(); column++) {
            for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                first[next] = column;
                second[next++] = region.columns() + matrix.row(entry);
            }
        }
        for (TermPlanes term : terms) {
            for (int column = 0; column < term.columns.length; column++) {
                for (int other = 0; other <= column; other++) {
                    first[next] = term.columns[column];
                    second[next++] = term.columns[other];
                }
            }
        }
        for (int column = 0; column < hessian.columns(); column++) {
            for (int entry = hessian.start(column); entry < hessian.start(column + 1); entry++) {
                if (hessian.row(entry) <= column) {
                    first[next] = column;
                    second[next++] = hessian.row(entry);
                }
            }
        }
        return SymmetricFactors.of(nodes, first, second, MOST_PRODUCTS)
                .map(factors -> new InteriorSystem(region, terms, hessian, factors, size));
    }

    /** Takes the weights of the planes, and that of each node's bounds, which is infinite where they are equal. */
    void factor(double[] planeWeights, double[] nodeWeights) {
        SparseMatrix matrix = region.matrix();
        int columns = region.columns();
        double[] diagonal = Arrays.copyOf(nodeWeights, columns);
        int next = nodeWeights.length + matrix.entries();
        for (TermPlanes term : terms) {
            int at = next - 1;
            next = term.weigh(planeWeights, entries, next);
            for (int column = 0; column < term.columns.length; column++) {
                at += column + 1;
                diagonal[term.columns[column]] += entries[at];
            }
        }
        for (int column = 0; column < columns; column++) {
            for (int entry = hessian.start(column); entry < hessian.start(column + 1); entry++) {
                if (hessian.row(entry) <= column) {
                    entries[next++] = hessian.value(entry);
                    diagonal[column] += hessian.row(entry) == column ? hessian.value(entry) : 0;
                }
            }
        }
        for (int node = 0; node < nodeWeights.length; node++) {
            entries[node] = node < columns ? nodeWeights[node] : -1 / nodeWeights[node];
        }
        for (int column = 0; column < columns; column++) {
            for (int entry = matrix.start(column); entry < matrix.start(column + 1); entry++) {
                double value = matrix.value(entry);
                entries[nodeWeights.length + entry] = -value;
                entries[columns + matrix.row(entry)] -= REGULARISATION * value * value / diagonal[column];
            }
        }
        factors.factor(entries);
    }

    /** Replaces a right-hand side by the step of the columns, followed by that of the rows' duals. */
    void solve(double[] side) {
        factors.solve(side);
    }
}
