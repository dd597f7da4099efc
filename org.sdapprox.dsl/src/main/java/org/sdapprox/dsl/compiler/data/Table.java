package org.sdapprox.dsl.compiler.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.sdapprox.dsl.compiler.data.HeaderSearch.Header;

/**
 * The cells that a statement wants, as entries: the keys, and then the values. A row of a plain table is one entry. A
 * row of a wide table has one for each heading that is a key's member.
 */
final class Table {
    private final Grid grid;
    private final Grid.Row header;
    private final List<Integer> columns;
    private final List<Cell> across;
    private final boolean wide;

    /** Finds the header, or throws a {@link ModelException}. */
    Table(Grid grid, List<String> keys, List<String> values, boolean wide) {
        this.grid = grid;
        this.wide = wide;
        Header found =
                wide ? new HeaderSearch(grid, keys, List.of()).wide() : new HeaderSearch(grid, keys, values).plain();
        header = found.row();
        columns = found.columns();
        across = wide ? otherHeadings() : List.of();
    }

    /** Takes a header that is found already, and the wanted columns of a plain table. */
    Table(Grid grid, Grid.Row header, List<Integer> columns) {
        this.grid = grid;
        this.header = header;
        this.columns = columns;
        wide = false;
        across = List.of();
    }

    Grid grid() {
        return grid;
    }

    Grid.Row header() {
        return header;
    }

    /** Returns the headings that are members of a key. */
    List<Cell> across() {
        return across;
    }

    /** Returns which of an entry's keys runs across, or -1. */
    int keyAcross() {
        return columns.indexOf(HeaderSearch.ACROSS);
    }

    /** Returns the headings that the statement does not name. */
    List<Cell> otherHeadings() {
        return header.cells().stream()
                .filter(cell -> !cell.isEmpty() && !columns.contains(cell.column()))
                .toList();
    }

    /** Hands on the entries of each row that is not blank. */
    void forEachRow(Consumer<List<List<Cell>>> action) {
        int corner = HeaderSearch.corner(header);
        grid.forEachRow(header, row -> {
            if (!wide) {
                action.accept(List.of(pick(row, header.start())));
                return;
            }
            for (Cell cell : row) {
                if (!cell.isEmpty() && cell.column() != corner && isUnnamed(cell)) {
                    throw grid.malformed(
                            cell,
                            "'" + cell.text() + "' has no heading above it; give its column one, or clear the column");
                }
            }
            List<List<Cell>> entries = new ArrayList<>(across.size());
            for (Cell heading : across) {
                List<Cell> entry = pick(row, heading);
                entry.add(row.get(heading.column()));
                entries.add(entry);
            }
            action.accept(entries);
        });
    }

    /** Returns whether a cell's column has no heading. */
    boolean isUnnamed(Cell cell) {
        return cell.column() >= header.cells().size()
                || header.cells().get(cell.column()).isEmpty();
    }

    private List<Cell> pick(List<Cell> row, Cell heading) {
        List<Cell> cells = new ArrayList<>(columns.size() + 1);
        for (int column : columns) {
            cells.add(column == HeaderSearch.ACROSS ? heading : row.get(column));
        }
        return cells;
    }
}
