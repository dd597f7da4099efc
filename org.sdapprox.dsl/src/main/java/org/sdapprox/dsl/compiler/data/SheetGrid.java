package org.sdapprox.dsl.compiler.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.value.Datum;
import org.sdapprox.dsl.sp.InputTable;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Detail;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;

/** The cells of a sheet. No editor can show them, so a message stands at the statement, and names sheet and cell. */
final class SheetGrid implements Grid {
    /** Like the tab, this says nothing about the decimal mark of a number that is stored as text. */
    private static final char NO_SEPARATOR = '\0';

    private interface Reading<T extends @Nullable Object> {
        T get() throws IOException, XMLStreamException;
    }

    private final Path file;
    private final Location statement;
    private final Sheet sheet;
    private final Map<Integer, Datum.Text> places = new HashMap<>();

    /** Finds the sheet, or throws a {@link ModelException}. */
    SheetGrid(Path file, @Nullable String name, InputTable table) {
        this.file = file;
        statement = Places.of(table, null, 0);
        sheet = guarded(() -> Sheet.find(file, name, table.getLabel()));
    }

    @Override
    public List<Row> firstRows() {
        List<Row> rows = new ArrayList<>();
        visit(sheet.area().top(), sheet.area().bottom(), (number, cells) -> {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isEmpty()) {
                width--;
            }
            if (!isBlank(cells)) {
                Cell first = cells.stream()
                        .filter(cell -> !cell.isEmpty())
                        .findFirst()
                        .orElseThrow();
                rows.add(new Row(NO_SEPARATOR, number, List.copyOf(cells.subList(0, width)), first));
            }
            return rows.size() < HEADER_SEARCH_ROWS;
        });
        return rows;
    }

    /** As in AMPL, an area of one row is only the header, of a table that ends at the first blank row. */
    @Override
    public void forEachRow(Row header, Consumer<List<Cell>> action) {
        boolean open = sheet.area().top() == sheet.area().bottom();
        int width = header.cells().size();
        int[] last = {(int) header.number()};
        visit(last[0] + 1, open ? Area.ALL.bottom() : sheet.area().bottom(), (number, cells) -> {
            SheetRows.pad(cells, number, width);
            boolean blank = isBlank(cells.subList(0, width));
            if (open && (blank || number > ++last[0])) {
                return false;
            } else if (!blank) {
                action.accept(cells);
            }
            return true;
        });
    }

    private static boolean isBlank(List<Cell> cells) {
        for (Cell cell : cells) {
            if (!cell.isEmpty() && !cell.covered()) {
                return false;
            }
        }
        return true;
    }

    /** Hands on the rows between two numbers, while the action wants more. */
    private void visit(int top, int bottom, BiPredicate<Integer, List<Cell>> action) {
        try (SheetRows rows = guarded(() -> new SheetRows(sheet))) {
            List<Cell> cells;
            do {
                cells = this.<@Nullable List<Cell>>guarded(rows::next);
            } while (cells != null
                    && rows.number() <= bottom
                    && (rows.number() < top || action.test(rows.number(), cells)));
        } catch (IOException fault) {
            throw damaged();
        }
    }

    /** The libraries answer a damaged file with many kinds of unchecked exception. */
    private <T extends @Nullable Object> T guarded(Reading<T> reading) {
        try {
            return reading.get();
        } catch (ModelException failure) {
            failure.rethrowUnless(ModelException.Kind.INPUT);
            throw unreadable(failure);
        } catch (IOException | XMLStreamException | RuntimeException fault) {
            throw damaged();
        }
    }

    private ModelException damaged() {
        return unreadable(WorkbookParts.refusal("it is damaged or cut short, or holds something unusual; get the file"
                + " again, or paste its values into a new workbook"));
    }

    private ModelException unreadable(ModelException failure) {
        Diagnostic cause = failure.diagnostics().get(0);
        return ModelException.input(cause.code(), "cannot read '" + file + "': " + cause.message(), statement);
    }

    @Override
    public Datum.Text places(Cell cell) {
        return places.computeIfAbsent(
                cell.column(), column -> new Column(statement, file.toString(), sheet.name(), column));
    }

    @Override
    public String cite(Cell cell) {
        return "in " + Area.address(cell.position(), cell.column());
    }

    @Override
    public Diagnostic diagnostic(Diagnostic.Severity severity, Cell cell, String code, String message) {
        return new Diagnostic(severity, code, places(cell).preface(cell.position()) + message, statement, Detail.NONE);
    }

    /** The places of one column, by their rows. Row 0 stands for the whole sheet. */
    private record Column(Location statement, String file, String sheet, int column) implements Datum.Text {
        @Override
        public Location place(int row) {
            return statement;
        }

        @Override
        public String preface(int row) {
            return "'" + file + "', sheet '" + sheet + (row == 0 ? "'" : "', cell " + Area.address(row, column)) + ": ";
        }
    }
}
