package org.sdapprox.dsl.compiler.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;

/** Reads the numbers of one table. Each column decides from all its texts whether their decimal mark is a comma. */
final class TableNumbers {
    private static final String ADVICE =
            "; write numbers without thousands separators, or give a fraction a fourth decimal";

    private final Table table;
    private final Grid grid;
    private final IntPredicate numeric;
    private final Consumer<Diagnostic> warnings;
    private final Map<Integer, Column> columns = new HashMap<>();
    private boolean surveyed;

    /** Takes a test of which of the table's wanted columns hold numbers. */
    TableNumbers(Table table, IntPredicate numeric, Consumer<Diagnostic> warnings) {
        this.table = table;
        grid = table.grid();
        this.numeric = numeric;
        this.warnings = warnings;
    }

    /** Returns a cell's number or null, and throws a {@link ModelException} if two readings are as likely. */
    @Nullable
    Double read(Cell cell, int column) {
        if (cell.kind() == Cell.Kind.NUMBER) {
            return Symbols.boxed(Double.parseDouble(cell.text()));
        } else if (cell.kind() == Cell.Kind.LOGICAL) {
            return Symbols.boxed(Boolean.parseBoolean(cell.text()) ? 1 : 0);
        }
        TextNumber number = note(cell, column);
        if (number == null) {
            return null;
        }
        return Symbols.boxed(number.value(number.isAmbiguous() ? column(column).mark(cell, number) : '.'));
    }

    /** Warns of the columns that mix styles or units, once all rows are read. */
    void finish() {
        columns.values().forEach(Column::finish);
    }

    private Column column(int index) {
        return columns.computeIfAbsent(index, unseen -> new Column());
    }

    private @Nullable TextNumber note(Cell cell, int column) {
        // How a workbook stores a number says nothing about how its user would type one.
        TextNumber number = cell.kind() == Cell.Kind.NUMBER ? null : TextNumber.parse(cell.text());
        if (number != null) {
            column(column).note(cell, number);
        }
        return number;
    }

    /** Looks ahead at all rows. Only a file with an ambiguous number pays for this second pass. */
    private void survey() {
        if (!surveyed) {
            surveyed = true;
            table.forEachRow(entries -> entries.forEach(entry -> {
                for (int column = 0; column < entry.size(); column++) {
                    if (numeric.test(column)) {
                        note(entry.get(column), column);
                    }
                }
            }));
        }
    }

    private String cite(Cell cell) {
        return "'" + cell.text() + "' " + grid.cite(cell);
    }

    private final class Column {
        /** The first cell that can be read with only one decimal mark, for each mark. */
        private final Map<Character, Cell> proofs = new LinkedHashMap<>();

        private final Map<String, Cell> units = new LinkedHashMap<>();

        /** The first number without a unit that is too large to be a share among percentages. */
        private @Nullable Cell bare;

        /** Whether there is money or a number without decimals, beside which three decimals would be odd. */
        private boolean round;

        private boolean warned;

        void note(Cell cell, TextNumber number) {
            if (number.withPoint() == null || number.withComma() == null) {
                proofs.putIfAbsent(number.withComma() == null ? '.' : ',', cell);
            } else if (!number.unit().equals(TextNumber.PERCENT)) {
                round |= !number.isAmbiguous() || !number.unit().isEmpty();
            }
            if (!number.unit().isEmpty()) {
                units.putIfAbsent(number.unit(), cell);
            } else if (bare == null && Math.abs(number.value('.')) > 1) {
                bare = cell;
            }
        }

        /** The column's own numbers decide, then those of the other columns, and last the file's separator. */
        char mark(Cell cell, TextNumber number) {
            survey();
            if (proofs.size() == 1) {
                return proofs.keySet().iterator().next();
            } else if (proofs.size() == 2) {
                throw refusal(
                        cell,
                        number,
                        ", as its column has both "
                                + proofs.values().stream()
                                        .map(TableNumbers.this::cite)
                                        .collect(Collectors.joining(" and ")));
            }
            Set<Character> elsewhere = columns.values().stream()
                    .flatMap(column -> column.proofs.keySet().stream())
                    .collect(Collectors.toSet());
            boolean shown = elsewhere.size() == 1;
            char mark = shown ? elsewhere.iterator().next() : table.header().separator() == ';' ? ',' : '.';
            boolean fraction = Math.abs(number.value(mark)) < Math.abs(number.value(other(mark)));
            if (!fraction && !shown && !round) {
                throw refusal(cell, number, "");
            }
            // A decimal point between commas is the standard, and needs no proof unless the column speaks against it.
            boolean certain = fraction && (shown || (table.header().separator() == ',' && !round));
            if (!certain && !warned) {
                warned = true;
                warnings.accept(grid.warning(
                        cell,
                        "guessed-number",
                        "'" + cell.text() + "' is read as " + Symbols.text(number.value(mark)) + " but may be "
                                + Symbols.text(number.value(other(mark)))
                                + ", as nothing in its column shows the decimal mark" + ADVICE));
            }
            return mark;
        }

        private ModelException refusal(Cell cell, TextNumber number, String reason) {
            return grid.failure(
                    cell,
                    "ambiguous-number",
                    "'" + cell.text() + "' may be " + Symbols.text(number.value('.')) + " or "
                            + Symbols.text(number.value(',')) + reason + ADVICE);
        }

        void finish() {
            if (proofs.size() == 2) {
                mixed(
                        List.copyOf(proofs.values()),
                        "differ in their decimal mark; each is read in its own style, so write all in one");
            }
            List<Cell> kinds = new ArrayList<>(units.values());
            if (bare != null && units.containsKey(TextNumber.PERCENT)) {
                kinds.add(bare);
            }
            if (kinds.size() > 1) {
                mixed(kinds, "differ in their unit, and nothing is converted; write the whole column in one unit");
            }
        }

        private void mixed(List<Cell> cells, String fault) {
            warnings.accept(grid.warning(
                    cells.get(1),
                    "mixed-column",
                    "'" + cells.get(1).text() + "' and " + cite(cells.get(0)) + " " + fault));
        }
    }

    private static char other(char mark) {
        return mark == '.' ? ',' : '.';
    }
}
