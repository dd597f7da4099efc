package org.sdapprox.dsl.compiler.data;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sdapprox.dsl.compiler.data.CsvTable.Cell;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.syntax.Invisibles;
import org.sdapprox.engine.core.Diagnostic;

/** Reads the keys and symbolic values of one CSV file, and warns once in a column where they are not as they look. */
final class CsvSymbols {
    private final CsvTable table;
    private final Consumer<Diagnostic> warnings;
    private final Map<Object, Cell> respelled = new HashMap<>();
    private final Set<Integer> columnsRespelled = new HashSet<>();
    private final Set<Integer> columnsWithInvisibles = new HashSet<>();

    CsvSymbols(CsvTable table, Consumer<Diagnostic> warnings) {
        this.table = table;
        this.warnings = warnings;
    }

    /** Some programs quote every field, so quotes keep as text only what a number would not spell, such as "007". */
    Object read(Cell cell, int column) {
        String text = table.separator() == ';' ? cell.text().replace(',', '.') : cell.text();
        Double number = Symbols.asNumber(text);
        if (number == null || !Double.isFinite(number)) {
            return text(cell, column);
        } else if (Symbols.text(number).equals(text)) {
            return number;
        } else if (cell.quoted()) {
            return cell.text();
        }
        respelled.putIfAbsent(number, cell);
        if (columnsRespelled.add(column)) {
            warnings.accept(Diagnostic.warning(
                    "changed-key",
                    "'" + cell.text() + "' is read as the number " + Symbols.text(number) + "; write \"" + cell.text()
                            + "\" in quotes to keep its spelling, and likewise any others in this column",
                    table.place(cell)));
        }
        return number;
    }

    private String text(Cell cell, int column) {
        Optional<String> invisible = Invisibles.in(cell.text());
        if (invisible.isPresent() && columnsWithInvisibles.add(column)) {
            warnings.accept(Diagnostic.warning(
                    "invisible-character",
                    "'" + cell.text() + "' holds " + invisible.get() + ", so it differs from '"
                            + Invisibles.asSeen(cell.text())
                            + "' as it is typed; retype it, and any others in this column",
                    table.place(cell)));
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
                    return "'" + cell.text() + "' on line " + table.place(cell).line() + " is read as the number "
                            + Symbols.text(number);
                });
    }
}
