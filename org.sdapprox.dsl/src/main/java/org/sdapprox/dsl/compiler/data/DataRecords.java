package org.sdapprox.dsl.compiler.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Datum;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.sp.DataRecord;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.sp.TableHeader;
import org.sdapprox.dsl.sp.Values;
import org.sdapprox.dsl.syntax.DataRuns;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Words;

/** Follows the slices and table headers of one block, and hands on each complete tuple. */
abstract class DataRecords {
    static final String MALFORMED = "malformed-data";

    private final int dimension;
    private final boolean valued;
    private List<String> slice;
    private boolean transposed;
    private Chunks rows;

    DataRecords(int dimension, boolean valued) {
        this.dimension = dimension;
        this.valued = valued;
        this.slice = Collections.nCopies(dimension, "*");
        this.rows = plainRows();
    }

    /** Takes a tuple with its value or, in a plain list of members, with its last token. */
    abstract void take(Tuple tuple, Datum token, boolean inTable);

    final void read(List<DataRecord> records) {
        for (DataRecord record : records) {
            if (record instanceof Values) {
                split(record, this::add);
            } else if (record instanceof TableHeader header) {
                rows.finish();
                rows = tableRows(header);
            } else {
                add(new Datum(new Components(List.copyOf(record.getItems())), record, null, 0));
            }
        }
        rows.finish();
    }

    private void add(Datum datum) {
        if (!(datum.value() instanceof Components components)) {
            rows.add(datum);
            return;
        }
        rows.finish();
        slice = components.tokens;
        if (slice.size() != dimension) {
            throw datum.error(
                    MALFORMED,
                    (valued ? "'[" : "'(") + String.join(", ", slice) + (valued ? "]'" : ")'") + " must have "
                            + Words.count(dimension, "component") + " to fit the declaration"
                            + (valued ? "" : "; declare a set of tuples with 'dimen'"));
        }
        transposed = false;
        if (!valued && !slice.contains("*")) {
            take(fill(List.of()), datum, false);
            slice = Collections.nCopies(dimension, "*");
        }
        rows = plainRows();
    }

    private Chunks plainRows() {
        return new Chunks(
                Collections.frequency(slice, "*") + (valued ? 1 : 0),
                row -> take(fill(row), row.get(row.size() - 1), false));
    }

    private Chunks tableRows(TableHeader header) {
        int open = Collections.frequency(slice, "*");
        if (open != 2) {
            throw new CompileError(
                    header,
                    MALFORMED,
                    "a table gives 2 subscripts, but " + open
                            + " are needed here; use a plain list, or a slice with two '*'");
        }
        transposed |= header.isTransposed();
        List<Datum> columns = IntStream.range(0, header.getItems().size())
                .mapToObj(index -> item(header, index))
                .toList();
        return new Chunks(1 + columns.size(), row -> {
            for (int column = 0; column < columns.size(); column++) {
                Datum head = columns.get(column);
                take(
                        fill(transposed ? List.of(head, row.get(0)) : List.of(row.get(0), head)),
                        row.get(column + 1),
                        true);
            }
        });
    }

    private Tuple fill(List<Datum> open) {
        Object[] symbols = new Object[dimension];
        int next = 0;
        for (int index = 0; index < dimension; index++) {
            symbols[index] = slice.get(index).equals("*") ? open.get(next++).value() : Symbols.parse(slice.get(index));
        }
        return new Tuple(symbols);
    }

    private static Datum item(DataRecord record, int index) {
        return new Datum(
                Symbols.parse(record.getItems().get(index)), record, SpPackage.Literals.DATA_RECORD__ITEMS, index);
    }

    /** Hands on the values of a record. A slice within one of its {@link DataRuns} comes as a {@link Components}. */
    static void split(DataRecord values, Consumer<Datum> action) {
        for (int index = 0; index < values.getItems().size(); index++) {
            String token = values.getItems().get(index);
            if (DataRuns.valueEnd(token, 0) == token.length()) {
                action.accept(item(values, index));
            } else {
                splitRun(values, index, token, action);
            }
        }
    }

    private static void splitRun(DataRecord values, int index, String run, Consumer<Datum> action) {
        Datum.Text text = offset -> Places.within(
                Places.of(values, SpPackage.Literals.DATA_RECORD__ITEMS, index),
                run,
                offset,
                Math.max(1, DataRuns.valueEnd(run, offset) - offset));
        int start = 0;
        while (start < run.length()) {
            int end = DataRuns.valueEnd(run, start);
            Object value = end > start ? Symbols.parse(run.substring(start, end)) : new Components(new ArrayList<>());
            if (value instanceof Components slice) {
                end = DataRuns.readSlice(run, start, slice.tokens);
            }
            action.accept(new Datum(value, values, null, start, text));
            start = DataRuns.skipSeparators(run, end);
        }
    }

    /** What a slice holds between its brackets. */
    private record Components(List<String> tokens) {}

    /** Cuts a run of values into rows of one length. */
    static final class Chunks {
        private final int length;
        private final Consumer<List<Datum>> action;
        private final List<Datum> row = new ArrayList<>();

        Chunks(int length, Consumer<List<Datum>> action) {
            this.length = length;
            this.action = action;
        }

        void add(Datum datum) {
            row.add(datum);
            if (row.size() == length) {
                action.accept(row);
                row.clear();
            }
        }

        void finish() {
            if (!row.isEmpty()) {
                throw row.get(0)
                        .error(
                                MALFORMED,
                                "this row has " + row.size() + " of its " + length
                                        + " entries; look for a missing or extra value up to here, or a missing ';'");
            }
        }
    }
}
