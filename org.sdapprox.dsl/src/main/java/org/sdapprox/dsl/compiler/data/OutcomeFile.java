package org.sdapprox.dsl.compiler.data;

import com.google.common.base.CharMatcher;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.TextFiles;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.solve.outcomes.Columns;
import org.sdapprox.engine.solve.outcomes.GivenOutcomes;

/**
 * A CSV file with one row for each outcome, under the names of a model's random values. Columns that name a result of
 * the simulation are ignored, and all others are carried along.
 */
public final class OutcomeFile {
    private static final String BAD_CELL = "malformed-data";

    private static final CharMatcher IGNORED = CharMatcher.whitespace().or(CharMatcher.anyOf("'\""));

    private final Grid grid;
    private final Table table;
    private final List<String> random;
    private final Map<String, Integer> exact = new HashMap<>();

    /** By their simplified names, the random values that have one to themselves; -1 for the others. */
    private final Map<String, Integer> alike = new HashMap<>();

    /** The headings of the random values, by the numbers of those. */
    private final Map<Integer, Cell> given = new LinkedHashMap<>();

    private final List<Cell> carried = new ArrayList<>();
    private final GivenOutcomes outcomes;
    private final Consumer<Diagnostic> warnings;

    /**
     * Reads the header.
     *
     * @throws ModelException if the file cannot be read, or if its columns leave some of the model's data open
     */
    public OutcomeFile(Path file, Columns columns, Consumer<Diagnostic> warnings) {
        this.warnings = warnings;
        random = columns.randomNames();
        for (int number = 0; number < random.size(); number++) {
            exact.put(random.get(number), number);
            alike.merge(simplified(random.get(number)), number, (one, other) -> -1);
        }
        grid = new CsvGrid(file.toString(), TextFiles.normalise(TextFiles.readVerbatim(file, warnings)));
        Grid.Row header = header(file);
        Set<String> results = Set.copyOf(columns.names());
        for (Cell heading : header.cells()) {
            int number = numberOf(heading.text());
            if (number >= 0 && !(results.contains(heading.text()) && !exact.containsKey(heading.text()))) {
                if (given.put(number, heading) != null) {
                    throw grid.malformed(heading, "two columns stand for " + random.get(number) + "; rename one");
                }
            } else if (!results.contains(heading.text())) {
                carried.add(heading);
            }
        }
        outcomes = new GivenOutcomes(
                columns, given.keySet().stream().mapToInt(Integer::intValue).toArray());
        outcomes.missing().ifPresent(missing -> {
            throw grid.malformed(
                    header.start(),
                    "the model's data depend on "
                            + (missing.isEmpty() ? "random values that it does not name" : Words.list(missing))
                            + ", but the header has only " + Words.list(header.names())
                            + "; add or rename a column, with the name that the model has");
        });
        table = new Table(
                grid, header, given.values().stream().map(Cell::column).toList());
        warnOfStrays();
    }

    /** Returns the headings of the columns that are carried along. */
    public List<String> carriedNames() {
        return carried.stream().map(Cell::text).toList();
    }

    /**
     * Hands over each row's outcome with its carried texts.
     *
     * @throws ModelException for a bad cell, or if there is no row
     */
    public void forEach(BiConsumer<GivenOutcomes.Outcome, List<String>> action) {
        List<Cell> headings = List.copyOf(given.values());
        TableNumbers numbers = new TableNumbers(table, place -> !outcomes.isLabel(place), warnings);
        boolean[] any = {false};
        grid.forEachRow(table.header(), row -> {
            any[0] = true;
            IntFunction<Cell> cell = place -> row.get(headings.get(place).column());
            List<Object> values = new ArrayList<>(headings.size());
            for (int place = 0; place < headings.size(); place++) {
                values.add(
                        outcomes.isLabel(place)
                                ? cell.apply(place).text()
                                : number(cell.apply(place), place, headings.get(place), numbers));
            }
            action.accept(
                    outcomes.outcome(values, (place, message) -> grid.failure(cell.apply(place), BAD_CELL, message)),
                    carried.stream()
                            .map(heading -> row.get(heading.column()).text())
                            .toList());
        });
        numbers.finish();
        if (!any[0]) {
            throw grid.malformed(
                    table.header().start(),
                    "there are no rows below this header; check that the right sheet was saved, and in full");
        }
    }

    /** Returns the first of the rows that name the most random values. */
    private Grid.Row header(Path file) {
        return grid.firstRows().stream()
                .min(Comparator.<Grid.Row>comparingLong(row -> -row.names().stream()
                                .filter(name -> numberOf(name) >= 0)
                                .count())
                        .thenComparingLong(Grid.Row::number)
                        .thenComparingInt(row -> -row.cells().size()))
                .orElseThrow(() -> ModelException.input(
                        "malformed-table",
                        "the file is empty; start it with a header of " + Words.list(random),
                        Location.ofFile(file.toString())));
    }

    /** Returns the number of the random value that a heading names, or -1. */
    private int numberOf(String heading) {
        Integer number = exact.get(heading);
        return number != null ? number : alike.getOrDefault(simplified(heading), -1);
    }

    private Double number(Cell cell, int place, Cell heading, TableNumbers numbers) {
        Double number = cell.isEmpty() ? null : numbers.read(cell, place);
        if (number == null) {
            throw grid.failure(
                    cell,
                    BAD_CELL,
                    heading.text() + " needs a number, "
                            + (cell.isEmpty() ? "and this field is empty" : "not '" + cell.text() + "'")
                            + "; correct it, or remove the row");
        }
        return number;
    }

    /** A column such as {@code demand[13]} is more likely a slip than a note. */
    private void warnOfStrays() {
        Set<String> families = random.stream().map(OutcomeFile::family).collect(Collectors.toSet());
        List<Cell> strays = carried.stream()
                .filter(heading -> families.contains(family(heading.text())))
                .toList();
        if (!strays.isEmpty()) {
            warnings.accept(grid.warning(
                    strays.get(0),
                    "unknown-column",
                    "the model has no random value "
                            + Words.list(strays.stream().map(Cell::text).toList())
                            + ", so this is only carried along; check the subscripts"));
        }
    }

    /** Returns a name without what people write differently: case, spaces and the quotes of subscripts. */
    private static String simplified(String name) {
        return IGNORED.removeFrom(name).toLowerCase(Locale.ROOT);
    }

    private static String family(String name) {
        return simplified(name).replaceFirst("(?s)\\[.*", "");
    }
}
