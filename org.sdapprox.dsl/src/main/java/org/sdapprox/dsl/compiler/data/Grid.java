package org.sdapprox.dsl.compiler.data;

import java.util.List;
import java.util.function.Consumer;
import org.sdapprox.dsl.compiler.value.Datum;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;

/** The cells of a CSV file or of a sheet, row by row, and the places that messages give for them. */
interface Grid {
    /** Leaves room for a title and notes above a table. */
    int HEADER_SEARCH_ROWS = 20;

    /**
     * A row that may be the header.
     *
     * @param separator under which a CSV file has this row
     * @param cells up to the last one that is not empty
     * @param start the place of messages on the whole row
     */
    record Row(char separator, long number, List<Cell> cells, Cell start) {
        /** Returns the texts that are not empty. */
        List<String> names() {
            return cells.stream()
                    .filter(cell -> !cell.isEmpty())
                    .map(Cell::text)
                    .toList();
        }
    }

    /** Returns the first rows that are not blank, in their order, for each separator that the file may have. */
    List<Row> firstRows();

    /** Hands on each row below a header that is not blank, with at least as many cells as the header. */
    void forEachRow(Row header, Consumer<List<Cell>> action);

    /** Returns what turns the positions in a cell's column into places. */
    Datum.Text places(Cell cell);

    /** Returns where a cell is, as it follows the cell's text in a sentence. */
    String cite(Cell cell);

    Diagnostic diagnostic(Diagnostic.Severity severity, Cell cell, String code, String message);

    default Diagnostic warning(Cell cell, String code, String message) {
        return diagnostic(Diagnostic.Severity.WARNING, cell, code, message);
    }

    default ModelException failure(Cell cell, String code, String message) {
        return new ModelException(
                ModelException.Kind.INPUT, List.of(diagnostic(Diagnostic.Severity.ERROR, cell, code, message)));
    }

    /** Returns the failure of a table that has the wrong shape. */
    default ModelException malformed(Cell cell, String message) {
        return failure(cell, "malformed-table", message);
    }
}
