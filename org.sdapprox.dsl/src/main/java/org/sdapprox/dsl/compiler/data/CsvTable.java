package org.sdapprox.dsl.compiler.data;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.sdapprox.dsl.syntax.Invisibles;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.dsl.syntax.Spelling;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;

/** The wanted columns of a CSV file. The header is the first row that names them all, under any usual separator. */
final class CsvTable {
    private static final int HEADER_SEARCH_ROWS = 20;
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final CharMatcher PADDING = CharMatcher.whitespace().or(Invisibles.ZERO_WIDTH);

    /** One field, with its offset in the file. */
    record Cell(String text, int offset, boolean quoted) {}

    private record Header(char separator, long row, List<String> names, int offset) {}

    private final String file;
    private final String text;
    private final List<String> wanted;
    private final Header header;
    private final int[] columns;

    /** Finds the header, or throws a {@link ModelException}. */
    CsvTable(String file, String text, List<String> wanted) {
        this.file = file;
        this.text = text;
        this.wanted = wanted;
        this.header = findHeader();
        this.columns = wanted.stream().mapToInt(this::column).toArray();
    }

    char separator() {
        return header.separator;
    }

    Location place(Cell cell) {
        return place(cell.offset, cell.text.length() + (cell.quoted ? 2 : 0));
    }

    Location headerPlace() {
        return place(header.offset, 1);
    }

    Location place(int offset, int length) {
        return Places.within(new Location(file, 1, 1, 0), text, offset, length);
    }

    /** Hands on the wanted fields of each row that is not blank. */
    void forEachRow(Consumer<List<Cell>> action) {
        Iterator<CSVRecord> records = records(header.separator);
        int last = 0;
        try {
            while (records.hasNext()) {
                CSVRecord record = records.next();
                last = (int) record.getCharacterPosition();
                if (record.getRecordNumber() > header.row && width(record) > 0) {
                    action.accept(cells(record));
                }
            }
        } catch (UncheckedIOException unclosed) {
            throw failure(text.indexOf('\n', last) + 1, "a quote from here on is never closed; close or remove it");
        }
    }

    private List<Cell> cells(CSVRecord record) {
        int offset = (int) record.getCharacterPosition();
        if (record.size() < header.names.size() || width(record) > header.names.size()) {
            throw failure(
                    offset,
                    "this row has " + Words.count(record.size(), "field") + ", but the header has "
                            + header.names.size() + "; look for a missing or extra '" + header.separator
                            + "', such as a decimal comma or a name that needs quotes");
        }
        Cell[] all = new Cell[header.names.size()];
        for (int column = 0; column < all.length; column++) {
            while (offset < text.length() && text.charAt(offset) == ' ') {
                offset++;
            }
            boolean quoted = text.startsWith("\"", offset);
            String field = trim(record.get(column));
            all[column] = new Cell(quoted ? CsvText.unguarded(field) : field, offset, quoted);
            // The parser tells only where a row starts. A field is at least as long in the file as its value.
            offset = text.indexOf(header.separator, offset + writtenLength(record.get(column), all[column].quoted)) + 1;
        }
        List<Cell> cells = new ArrayList<>(columns.length);
        for (int column : columns) {
            cells.add(all[column]);
        }
        return cells;
    }

    private static int writtenLength(String value, boolean quoted) {
        return quoted ? value.replace("\"", "\"\"").length() + 2 : value.length();
    }

    private Header findHeader() {
        List<Header> rows = new ArrayList<>();
        for (char separator : SEPARATORS) {
            addFirstRows(separator, rows);
        }
        Header best = rows.stream()
                .min(Comparator.<Header>comparingInt(row -> missing(row).size())
                        .thenComparing(row -> !row.names.containsAll(wanted))
                        .thenComparingLong(Header::row)
                        .thenComparingInt(row -> -row.names.size()))
                .orElseThrow(() -> failure(0, "the file has no header; start it with " + String.join(",", wanted)));
        if (!missing(best).isEmpty()) {
            throw failure(
                    best.offset,
                    "the header has no column '" + missing(best).get(0) + "', only " + Words.list(best.names)
                            + "; correct the header or the 'table' statement");
        }
        return best;
    }

    private void addFirstRows(char separator, List<Header> rows) {
        Iterator<CSVRecord> records = records(separator);
        try {
            for (int found = 0; found < HEADER_SEARCH_ROWS && records.hasNext(); ) {
                CSVRecord record = records.next();
                List<String> names =
                        record.stream().limit(width(record)).map(CsvTable::trim).toList();
                if (!names.isEmpty()) {
                    rows.add(new Header(
                            separator, record.getRecordNumber(), names, (int) record.getCharacterPosition()));
                    found++;
                }
            }
        } catch (UncheckedIOException unclosed) {
            // Under a wrong separator quotes need not pair. Under the right one, reading the rows reports it.
        }
    }

    private List<String> missing(Header row) {
        return wanted.stream()
                .filter(name -> row.names.stream().noneMatch(other -> alike(name, other)))
                .toList();
    }

    private int column(String name) {
        boolean exact = header.names.contains(name);
        int[] found = IntStream.range(0, header.names.size())
                .filter(column -> exact ? name.equals(header.names.get(column)) : alike(name, header.names.get(column)))
                .toArray();
        if (found.length > 1) {
            throw failure(header.offset, "two columns are called '" + name + "'; rename one");
        }
        return found[0];
    }

    private static boolean alike(String name, String heading) {
        return Spelling.composed(name)
                .equalsIgnoreCase(Invisibles.asSeen(heading).replace(' ', '_'));
    }

    private static int width(CSVRecord record) {
        int width = record.size();
        while (width > 0 && trim(record.get(width - 1)).isEmpty()) {
            width--;
        }
        return width;
    }

    private static String trim(String field) {
        return Spelling.composed(PADDING.trimFrom(field));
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

    private ModelException failure(int offset, String message) {
        return ModelException.input("malformed-table", message, place(offset, 1));
    }
}
