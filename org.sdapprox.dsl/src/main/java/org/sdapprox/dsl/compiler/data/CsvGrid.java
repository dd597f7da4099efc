package org.sdapprox.dsl.compiler.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.dhatim.fastexcel.reader.Row;
import org.sdapprox.dsl.compiler.value.Datum;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Detail;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Words;

/** The fields of a CSV file, under any usual separator. */
final class CsvGrid implements Grid {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    private final String file;
    private final String text;
    private final Datum.Text places = offset -> place(offset, 1);

    CsvGrid(String file, String text) {
        this.file = file;
        this.text = text;
    }

    @Override
    public List<Row> firstRows() {
        List<Row> rows = new ArrayList<>();
        for (char separator : SEPARATORS) {
            addFirstRows(separator, rows);
        }
        return rows;
    }

    private void addFirstRows(char separator, List<Row> rows) {
        Iterator<CSVRecord> records = records(separator);
        try {
            for (int found = 0; found < HEADER_SEARCH_ROWS && records.hasNext(); ) {
                CSVRecord record = records.next();
                if (width(record) > 0) {
                    List<Cell> cells = cells(record, separator, width(record));
                    rows.add(new Row(separator, record.getRecordNumber(), cells, start(record)));
                    found++;
                }
            }
        } catch (UncheckedIOException unclosed) {
            // Under a wrong separator quotes need not pair. Under the right one, reading the rows reports it.
        }
    }

    @Override
    public void forEachRow(Row header, Consumer<List<Cell>> action) {
        Iterator<CSVRecord> records = records(header.separator());
        int last = 0;
        try {
            while (records.hasNext()) {
                CSVRecord record = records.next();
                last = (int) record.getCharacterPosition();
                if (record.getRecordNumber() > header.number() && width(record) > 0) {
                    checkWidth(record, header);
                    action.accept(
                            cells(record, header.separator(), header.cells().size()));
                }
            }
        } catch (UncheckedIOException unclosed) {
            throw malformed(
                    Cell.empty(text.indexOf('\n', last) + 1, 0),
                    "a quote from here on is never closed; close or remove it");
        }
    }

    private void checkWidth(CSVRecord record, Row header) {
        int headings = header.cells().size();
        if (record.size() < headings || width(record) > headings) {
            throw malformed(
                    start(record),
                    "this row has " + Words.count(record.size(), "field") + ", but the header has " + headings
                            + "; look for a missing or extra '" + header.separator()
                            + "', such as a decimal comma or a name that needs quotes");
        }
    }

    private List<Cell> cells(CSVRecord record, char separator, int count) {
        int offset = (int) record.getCharacterPosition();
        List<Cell> cells = new ArrayList<>(count);
        for (int column = 0; column < count; column++) {
            while (offset < text.length() && text.charAt(offset) == ' ') {
                offset++;
            }
            boolean quoted = text.startsWith("\"", offset);
            String field = Cell.trim(record.get(column));
            cells.add(
                    quoted
                            ? new Cell(CsvText.unguarded(field), Cell.Kind.TEXT, offset, column)
                            : new Cell(field, Cell.Kind.BARE, offset, column));
            // The parser tells only where a row starts. A field is at least as long in the file as its value.
            offset = text.indexOf(separator, offset + writtenLength(record.get(column), quoted)) + 1;
        }
        return cells;
    }

    private static int writtenLength(String value, boolean quoted) {
        return quoted ? value.replace("\"", "\"\"").length() + 2 : value.length();
    }

    private static Cell start(CSVRecord record) {
        return Cell.empty((int) record.getCharacterPosition(), 0);
    }

    private static int width(CSVRecord record) {
        int width = record.size();
        while (width > 0 && Cell.trim(record.get(width - 1)).isEmpty()) {
            width--;
        }
        return width;
    }

    private Iterator<CSVRecord> records(char separator) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        try {
            return CSVParser.parse(text, format).iterator();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    @Override
    public Datum.Text places(Cell cell) {
        return places;
    }

    @Override
    public String cite(Cell cell) {
        return "on line " + place(cell.position(), 1).line();
    }

    @Override
    public Diagnostic diagnostic(Diagnostic.Severity severity, Cell cell, String code, String message) {
        int length = Math.max(1, cell.text().length() + (cell.kind() == Cell.Kind.TEXT ? 2 : 0));
        return new Diagnostic(severity, code, message, place(cell.position(), length), Detail.NONE);
    }

    private Location place(int offset, int length) {
        return Places.within(new Location(file, 1, 1, 0), text, offset, length);
    }
}
