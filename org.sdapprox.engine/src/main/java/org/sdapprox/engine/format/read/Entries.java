package org.sdapprox.engine.format.read;

import java.util.Arrays;

/** The coefficients of an MPS file in its own order, which keeps those of a column together. */
final class Entries {
    private int[] rows = new int[16];
    private double[] values = new double[16];
    private int size;

    void add(int row, double value) {
        if (size == rows.length) {
            rows = Arrays.copyOf(rows, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        rows[size] = row;
        values[size++] = value;
    }

    int size() {
        return size;
    }

    int row(int entry) {
        return rows[entry];
    }

    double value(int entry) {
        return values[entry];
    }
}
