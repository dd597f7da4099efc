package org.sdapprox.engine.lp;

import java.io.Serializable;
import java.util.Arrays;

/** An immutable matrix stored by columns. The entries of a column are ordered by row. */
public final class SparseMatrix implements Serializable {
    private static final long serialVersionUID = 1L;

    public final int[] start;
    public final int[] row;
    public final double[] value;
    private final int rows;

    private SparseMatrix(int rows, int[] start, int[] row, double[] value) {
        this.rows = rows;
        this.start = start;
        this.row = row;
        this.value = value;
    }

    /** Returns the number of rows. */
    public int rows() {
        return rows;
    }

    /** Returns the number of columns. */
    public int columns() {
        return start.length - 1;
    }

    /** Returns the number of stored entries. */
    public int entries() {
        return start[columns()];
    }

    /** Returns a column's first entry. Its last one comes just before the first of the next column. */
    public int start(int column) {
        return start[column];
    }

    /** Returns the row of an entry. */
    public int row(int entry) {
        return row[entry];
    }

    /** Returns the value of an entry. */
    public double value(int entry) {
        return value[entry];
    }

    /** Returns the product of a column with a vector indexed by row. */
    public double dot(int column, double[] vector) {
        double sum = 0;
        for (int entry = start[column]; entry < start[column + 1]; entry++) {
            sum += value[entry] * vector[row[entry]];
        }
        return sum;
    }

    /** Adds a multiple of a column to a vector indexed by row. */
    public void addColumn(int column, double factor, double[] vector) {
        for (int entry = start[column]; entry < start[column + 1]; entry++) {
            vector[row[entry]] += factor * value[entry];
        }
    }

    /** Returns the product with a vector, of which only an entry for each column is read. */
    public double[] times(double[] vector) {
        double[] product = new double[rows];
        for (int column = 0; column < columns(); column++) {
            addColumn(column, vector[column], product);
        }
        return product;
    }

    /** Returns the transposed matrix. */
    public SparseMatrix transpose() {
        int[] first = starts(row, entries(), rows);
        int[] next = first.clone();
        int[] columns = new int[entries()];
        double[] values = new double[entries()];
        for (int column = 0; column < columns(); column++) {
            for (int entry = start[column]; entry < start[column + 1]; entry++) {
                int place = next[row[entry]]++;
                columns[place] = column;
                values[place] = value[entry];
            }
        }
        return new SparseMatrix(columns(), first, columns, values);
    }

    /** Returns a matrix of the same pattern that owns the given values. */
    public SparseMatrix withValues(double[] values) {
        return new SparseMatrix(rows, start, row, values);
    }

    /** Returns the entry stored at a place, or a negative number. */
    public int find(int rowIndex, int column) {
        return Arrays.binarySearch(row, start[column], start[column + 1], rowIndex);
    }

    private static int[] starts(int[] keys, int size, int range) {
        int[] first = new int[range + 1];
        for (int entry = 0; entry < size; entry++) {
            first[keys[entry] + 1]++;
        }
        for (int key = 0; key < range; key++) {
            first[key + 1] += first[key];
        }
        return first;
    }

    /** Collects entries in any order. Entries at one place add up, and zeros stay in the pattern. */
    public static final class Builder {
        private int[] rows = new int[16];
        private int[] columns = new int[16];
        private double[] values = new double[16];
        private int size;

        /** Adds an entry. */
        public Builder add(int row, int column, double value) {
            if (size == rows.length) {
                rows = Arrays.copyOf(rows, 2 * size);
                columns = Arrays.copyOf(columns, 2 * size);
                values = Arrays.copyOf(values, 2 * size);
            }
            rows[size] = row;
            columns[size] = column;
            values[size++] = value;
            return this;
        }

        /** Returns the matrix of the given shape. */
        public SparseMatrix build(int rowCount, int columnCount) {
            int[] first = starts(rows, size, rowCount);
            int[] next = first.clone();
            int[] keys = new int[size];
            double[] data = new double[size];
            for (int entry = 0; entry < size; entry++) {
                int place = next[rows[entry]]++;
                keys[place] = columns[entry];
                data[place] = values[entry];
            }
            return merged(new SparseMatrix(columnCount, first, keys, data).transpose());
        }

        private static SparseMatrix merged(SparseMatrix sorted) {
            int[] first = new int[sorted.start.length];
            int kept = 0;
            for (int column = 0; column < sorted.columns(); column++) {
                for (int entry = sorted.start[column]; entry < sorted.start[column + 1]; entry++) {
                    if (kept > first[column] && sorted.row[kept - 1] == sorted.row[entry]) {
                        sorted.value[kept - 1] += sorted.value[entry];
                    } else {
                        sorted.row[kept] = sorted.row[entry];
                        sorted.value[kept++] = sorted.value[entry];
                    }
                }
                first[column + 1] = kept;
            }
            return new SparseMatrix(sorted.rows, first, sorted.row, sorted.value);
        }
    }
}
