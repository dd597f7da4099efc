package org.sdapprox.engine.lp.factor;

import java.util.Arrays;

/** The rows or the columns of a matrix that changes. Storage only grows, so that steady work allocates nothing. */
final class SparseLines {
    final int[][] index;
    final double[][] value;
    final int[] length;

    SparseLines(int lines) {
        index = new int[lines][];
        value = new double[lines][];
        length = new int[lines];
        Arrays.fill(index, new int[0]);
        Arrays.fill(value, new double[0]);
    }

    void clear() {
        Arrays.fill(length, 0);
    }

    void add(int line, int place, double entry) {
        int size = length[line]++;
        if (size == index[line].length) {
            index[line] = Arrays.copyOf(index[line], 2 * size + 4);
            value[line] = Arrays.copyOf(value[line], 2 * size + 4);
        }
        index[line][size] = place;
        value[line][size] = entry;
    }

    /** Returns where a line holds a place, which it must. */
    int find(int line, int place) {
        int[] places = index[line];
        int at = 0;
        while (places[at] != place) {
            at++;
        }
        return at;
    }

    /** Removes a place that the line holds, and returns its value. */
    double remove(int line, int place) {
        int at = find(line, place);
        int last = --length[line];
        double removed = value[line][at];
        index[line][at] = index[line][last];
        value[line][at] = value[line][last];
        return removed;
    }

    /** Makes these lines the transpose of others. */
    void transposeOf(SparseLines other) {
        clear();
        for (int line = 0; line < other.length.length; line++) {
            for (int at = 0; at < other.length[line]; at++) {
                add(other.index[line][at], line, other.value[line][at]);
            }
        }
    }
}
