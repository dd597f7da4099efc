package org.sdapprox.engine.lp.factor;

import java.util.Arrays;
import org.sdapprox.engine.lp.SparseMatrix;

/**
 * Pivots on the columns of a basis that have one entry left, and then on such rows. That needs no arithmetic, and for
 * most bases leaves little. A line keeps the exclusive or of its entries' numbers, which names the last one.
 */
final class Singletons {
    /** For each row, the variable that was pivoted there; its slack if there is none yet. */
    final int[] pivots;

    /** For each row, 1 if it has no pivot yet. */
    final int[] open;

    private final SparseMatrix matrix;
    private final SparseMatrix byRows;
    private final int[] entryInColumn;
    private final int[] columnOfEntry;
    private final int[] columnCount;
    private final int[] columnEntries;
    private final int[] rowCount;
    private final int[] rowEntries;
    private final int[] queue;

    Singletons(SparseMatrix matrix, SparseMatrix byRows) {
        this.matrix = matrix;
        this.byRows = byRows;
        entryInColumn = new int[matrix.entries()];
        columnOfEntry = new int[matrix.entries()];
        int[] next = byRows.start.clone();
        for (int column = 0; column < matrix.columns(); column++) {
            for (int entry = matrix.start[column]; entry < matrix.start[column + 1]; entry++) {
                entryInColumn[next[matrix.row[entry]]++] = entry;
                columnOfEntry[entry] = column;
            }
        }
        columnCount = new int[matrix.columns()];
        columnEntries = new int[matrix.columns()];
        pivots = new int[matrix.rows()];
        open = new int[pivots.length];
        rowCount = new int[pivots.length];
        rowEntries = new int[pivots.length];
        queue = new int[pivots.length + 1];
    }

    /** Starts the factors of a basis, and returns how many columns are left. */
    int peel(int[] head, Eliminations lower, Eliminations upper, double[] inverseDiagonal) {
        int columns = matrix.columns();
        Arrays.fill(open, 1);
        Arrays.fill(inverseDiagonal, 1);
        int left = head.length;
        for (int row = 0; row < head.length; row++) {
            pivots[row] = columns + row;
            if (head[row] >= columns) {
                open[head[row] - columns] = 0;
                left--;
            }
        }
        lower.clear(matrix.entries());
        upper.clear(matrix.entries());
        left -= peelColumns(count(head), upper, inverseDiagonal);
        return left == 0 ? 0 : left - peelRows(lower, upper, inverseDiagonal);
    }

    /** Returns whether a variable of the basis is a column that got no pivot. */
    boolean isLeft(int variable) {
        return variable < columnCount.length && columnCount[variable] >= 0;
    }

    /** Counts the entries of the basic columns, and returns how many of those are singletons. */
    private int count(int[] head) {
        Arrays.fill(columnCount, -1);
        Arrays.fill(rowCount, 0);
        Arrays.fill(rowEntries, 0);
        int queued = 0;
        for (int column : head) {
            if (column < columnCount.length) {
                int count = 0;
                int entries = 0;
                for (int entry = matrix.start[column]; entry < matrix.start[column + 1]; entry++) {
                    int row = matrix.row[entry];
                    count += open[row];
                    entries ^= entry & -open[row];
                    rowCount[row]++;
                    rowEntries[row] ^= entry;
                }
                columnCount[column] = count;
                columnEntries[column] = entries;
                queue[queued] = column;
                queued += isOne(count);
            }
        }
        return queued;
    }

    private int peelColumns(int singletons, Eliminations upper, double[] inverseDiagonal) {
        int queued = singletons;
        int peeled = 0;
        for (int next = 0; next < queued; next++) {
            int column = queue[next];
            if (columnCount[column] != 1 || !accept(columnEntries[column], inverseDiagonal)) {
                continue;
            }
            peeled++;
            int row = matrix.row[columnEntries[column]];
            for (int entry = matrix.start[column]; entry < matrix.start[column + 1]; entry++) {
                int other = matrix.row[entry];
                upper.addIf(1 - isOne(other - row + 1), row, other, matrix.value[entry] * inverseDiagonal[row]);
            }
            for (int entry = byRows.start[row]; entry < byRows.start[row + 1]; entry++) {
                int other = byRows.row[entry];
                columnEntries[other] ^= entryInColumn[entry];
                queue[queued] = other;
                queued += isOne(--columnCount[other]);
            }
        }
        return peeled;
    }

    private int peelRows(Eliminations lower, Eliminations upper, double[] inverseDiagonal) {
        int queued = 0;
        for (int row = 0; row < open.length; row++) {
            queue[queued] = row;
            queued += open[row] & isOne(rowCount[row]);
        }
        int peeled = 0;
        for (int next = 0; next < queued; next++) {
            int row = queue[next];
            if (rowCount[row] != 1 || !accept(rowEntries[row], inverseDiagonal)) {
                continue;
            }
            peeled++;
            int column = columnOfEntry[rowEntries[row]];
            for (int entry = matrix.start[column]; entry < matrix.start[column + 1]; entry++) {
                int other = matrix.row[entry];
                double multiple = matrix.value[entry] * inverseDiagonal[row];
                lower.addIf(open[other], row, other, multiple);
                upper.addIf(1 - open[other] - isOne(other - row + 1), row, other, multiple);
                rowEntries[other] ^= entry;
                queue[queued] = other;
                queued += open[other] & isOne(--rowCount[other]);
            }
        }
        return peeled;
    }

    private boolean accept(int entry, double[] inverseDiagonal) {
        if (!(Math.abs(matrix.value[entry]) >= Markowitz.SMALLEST_PIVOT)) {
            return false;
        }
        int row = matrix.row[entry];
        pivots[row] = columnOfEntry[entry];
        columnCount[pivots[row]] = -1;
        open[row] = 0;
        inverseDiagonal[row] = 1 / matrix.value[entry];
        return true;
    }

    /** Returns 1 for the number 1 and otherwise 0, without a branch. */
    private static int isOne(int number) {
        return (~(number - 1) & (number - 2)) >>> 31;
    }
}
