package org.sdapprox.engine.lp.simplex;

import java.util.Arrays;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.SparseVector;

/** Multiplies a row of the inverse with the columns and slacks, and lists the entries of the nonbasic ones. */
final class RowProduct {
    private final SparseMatrix byRows;
    private final int columns;
    private final int[] nonbasic;

    /** From so many entries of the inverse's row on, one pass over the product is quicker than listing on the way. */
    private final long many;

    /** Takes the matrix by rows, and an array that holds one for each nonbasic variable and zero for the others. */
    RowProduct(SparseMatrix byRows, int[] nonbasic) {
        this.byRows = byRows;
        this.nonbasic = nonbasic;
        columns = byRows.rows();
        many = (long) byRows.columns() * nonbasic.length / (2L * byRows.start[byRows.columns()] + 1);
    }

    void multiply(SparseVector inverseRow, SparseVector product) {
        if (inverseRow.count > many) {
            sumThenList(inverseRow, product);
        } else {
            sumAndList(inverseRow, product);
        }
    }

    private void sumThenList(SparseVector inverseRow, SparseVector product) {
        double[] sums = product.value;
        Arrays.fill(sums, 0);
        for (int at = 0; at < inverseRow.count; at++) {
            int line = inverseRow.index[at];
            sums[columns + line] = inverseRow.value[line];
            byRows.addColumn(line, inverseRow.value[line], sums);
        }
        int count = 0;
        for (int variable = 0; variable < sums.length; variable++) {
            product.index[count] = variable;
            count += nonbasic[variable] & (int) (-Double.doubleToRawLongBits(Math.abs(sums[variable])) >>> 63);
        }
        product.count = count;
    }

    private void sumAndList(SparseVector inverseRow, SparseVector product) {
        product.clear();
        int[] places = product.index;
        double[] sums = product.value;
        int count = 0;
        for (int at = 0; at < inverseRow.count; at++) {
            int line = inverseRow.index[at];
            double factor = inverseRow.value[line];
            sums[columns + line] = factor;
            places[count] = columns + line;
            count += nonbasic[columns + line];
            for (int entry = byRows.start[line]; entry < byRows.start[line + 1]; entry++) {
                int column = byRows.row[entry];
                sums[column] += factor * byRows.value[entry];
                places[count] = column;
                count += nonbasic[column];
                // Until the end, so that no column is listed twice.
                nonbasic[column] = 0;
            }
        }
        for (int at = 0; at < count; at++) {
            nonbasic[places[at]] = 1;
        }
        product.count = count;
    }
}
