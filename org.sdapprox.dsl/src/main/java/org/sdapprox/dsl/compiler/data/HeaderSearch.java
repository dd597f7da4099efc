package org.sdapprox.dsl.compiler.data;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sdapprox.dsl.compiler.data.Grid.Row;
import org.sdapprox.dsl.syntax.Invisibles;
import org.sdapprox.dsl.syntax.Spelling;
import org.sdapprox.engine.core.Words;

/** Finds a table's header among the first rows, and in it the columns that a statement names. */
final class HeaderSearch {
    /** Stands for the column of the key whose members are the headings of a wide table. */
    static final int ACROSS = -1;

    /** A header with the column of each key and then of each value. A wide table has none for its value. */
    record Header(Row row, List<Integer> columns) {}

    private static final String CORRECT = "; correct the header or the 'table' statement";

    private final Grid grid;
    private final List<String> keys;
    private final List<String> wanted;
    private final List<Row> rows;

    /** Takes the names of the key columns, and those of the columns of values. */
    HeaderSearch(Grid grid, List<String> keys, List<String> values) {
        this.grid = grid;
        this.keys = keys;
        wanted = Stream.concat(keys.stream(), values.stream()).toList();
        rows = grid.firstRows();
        if (rows.isEmpty()) {
            throw grid.malformed(
                    Cell.empty(0, 0), "the table has no header; start it with " + String.join(",", wanted));
        }
    }

    /** Returns the first row that names all columns, or else all but a key that has an unnamed first column. */
    Header plain() {
        Row best = closest();
        if (missing(best).isEmpty()) {
            return header(best, Map.of());
        }
        return withUnnamedColumn(1)
                .map(row -> header(row, Map.of(missing(row).get(0), corner(row))))
                .orElseThrow(() -> grid.malformed(
                        best.start(),
                        "the header has no column '" + missing(best).get(0) + "', only " + Words.list(best.names())
                                + CORRECT
                                + (mayBeWide(best) ? ", or add \"2D\" if a key runs across the header" : "")));
    }

    private boolean mayBeWide(Row row) {
        return wanted.size() == keys.size() + 1
                && missing(row).size() >= 2
                && missing(row).contains(wanted.get(keys.size()))
                && row.cells().size() > keys.size();
    }

    /** Returns the header of a wide table: it names all keys but one, and its other headings are that key's members. */
    Header wide() {
        Row best = closest();
        if (missing(best).isEmpty() && keys.size() > 1) {
            throw grid.malformed(
                    best.start(), "the header names every key, so none runs across it; remove \"2D\", or a column");
        }
        // A pivot table has the name of the key that runs across in a shorter row above its header.
        Comparator<Row> order = keys.size() > 1
                ? Comparator.comparingInt(row -> -row.cells().size())
                : Comparator.comparing(row -> row.names().size() < 2);
        return rows.stream()
                .filter(row -> missing(row).size() == 1 && row.names().size() >= keys.size())
                .min(order.thenComparingLong(Row::number)
                        .thenComparingInt(row -> -row.cells().size()))
                .map(row -> header(row, Map.of(missing(row).get(0), ACROSS)))
                .or(() -> withUnnamedColumn(2)
                        .map(row -> header(
                                row,
                                Map.of(
                                        missing(row).get(0),
                                        corner(row),
                                        missing(row).get(1),
                                        ACROSS))))
                .orElseThrow(() -> grid.malformed(
                        best.start(),
                        "the header of a wide table must name all but one of the keys " + Words.list(keys)
                                + ", and have that key's members as its other headings, but it has "
                                + Words.list(best.names()) + CORRECT));
    }

    private Row closest() {
        return Collections.min(
                rows,
                Comparator.<Row>comparingInt(row -> missing(row).size())
                        .thenComparing(row -> !row.names().containsAll(wanted))
                        // Where no row has any of the names, a title is the worst guess.
                        .thenComparing(row -> !wanted.isEmpty()
                                && missing(row).equals(wanted)
                                && row.names().size() < 2)
                        .thenComparingLong(Row::number)
                        .thenComparingInt(row -> -row.cells().size()));
    }

    /** Returns the first row that starts with an empty heading and lacks just so many names, all of them keys. */
    private Optional<Row> withUnnamedColumn(int lacking) {
        return rows.stream()
                .filter(row -> corner(row) >= 0
                        && Set.copyOf(missing(row)).size() == lacking
                        && keys.containsAll(missing(row))
                        && (lacking < wanted.size() || topsTheTable(row)))
                .min(Comparator.comparingLong(Row::number));
    }

    /** Without any name to go by, the shape must tell a header from a title, and from a row that lacks its key. */
    private boolean topsTheTable(Row header) {
        for (Row row : rows) {
            if (row.separator() != header.separator()) {
                continue;
            }
            int excess = row.cells().size() - header.cells().size();
            if (row.number() > header.number()) {
                return excess <= 0 && corner(row) + 1 == corner(header);
            } else if (row.number() < header.number()
                    && excess >= 0
                    && row.names().size() > 1) {
                return false;
            }
        }
        return false;
    }

    /** Returns the column before a row's first text, or -1. */
    static int corner(Row row) {
        return (int) row.cells().stream().takeWhile(Cell::isEmpty).count() - 1;
    }

    private Header header(Row row, Map<String, Integer> unnamed) {
        return new Header(
                row,
                wanted.stream()
                        .map(name -> unnamed.containsKey(name) ? unnamed.get(name) : column(row, name))
                        .toList());
    }

    private int column(Row row, String name) {
        boolean exact = row.names().contains(name);
        List<Cell> found = row.cells().stream()
                .filter(cell -> exact ? name.equals(cell.text()) : alike(name, cell))
                .toList();
        if (found.size() > 1) {
            throw grid.malformed(row.start(), "two columns are called '" + name + "'; rename one");
        }
        return found.get(0).column();
    }

    private List<String> missing(Row row) {
        return wanted.stream()
                .filter(name -> row.cells().stream().noneMatch(cell -> alike(name, cell)))
                .toList();
    }

    private static boolean alike(String name, Cell heading) {
        return Spelling.composed(name)
                .equalsIgnoreCase(
                        Invisibles.asSeen(heading.text().replace('\n', ' ')).replace(' ', '_'));
    }
}
