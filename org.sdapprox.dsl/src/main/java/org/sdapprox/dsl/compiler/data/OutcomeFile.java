package org.sdapprox.dsl.compiler.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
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
import org.sdapprox.engine.solve.rows.Layout;
import org.sdapprox.engine.solve.rows.OutcomeReader;
import org.sdapprox.engine.solve.rows.RandomColumns;

/**
 * A CSV file with one row for each outcome, under the names of a model's random values. Columns that name a result of
 * the simulation are ignored, and all others are carried along.
 */
public final class OutcomeFile {
    private static final String BAD_CELL = "malformed-data";

    private final Grid grid;
    private final Table table;
    private final RandomColumns inputs;
    private final List<String> random;

    /** The headings of the random values, by the numbers of those. */
    private final Map<Integer, Cell> given = new LinkedHashMap<>();

    private final List<Cell> carried = new ArrayList<>();
    private final OutcomeReader outcomes;
    private final Consumer<Diagnostic> warnings;

    /**
     * Reads the header.
     *
     * @throws ModelException if the file cannot be read, or if its columns leave some of the model's data open
     */
    public OutcomeFile(Path file, Layout columns, Consumer<Diagnostic> warnings) {
        this.warnings = warnings;
        inputs = columns.random();
        random = inputs.names();
        grid = new CsvGrid(file.toString(), TextFiles.normalise(TextFiles.readVerbatim(file, warnings)));
        Grid.Row header = header(file);
        Set<String> results = Set.copyOf(columns.names());
        for (Cell heading : header.cells()) {
            int number = inputs.find(heading.text());
            if (number >= 0
                    && (!results.contains(heading.text()) || random.get(number).equals(heading.text()))) {
                if (given.put(number, heading) != null) {
                    throw grid.malformed(heading, "two columns stand for " + random.get(number) + "; rename one");
                }
            } else if (!results.contains(heading.text())) {
                carried.add(heading);
            }
        }
        outcomes = columns.reader(
                given.keySet().stream().mapToInt(Integer::intValue).toArray());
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
    public void forEach(BiConsumer<OutcomeReader.Outcome, List<String>> action) {
        List<Boolean> labels = given.keySet().stream()
                .map(column -> inputs.inputs().get(column).isLabel())
                .toList();
        List<Cell> headings = List.copyOf(given.values());
        TableNumbers numbers = new TableNumbers(table, place -> !labels.get(place), warnings);
        boolean[] any = {false};
        grid.forEachRow(table.header(), row -> {
            any[0] = true;
            IntFunction<Cell> cell = place -> row.get(headings.get(place).column());
            List<Object> values = new ArrayList<>(headings.size());
            for (int place = 0; place < headings.size(); place++) {
                values.add(
                        labels.get(place)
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
                                .filter(name -> inputs.find(name) >= 0)
                                .count())
                        .thenComparingLong(Grid.Row::number)
                        .thenComparingInt(row -> -row.cells().size()))
                .orElseThrow(() -> ModelException.input(
                        "malformed-table",
                        "the file is empty; start it with a header of " + Words.list(random),
                        Location.ofFile(file.toString())));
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

    private static String family(String name) {
        return RandomColumns.simplified(name).replaceFirst("(?s)\\[.*", "");
    }
}
