package org.sdapprox.engine.lp.factor;

import java.util.Arrays;
import org.sdapprox.engine.lp.SparseMatrix;

/** Gaussian elimination of a basis that keeps it sparse: Markowitz's pivot rule under a stability threshold. */
final class Markowitz {

    /** In a scaled matrix, a smaller pivot is taken for a dependent column. */
    static final double SMALLEST_PIVOT = 1e-11;

    /** Of its line's largest entry: the customary balance between a stable pivot and sparse factors. */
    static final double THRESHOLD = 0.1;

    /** Searching more lines for a pivot seldom finds less fill. */
    private static final int CANDIDATES = 4;

    private final int size;
    private final SparseLines columns;
    private final SparseLines rowPatterns;
    private final SparseLines finished;
    private final CountLists columnsByCount;
    private final CountLists rowsByCount;
    private final int[] variableOfRow;
    private final boolean[] pivoted;
    private final int[] placeInColumn;
    private int bestRow;
    private int bestColumn;
    private long bestMerit;

    Markowitz(int size) {
        this.size = size;
        columns = new SparseLines(size);
        rowPatterns = new SparseLines(size);
        finished = new SparseLines(size);
        columnsByCount = new CountLists(size);
        rowsByCount = new CountLists(size);
        variableOfRow = new int[size];
        pivoted = new boolean[size];
        placeInColumn = new int[size];
        Arrays.fill(placeInColumn, -1);
    }

    /**
     * Factors the basis whose variables are listed in {@code head}, and reorders the list so that each variable stands
     * at its pivot row. Variables from {@code matrix.columns()} on are the unit columns of the rows.
     *
     * @return false if the basis was singular; dependent columns in the list have then given way to unit columns
     */
    boolean factor(SparseMatrix matrix, int[] head, Triangle lower, Triangle upper) {
        lower.clear();
        upper.clear();
        int remaining = load(matrix, head, lower, upper);
        while (remaining > 0 && search()) {
            variableOfRow[bestRow] = head[bestColumn];
            eliminate(bestRow, bestColumn, lower, upper);
            remaining--;
        }
        for (int row = 0; row < size; row++) {
            head[row] = pivoted[row] ? variableOfRow[row] : matrix.columns() + row;
        }

        lower.rows.transposeOf(lower.columns);
        upper.rows.transposeOf(upper.columns);
        return remaining == 0;
    }

    /** Pivots on the unit columns at once, and returns the order of the matrix that is left. */
    private int load(SparseMatrix matrix, int[] head, Triangle lower, Triangle upper) {
        Arrays.fill(pivoted, false);
        columns.clear();
        rowPatterns.clear();
        finished.clear();
        columnsByCount.clear();
        rowsByCount.clear();
        int remaining = size;
        for (int variable : head) {
            if (variable >= matrix.columns()) {
                int row = variable - matrix.columns();
                variableOfRow[row] = variable;
                accept(row, 1, lower, upper);
                remaining--;
            }
        }
        for (int column = 0; column < size; column++) {
            if (head[column] < matrix.columns()) {
                for (int entry = matrix.start[head[column]]; entry < matrix.start[head[column] + 1]; entry++) {
                    int row = matrix.row[entry];
                    if (pivoted[row]) {
                        finished.add(column, row, matrix.value[entry]);
                    } else {
                        columns.add(column, row, matrix.value[entry]);
                        rowPatterns.add(row, column, 0);
                    }
                }
                columnsByCount.insert(column, columns.length[column]);
            }
        }
        for (int row = 0; row < size; row++) {
            if (!pivoted[row]) {
                rowsByCount.insert(row, rowPatterns.length[row]);
            }
        }
        return remaining;
    }

    private void accept(int row, double pivot, Triangle lower, Triangle upper) {
        pivoted[row] = true;
        lower.append(row);
        upper.append(row);
        upper.inverseDiagonal[row] = 1 / pivot;
    }

    private boolean search() {
        bestMerit = Long.MAX_VALUE;
        int searched = 0;
        for (int count = 1; count <= size; count++) {
            long goodEnough = (long) (count - 1) * (count - 1);
            for (int column = columnsByCount.first[count]; column >= 0; column = columnsByCount.next[column]) {
                double least = leastPivot(column);
                for (int at = 0; at < count; at++) {
                    consider(columns.index[column][at], column, columns.value[column][at], least);
                }
                if (bestMerit <= goodEnough || (++searched >= CANDIDATES && bestMerit < Long.MAX_VALUE)) {
                    return true;
                }
            }
            for (int row = rowsByCount.first[count]; row >= 0; row = rowsByCount.next[row]) {
                for (int at = 0; at < count; at++) {
                    int column = rowPatterns.index[row][at];
                    consider(row, column, columns.value[column][columns.find(column, row)], leastPivot(column));
                }
                if (bestMerit <= goodEnough || (++searched >= CANDIDATES && bestMerit < Long.MAX_VALUE)) {
                    return true;
                }
            }
        }
        return bestMerit < Long.MAX_VALUE;
    }

    private double leastPivot(int column) {
        double largest = 0;
        double[] values = columns.value[column];
        for (int at = 0; at < columns.length[column]; at++) {
            double magnitude = Math.abs(values[at]);
            largest = magnitude > largest ? magnitude : largest;
        }
        return Math.max(SMALLEST_PIVOT, THRESHOLD * largest);
    }

    private void consider(int row, int column, double value, double least) {
        long merit = (long) (rowPatterns.length[row] - 1) * (columns.length[column] - 1);
        if (merit < bestMerit && Math.abs(value) >= least) {
            bestMerit = merit;
            bestRow = row;
            bestColumn = column;
        }
    }

    private void eliminate(int row, int column, Triangle lower, Triangle upper) {
        double pivot = columns.remove(column, row);
        rowPatterns.remove(row, column);
        columnsByCount.remove(column);
        rowsByCount.remove(row);
        accept(row, pivot, lower, upper);
        for (int at = 0; at < finished.length[column]; at++) {
            upper.columns.add(row, finished.index[column][at], finished.value[column][at]);
        }
        for (int at = 0; at < columns.length[column]; at++) {
            lower.columns.add(row, columns.index[column][at], columns.value[column][at] / pivot);
            rowPatterns.remove(columns.index[column][at], column);
        }
        for (int at = 0; at < rowPatterns.length[row]; at++) {
            int other = rowPatterns.index[row][at];
            double factor = columns.remove(other, row);
            finished.add(other, row, factor);
            if (lower.columns.length[row] > 0) {
                subtract(other, factor, lower.columns, row);
            }
            columnsByCount.move(other, columns.length[other]);
        }
        for (int at = 0; at < columns.length[column]; at++) {
            rowsByCount.move(columns.index[column][at], rowPatterns.length[columns.index[column][at]]);
        }
    }

    /** Subtracts a multiple of a pivot's multipliers from a column. */
    private void subtract(int column, double factor, SparseLines multipliers, int pivotRow) {
        int before = columns.length[column];
        for (int at = 0; at < before; at++) {
            placeInColumn[columns.index[column][at]] = at;
        }
        for (int at = 0; at < multipliers.length[pivotRow]; at++) {
            int row = multipliers.index[pivotRow][at];
            double change = factor * multipliers.value[pivotRow][at];
            if (placeInColumn[row] >= 0) {
                columns.value[column][placeInColumn[row]] -= change;
            } else {
                columns.add(column, row, -change);
                rowPatterns.add(row, column, 0);
            }
        }
        for (int at = 0; at < before; at++) {
            placeInColumn[columns.index[column][at]] = -1;
        }
    }
}
