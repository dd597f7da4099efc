package org.sdapprox.dsl.compiler.data;

import java.time.DateTimeException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.syntax.Invisibles;
import org.sdapprox.engine.core.Diagnostic;

/** Reads the keys and symbolic values of one table, and warns once in a column where they are not as they look. */
final class TableSymbols {
    private final Grid grid;
    private final boolean decimalComma;
    private final @Nullable String dateOrder;
    private final Consumer<Diagnostic> warnings;
    private final Map<Object, Cell> respelled = new HashMap<>();
    private final Set<Integer> columnsRespelled = new HashSet<>();
    private final Set<Integer> columnsWithInvisibles = new HashSet<>();

    /** Takes the order of day, month and year, if texts are to be read as dates. */
    TableSymbols(Table table, @Nullable String dateOrder, Consumer<Diagnostic> warnings) {
        grid = table.grid();
        decimalComma = table.header().separator() == ';';
        this.dateOrder = dateOrder;
        this.warnings = warnings;
    }

    /** Some programs quote every field, so quotes keep as text only what a number would not spell, such as "007". */
    Object read(Cell cell, int column) {
        if (cell.kind() == Cell.Kind.NUMBER) {
            // A sheet shows 15 digits, and the sum 0.1 + 0.2 as the key 0.3.
            double stored = Double.parseDouble(cell.text());
            return Symbols.boxed(stored == Math.rint(stored) ? stored : Double.parseDouble(Symbols.text(stored)));
        }
        String date = date(cell);
        if (date != null) {
            return date;
        }
        String text = decimalComma ? cell.text().replace(',', '.') : cell.text();
        Double number = Symbols.asNumber(text);
        if (number == null || !Double.isFinite(number)) {
            return text(cell, column);
        } else if (Symbols.text(number).equals(text)) {
            return number;
        } else if (cell.kind() == Cell.Kind.TEXT) {
            return cell.text();
        }
        respelled.putIfAbsent(number, cell);
        if (columnsRespelled.add(column)) {
            warnings.accept(grid.warning(
                    cell,
                    "changed-key",
                    "'" + cell.text() + "' is read as the number " + Symbols.text(number) + "; write \"" + cell.text()
                            + "\" in quotes to keep its spelling, and likewise any others in this column"));
        }
        return number;
    }

    private @Nullable String date(Cell cell) {
        try {
            return dateOrder == null ? null : Dates.ofText(cell.text(), dateOrder);
        } catch (DateTimeException impossible) {
            throw grid.failure(
                    cell,
                    "malformed-data",
                    "'" + cell.text() + "' is no date under \"dates=" + dateOrder + "\"; correct it, or the order");
        }
    }

    private String text(Cell cell, int column) {
        Optional<String> invisible = Invisibles.in(cell.text());
        if (invisible.isPresent() && columnsWithInvisibles.add(column)) {
            warnings.accept(grid.warning(
                    cell,
                    "invisible-character",
                    "'" + cell.text() + "' holds " + invisible.get() + ", so it differs from '"
                            + Invisibles.asSeen(cell.text())
                            + "' as it is typed; retype it, and any others in this column"));
        }
        return cell.text();
    }

    /** Returns how a part of a key has lost its spelling, which may be why two rows have that key. */
    Optional<String> respelling(Tuple key) {
        return IntStream.range(0, key.size())
                .mapToObj(key::get)
                .filter(respelled::containsKey)
                .findFirst()
                .map(number -> {
                    Cell cell = Objects.requireNonNull(respelled.get(number));
                    return "'" + cell.text() + "' " + grid.cite(cell) + " is read as the number "
                            + Symbols.text(number);
                });
    }
}
