package org.sdapprox.engine.lp.factor;

import java.util.Arrays;
import org.sdapprox.engine.lp.SparseVector;

/**
 * A permuted triangular matrix, held by columns and by rows, both named after their pivot rows. A solve visits only the
 * pivots that the right-hand side reaches: they wait as bits of a set that is swept in pivot order.
 */
final class Triangle {

    final SparseLines columns;
    final SparseLines rows;
    final double[] inverseDiagonal;
    private final int[] rank;
    private final int[] rowOfRank;
    private final long[] waiting;
    private int ranks;

    Triangle(int size, int updates) {
        columns = new SparseLines(size);
        rows = new SparseLines(size);
        inverseDiagonal = new double[size];
        Arrays.fill(inverseDiagonal, 1);
        rank = new int[size];
        rowOfRank = new int[size + updates];
        waiting = new long[(size + updates + Long.SIZE - 1) / Long.SIZE];
    }

    void clear() {
        columns.clear();
        ranks = 0;
    }

    /** Puts a row last in the pivot order. */
    void append(int row) {
        rank[row] = ranks;
        rowOfRank[ranks++] = row;
    }

    /** Substitutes from the first pivot to the last, along the columns or the rows. */
    void forward(SparseLines lines, SparseVector vector, double drop) {
        enlist(vector);
        for (int word = 0; word < waiting.length; word++) {
            for (long bits = waiting[word]; bits != 0; bits = waiting[word]) {
                waiting[word] = bits & (bits - 1);
                eliminate(rowOfRank[word * Long.SIZE + Long.numberOfTrailingZeros(bits)], lines, vector, drop);
            }
        }
    }

    /** Substitutes from the last pivot to the first, along the columns or the rows. */
    void backward(SparseLines lines, SparseVector vector, double drop) {
        enlist(vector);
        for (int word = waiting.length - 1; word >= 0; word--) {
            for (long bits = waiting[word]; bits != 0; bits = waiting[word]) {
                int bit = Long.SIZE - 1 - Long.numberOfLeadingZeros(bits);
                waiting[word] = bits ^ (1L << bit);
                eliminate(rowOfRank[word * Long.SIZE + bit], lines, vector, drop);
            }
        }
    }

    private void enlist(SparseVector vector) {
        for (int entry = 0; entry < vector.count; entry++) {
            int at = rank[vector.index[entry]];
            waiting[at >>> 6] |= 1L << at;
        }
        vector.count = 0;
    }

    private void eliminate(int row, SparseLines lines, SparseVector vector, double drop) {
        double[] work = vector.value;
        if (!(Math.abs(work[row]) > drop + Factors.NEGLIGIBLE)) {
            work[row] = 0;
            return;
        }
        double solved = work[row] * inverseDiagonal[row];
        work[row] = solved;
        vector.index[vector.count++] = row;
        int length = lines.length[row];
        if (length > 0) {
            int[] places = lines.index[row];
            double[] values = lines.value[row];
            for (int entry = 0; entry < length; entry++) {
                int place = places[entry];
                work[place] -= solved * values[entry];
                waiting[rank[place] >>> 6] |= 1L << rank[place];
            }
        }
    }
}
