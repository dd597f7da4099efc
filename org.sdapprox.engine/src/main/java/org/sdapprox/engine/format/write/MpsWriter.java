package org.sdapprox.engine.format.write;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.sdapprox.engine.format.Card;
import org.sdapprox.engine.format.write.ExtensiveForm.Block;
import org.sdapprox.engine.format.write.ExtensiveForm.Column;
import org.sdapprox.engine.format.write.ExtensiveForm.Entry;
import org.sdapprox.engine.format.write.ExtensiveForm.Link;
import org.sdapprox.engine.format.write.ExtensiveForm.Row;
import org.sdapprox.engine.random.Affine;

/** Streams a deterministic equivalent or an SMPS core as MPS. */
final class MpsWriter {
    /** Writes a section's lines for one row or column. */
    private interface ItemWriter<T> {
        void write(T item, String suffix) throws IOException;
    }

    private final ExtensiveForm equivalent;
    private final Layout layout;
    private final Writer out;
    private final ScenarioWalk walk;
    private final double[] point;

    private boolean integers;

    MpsWriter(ExtensiveForm equivalent, Layout layout, ScenarioWalk walk, Writer out) {
        this.equivalent = equivalent;
        this.layout = layout;
        this.out = out;
        this.walk = walk;
        point = walk.point;
    }

    void write(String name) throws IOException {
        out.write(layout.title(name) + "\n");
        if (equivalent.maximizes) {
            open("OBJSENSE");
            line("", "MAX");
        }
        open("ROWS");
        line("N", layout.row(equivalent.objective));
        eachRow((row, suffix) -> line(String.valueOf(row.type()), layout.row(row.name() + suffix)));
        open("COLUMNS");
        writeColumns();
        open("RHS");
        entry("RHS", equivalent.objective, -equivalent.offset);
        eachRow((row, suffix) -> entry("RHS", row.name() + suffix, row.side()));
        if (hasRange(equivalent.firstRows) || equivalent.blocks.stream().anyMatch(block -> hasRange(block.rows()))) {
            open("RANGES");
            eachRow((row, suffix) -> entry("RANGE", row.name() + suffix, row.range()));
        }
        open("BOUNDS");
        walk.eachColumn((column, suffix, probability) -> writeBounds(column, suffix));
        open("ENDATA");
    }

    private static boolean hasRange(List<Row> rows) {
        return rows.stream().anyMatch(row -> row.range() > 0);
    }

    private void writeColumns() throws IOException {
        for (int index = 0; index < equivalent.firstColumns.size(); index++) {
            Column column = equivalent.firstColumns.get(index);
            String name = layout.column(column.name());
            writeColumn(column, "", 1);
            for (Link link : equivalent.links.get(index)) {
                boolean random =
                        link.entries().stream().anyMatch(entry -> entry.value().isRandom());
                walk.eachScenario(link.block(), random, (suffix, probability) -> entries(name, link.entries(), suffix));
            }
        }
        walk.eachRecourseColumn(this::writeColumn);
        mark(false);
    }

    /** The cost is written even if zero, which declares a column that has no other entry. */
    private void writeColumn(Column column, String suffix, double probability) throws IOException {
        mark(column.integer());
        String name = layout.column(column.name() + suffix);
        line(
                "",
                name,
                layout.row(equivalent.objective),
                layout.number(probability * column.cost().at(point)));
        entries(name, column.entries(), suffix);
    }

    private void entries(String column, List<Entry> entries, String suffix) throws IOException {
        for (Entry entry : entries) {
            entry(column, entry.row() + suffix, entry.value());
        }
    }

    private void mark(boolean integer) throws IOException {
        if (integer != integers) {
            integers = integer;
            line("", "MARKER", "'MARKER'", "", integer ? "'INTORG'" : "'INTEND'");
        }
    }

    /** Nothing is left to a default on which readers differ: that of an integer, or below a negative upper bound. */
    private void writeBounds(Column column, String suffix) throws IOException {
        String name = layout.column(column.name() + suffix);
        double lower = column.lower().at(point);
        double upper = column.upper().at(point);
        if (lower == upper) {
            line("FX", "BOUND", name, layout.number(lower));
        } else if (lower == Double.NEGATIVE_INFINITY && upper == Double.POSITIVE_INFINITY) {
            line("FR", "BOUND", name);
        } else {
            if (lower == Double.NEGATIVE_INFINITY) {
                line("MI", "BOUND", name);
            } else if (lower != 0 || upper < 0) {
                line("LO", "BOUND", name, layout.number(lower));
            }
            if (upper != Double.POSITIVE_INFINITY) {
                line("UP", "BOUND", name, layout.number(upper));
            } else if (column.integer()) {
                line("PL", "BOUND", name);
            }
        }
    }

    private void eachRow(ItemWriter<Row> writer) throws IOException {
        each(equivalent.firstRows, "", writer);
        for (Block block : equivalent.blocks) {
            walk.eachScenario(block, true, (suffix, probability) -> each(block.rows(), suffix, writer));
        }
    }

    private static <T> void each(List<T> items, String suffix, ItemWriter<T> writer) throws IOException {
        for (T item : items) {
            writer.write(item, suffix);
        }
    }

    private void open(String name) throws IOException {
        walk.section = name;
        out.write(name + "\n");
    }

    /** A core holds a finite place for every random datum, even one whose mean is zero or that can be infinite. */
    private void entry(String owner, String row, Affine value) throws IOException {
        double number = value.at(point);
        boolean place = equivalent.isCore() && value.isRandom();
        if (number != 0 || place) {
            line("", owner, layout.row(row), layout.number(place && Math.abs(number) >= Card.INFINITY ? 0 : number));
        }
    }

    private void entry(String owner, String row, double value) throws IOException {
        if (value != 0) {
            line("", owner, layout.row(row), layout.number(value));
        }
    }

    private void line(String... fields) throws IOException {
        out.write(layout.line(fields) + "\n");
    }
}
