package org.sdapprox.engine.lp.factor;

import java.util.Arrays;
import org.sdapprox.engine.lp.SparseMatrix;

/**
 * Gaussian elimination of what {@link Singletons} leave of a small basis. Values are held in full and patterns as bits,
 * so nothing is searched for. The pivot is the stable entry of the shortest column that lies in the shortest row.
 */
final class Nucleus {
    private final SparseMatrix matrix;
    private final Singletons singletons;

    /** The rows and variables of the nucleus, and for each row of the basis its place here or -1. */
    private final int[] rows;

    private final int[] variables;
    private final int[] placeOfRow;

    /** The columns without a pivot, and the number of entries that each column has in rows without one. */
    private final int[] waiting;

    private final int[] counts;
    private final int[] targets;
    private final double[] multiples;
    private final long[] openRows;
    private int size;
    private int words;

    /** By columns. Only the values in the patterns count. */
    private double[] values = {};

    private long[] columnPatterns = {};

    /** Over the columns without a pivot. */
    private long[] rowPatterns = {};

    Nucleus(SparseMatrix matrix, Singletons singletons) {
        this.matrix = matrix;
        this.singletons = singletons;
        rows = new int[matrix.rows() + 1];
        variables = new int[rows.length];
        placeOfRow = new int[rows.length];
        waiting = new int[rows.length];
        counts = new int[rows.length];
        targets = new int[rows.length];
        multiples = new double[rows.length];
        openRows = new long[rows.length / Long.SIZE + 1];
    }

    /** Completes the factors, and returns false if a dependent column has had to leave its row to the slack. */
    boolean factor(int[] head, Eliminations lower, Eliminations upper, double[] inverseDiagonal) {
        load(head);
        boolean regular = true;
        for (int left = size; left > 0; left--) {
            int column = takeShortest(left);
            int count = takeColumn(column);
            int pivot = choose(count);
            if (pivot < 0) {
                regular = false;
                continue;
            }
            int row = targets[pivot];
            double inverse = 1 / multiples[pivot];
            openRows[row >>> 6] &= ~(1L << row);
            singletons.pivots[rows[row]] = variables[column];
            inverseDiagonal[rows[row]] = inverse;
            count--;
            targets[pivot] = targets[count];
            multiples[pivot] = multiples[count];
            for (int at = 0; at < count; at++) {
                multiples[at] *= inverse;
                lower.add(rows[row], rows[targets[at]], multiples[at]);
            }
            writeUpper(row, column, inverse, upper);
            eliminate(row, count);
        }
        return regular;
    }

    private void load(int[] head) {
        size = 0;
        int columns = 0;
        for (int row = 0; row < head.length; row++) {
            rows[size] = row;
            placeOfRow[row] = size | (singletons.open[row] - 1);
            size += singletons.open[row];
            if (singletons.isLeft(head[row])) {
                variables[columns++] = head[row];
            }
        }
        words = (size + Long.SIZE - 1) / Long.SIZE;
        if (values.length < size * size) {
            values = new double[size * size];
            columnPatterns = new long[size * words];
            rowPatterns = new long[size * words];
        }
        Arrays.fill(columnPatterns, 0, size * words, 0);
        Arrays.fill(rowPatterns, 0, size * words, 0);
        Arrays.fill(counts, 0, size, 0);
        Arrays.fill(openRows, -1);
        for (int column = 0; column < size; column++) {
            waiting[column] = column;
            for (int entry = matrix.start[variables[column]]; entry < matrix.start[variables[column] + 1]; entry++) {
                int row = placeOfRow[matrix.row[entry]];
                if (row >= 0) {
                    put(row, column, matrix.value[entry]);
                }
            }
        }
    }

    private void put(int row, int column, double value) {
        values[column * size + row] = value;
        columnPatterns[column * words + (row >>> 6)] |= 1L << row;
        rowPatterns[row * words + (column >>> 6)] |= 1L << column;
        counts[column]++;
    }

    private int takeShortest(int left) {
        int best = 0;
        for (int at = 1; at < left && counts[waiting[best]] > 1; at++) {
            best = counts[waiting[at]] < counts[waiting[best]] ? at : best;
        }
        int column = waiting[best];
        waiting[best] = waiting[left - 1];
        return column;
    }

    /** Lists a column's entries in the rows without a pivot, takes it out of those rows, and returns their number. */
    private int takeColumn(int column) {
        int count = 0;
        for (int word = 0; word < words; word++) {
            for (long bits = columnPatterns[column * words + word] & openRows[word]; bits != 0; bits &= bits - 1) {
                int row = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                rowPatterns[row * words + (column >>> 6)] &= ~(1L << column);
                targets[count] = row;
                multiples[count++] = values[column * size + row];
            }
            columnPatterns[column * words + word] &= ~openRows[word];
        }
        return count;
    }

    /** Returns the place of the pivot among the listed entries, or -1 if all are too small. */
    private int choose(int count) {
        double least = Markowitz.SMALLEST_PIVOT;
        for (int at = 0; at < count; at++) {
            least = Math.max(least, Markowitz.THRESHOLD * Math.abs(multiples[at]));
        }
        int best = -1;
        int shortest = Integer.MAX_VALUE;
        for (int at = 0; at < count; at++) {
            int length = 0;
            for (int word = 0; word < words; word++) {
                length += Long.bitCount(rowPatterns[targets[at] * words + word]);
            }
            if (length < shortest && Math.abs(multiples[at]) >= least) {
                shortest = length;
                best = at;
            }
        }
        return best;
    }

    private void writeUpper(int row, int column, double inverse, Eliminations upper) {
        for (int entry = matrix.start[variables[column]]; entry < matrix.start[variables[column] + 1]; entry++) {
            if (placeOfRow[matrix.row[entry]] < 0) {
                upper.add(rows[row], matrix.row[entry], matrix.value[entry] * inverse);
            }
        }
        for (int word = 0; word < words; word++) {
            for (long bits = columnPatterns[column * words + word]; bits != 0; bits &= bits - 1) {
                int other = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                upper.add(rows[row], rows[other], values[column * size + other] * inverse);
            }
        }
    }

    /** Subtracts the listed multiples of the pivot's row from the other rows. */
    private void eliminate(int row, int count) {
        for (int word = 0; word < words; word++) {
            for (long bits = rowPatterns[row * words + word]; bits != 0; bits &= bits - 1) {
                int column = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                double factor = values[column * size + row];
                counts[column]--;
                for (int at = 0; at < count; at++) {
                    int other = targets[at];
                    if ((columnPatterns[column * words + (other >>> 6)] & (1L << other)) == 0) {
                        put(other, column, -factor * multiples[at]);
                    } else {
                        values[column * size + other] -= factor * multiples[at];
                    }
                }
            }
        }
    }
}
