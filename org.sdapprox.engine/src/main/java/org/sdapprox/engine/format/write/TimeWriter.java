package org.sdapprox.engine.format.write;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.sdapprox.engine.format.write.ExtensiveForm.Column;
import org.sdapprox.engine.format.write.ExtensiveForm.Row;

/** Writes the time file that goes with a core. */
final class TimeWriter {

    /** The names of each stage's constraints and columns, from the first stage on. */
    private final List<List<String>> rows = new ArrayList<>();

    private final List<List<String>> columns = new ArrayList<>();

    TimeWriter(ExtensiveForm core) {
        for (int stage = 1; stage <= core.stages.count(); stage++) {
            rows.add(new ArrayList<>());
            columns.add(new ArrayList<>());
        }
        add(1, core.firstRows, core.firstColumns);
        for (int index = 0; index < core.blocks.size(); index++) {
            ExtensiveForm.Block block = core.blocks.get(index);
            add(core.stages.ofBlock(index), block.rows(), block.columns());
        }
    }

    private void add(int stage, List<Row> ownRows, List<Column> ownColumns) {
        ownRows.stream().filter(Row::isConstraint).map(Row::name).forEach(rows.get(stage - 1)::add);
        ownColumns.stream().map(Column::name).forEach(columns.get(stage - 1)::add);
    }

    /** Returns whether each stage has a column to start at. The core then gives it a row too. */
    boolean isImplicit() {
        return columns.stream().noneMatch(List::isEmpty);
    }

    void write(Writer out, String name) throws IOException {
        out.write(Layout.header("TIME", name) + "\n" + Layout.header("PERIODS", isImplicit() ? "IMPLICIT" : "EXPLICIT")
                + "\n");
        for (int stage = 1; stage <= rows.size(); stage++) {
            if (isImplicit()) {
                Layout.align(
                        out,
                        "",
                        columns.get(stage - 1).get(0),
                        rows.get(stage - 1).get(0),
                        "",
                        Stages.name(stage));
            } else {
                Layout.align(out, "", Stages.name(stage));
            }
        }
        if (!isImplicit()) {
            place(out, "ROWS", rows);
            place(out, "COLUMNS", columns);
        }
        out.write("ENDATA\n");
    }

    private static void place(Writer out, String section, List<List<String>> names) throws IOException {
        out.write(section + "\n");
        for (int stage = 1; stage <= names.size(); stage++) {
            for (String name : names.get(stage - 1)) {
                Layout.align(out, "", name, Stages.name(stage));
            }
        }
    }
}
