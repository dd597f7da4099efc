package org.sdapprox.dsl.compiler.data;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a sheet, which holds no more than a row at a time. */
final class SheetRows implements Closeable {
    private static final Pattern ERROR = Pattern.compile("#N/A|#[A-Z/0_]+[!?]");

    private record Merge(Area area, Cell first) {}

    private final Sheet sheet;
    private final ReadableWorkbook workbook;
    private final Deque<Area> mergesAhead;
    private final List<Merge> merges = new ArrayList<>();
    private final Map<Integer, Boolean> dateFormats = new HashMap<>();
    private @Nullable Iterator<Row> rows;
    private int number;

    SheetRows(Sheet sheet) throws IOException {
        this.sheet = sheet;
        mergesAhead = new ArrayDeque<>(sheet.survey().merged());
        workbook = new ReadableWorkbook(sheet.file().toFile(), new ReadingOptions(sheet.styled(), true));
    }

    /** Returns the number of the last row read. */
    int number() {
        return number;
    }

    /** Returns the next row that the file has, from its first column to its last value in the area, or else null. */
    @Nullable
    List<Cell> next() throws IOException {
        if (rows == null) {
            rows = workbook.findSheet(sheet.name()).orElseThrow().openStream().iterator();
        }
        if (!rows.hasNext()) {
            return null;
        }
        Row row = rows.next();
        number = Math.max(number + 1, row.getRowNum());
        List<Cell> cells = new ArrayList<>(row.getCellCount());
        for (int column = 0; column < row.getCellCount(); column++) {
            cells.add(cell(row.getCell(column), column));
        }
        merge(cells);
        for (int column = 0; column < Math.min(cells.size(), sheet.area().left()); column++) {
            cells.set(column, Cell.empty(number, column));
        }
        int width = cells.size();
        while (width > 0
                && (width - 1 > sheet.area().right()
                        || (cells.get(width - 1).isEmpty()
                                && !cells.get(width - 1).covered()))) {
            width--;
        }
        return cells.subList(0, width);
    }

    /** What a merged area hides does not count, though some programs keep it. */
    private void merge(List<Cell> cells) {
        merges.removeIf(merge -> merge.area.bottom() < number);
        while (!mergesAhead.isEmpty() && mergesAhead.getFirst().top() <= number) {
            Area area = mergesAhead.removeFirst();
            if (area.bottom() >= number) {
                boolean filled = area.top() == number && area.left() < cells.size();
                merges.add(new Merge(area, filled ? cells.get(area.left()) : Cell.empty(number, area.left())));
            }
        }
        for (Merge merge : merges) {
            Area area = merge.area;
            pad(cells, number, area.right() + 1);
            for (int column = area.left() + (area.top() == number ? 1 : 0); column <= area.right(); column++) {
                Cell shown = column == area.left() ? merge.first : Cell.empty(number, column);
                cells.set(column, new Cell(shown.text(), shown.kind(), number, column, !merge.first.isEmpty()));
            }
        }
    }

    /** Adds empty cells to a row until it has a width. */
    static void pad(List<Cell> cells, int row, int width) {
        while (cells.size() < width) {
            cells.add(Cell.empty(row, cells.size()));
        }
    }

    private Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell stored, int column) {
        if (stored == null) {
            return Cell.empty(number, column);
        } else if (stored.getType() == CellType.FORMULA && sheet.survey().isUncalculated(number, column)) {
            return new Cell("=" + stored.getFormula(), Cell.Kind.UNCALCULATED, number, column);
        }
        Object value = stored.getValue();
        if (value instanceof BigDecimal amount) {
            if (!isDate(stored.getDataFormatId(), stored.getDataFormatString())) {
                return new Cell(stored.getRawValue().strip(), Cell.Kind.NUMBER, number, column);
            }
            String date = Dates.ofSerial(amount.doubleValue(), workbook.isDate1904());
            return date == null
                    ? new Cell("a date out of range", Cell.Kind.ERROR, number, column)
                    : new Cell(date, Cell.Kind.DATE, number, column);
        } else if (value instanceof Boolean truth) {
            return new Cell(truth ? "TRUE" : "FALSE", Cell.Kind.LOGICAL, number, column);
        }
        String text = Cell.trim(SheetText.unescaped(Objects.toString(stored.getRawValue(), "")));
        boolean failed = stored.getType() == CellType.ERROR
                || (stored.getType() == CellType.FORMULA && ERROR.matcher(text).matches());
        return new Cell(text, failed ? Cell.Kind.ERROR : Cell.Kind.TEXT, number, column);
    }

    private boolean isDate(@Nullable Integer format, @Nullable String code) {
        return format != null && dateFormats.computeIfAbsent(format, id -> Dates.isDateFormat(id, code));
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
