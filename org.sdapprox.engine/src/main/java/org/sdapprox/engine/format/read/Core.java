package org.sdapprox.engine.format.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.format.Card;
import org.sdapprox.engine.model.Sense;

/** The tables of an MPS file as it states them. {@link MpsReader} fills them. */
final class Core {
    final String file;
    final List<Row> rows = new ArrayList<>();
    final List<Column> columns = new ArrayList<>();
    final Entries entries = new Entries();
    final NameIndex rowNames = new NameIndex();
    final NameIndex columnNames = new NameIndex();
    /** The name of the vector in use, for each of the sections RHS, RANGES and BOUNDS that names one. */
    final Map<String, String> vectorOfSection = new HashMap<>();

    final List<Diagnostic> warnings = new ArrayList<>();
    /** Where the file starts, and where its rows do. */
    Location title;

    Location rowsHeader;
    String name = "";
    Sense sense = Sense.MINIMIZE;

    @Nullable
    Row objective;

    Core(String file) {
        this.file = file;
        title = Location.ofFile(file);
        rowsHeader = title;
    }

    /** Returns the row that a field names. */
    Row row(Card card, int field) {
        return rows.get(rowIndex(card, field));
    }

    int rowIndex(Card card, int field) {
        int row = rowNames.find(card.text(field));
        if (row < 0) {
            throw card.error(
                    field, "unknown-name", "there is no row " + card.quoted(field) + "; check ROWS in " + shortName());
        }
        return row;
    }

    /** Returns the column that a field names. */
    Column column(Card card, int field) {
        int column = columnNames.find(card.text(field));
        if (column < 0) {
            throw card.error(
                    field,
                    "unknown-name",
                    "there is no column " + card.quoted(field) + "; check COLUMNS in " + shortName());
        }
        return columns.get(column);
    }

    private String shortName() {
        return String.valueOf(Path.of(file).getFileName());
    }

    /** A row of type N, E, L or G. */
    static final class Row {
        final int index;
        final String name;
        final char type;
        final Location location;
        double rightHandSide;
        /** NaN if the row has none. */
        double range = Double.NaN;

        Row(int index, String name, char type, Location location) {
            this.index = index;
            this.name = name;
            this.type = type;
            this.location = location;
        }

        boolean isConstraint() {
            return type != 'N';
        }
    }

    /** A column with its entries in all rows, the objective among them. */
    final class Column {
        final int index;
        final String name;
        final Location location;
        /** Its stretch of the entries. */
        final int from = entries.size();

        int to = from;
        double lower;
        double upper = Double.POSITIVE_INFINITY;
        boolean integer;

        Column(int index, String name, Location location) {
            this.index = index;
            this.name = name;
            this.location = location;
        }

        double coefficient(Row row) {
            for (int entry = from; entry < to; entry++) {
                if (entries.row(entry) == row.index) {
                    return entries.value(entry);
                }
            }
            return 0;
        }
    }
}
