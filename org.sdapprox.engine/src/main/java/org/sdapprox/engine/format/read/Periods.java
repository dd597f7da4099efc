package org.sdapprox.engine.format.read;

import java.util.BitSet;

/** The rows and columns of a core, by index, that the time file puts in the second period. */
record Periods(BitSet laterRows, BitSet laterColumns) {
    /** Returns the periods of a plain linear program. */
    static Periods single() {
        return new Periods(new BitSet(), new BitSet());
    }

    boolean isLater(Core.Row row) {
        return laterRows.get(row.index);
    }

    boolean isLater(Core.Column column) {
        return laterColumns.get(column.index);
    }
}
