package org.sdapprox.dsl.compiler.script;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.sdapprox.dsl.compiler.data.CsvText;
import org.sdapprox.dsl.compiler.data.TableArguments;
import org.sdapprox.dsl.compiler.data.TableOption;
import org.sdapprox.dsl.compiler.eval.Bindings;
import org.sdapprox.dsl.compiler.eval.Interpreter;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Formats;
import org.sdapprox.dsl.compiler.value.Limits;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.OutputColumn;
import org.sdapprox.dsl.sp.OutputTable;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.syntax.Places;

/** Runs one {@code table ... OUT}, into the draft of a CSV file or of a workbook's sheet. */
final class TableWriter {
    static final String UNWRITABLE = "unwritable-file";

    private static final CSVFormat QUOTED =
            CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();

    // The limits of a sheet.
    private static final int MOST_ROWS = 1 << 20;
    private static final int MOST_COLUMNS = 1 << 14;
    private static final int LONGEST_TEXT = (1 << 15) - 1;
    private static final Pattern SHEET_NAME = Pattern.compile("(?!')[^\\[\\]:*?/\\\\\\p{Cntrl}]{1,31}(?<!')");

    /** Stands in a wide table where the statement has no member. */
    private enum Gap {
        EMPTY
    }

    private final OutputTable table;
    private final Interpreter evaluator;
    private final BiFunction<Expression, Bindings, Object> values;
    private final BiConsumer<StringBuilder, String> appender;
    private final TableArguments arguments;

    /** The appender counts the text against the limit of all output. */
    TableWriter(
            OutputTable table,
            Interpreter evaluator,
            BiFunction<Expression, Bindings, Object> values,
            BiConsumer<StringBuilder, String> appender) {
        this.table = table;
        this.evaluator = evaluator;
        this.values = values;
        this.appender = appender;
        arguments = TableArguments.of(table.getArguments(), evaluator);
    }

    /** Adds the table to the printed text or to the drafts. If it fails, neither has changed. */
    void run(StringBuilder printed, Destinations destinations, Map<Path, OutputFile> drafts) {
        String name = arguments.file();
        if (arguments.driver().isWorkbook()) {
            addSheet(destinations, drafts);
            return;
        }
        StringBuilder text = new StringBuilder();
        forEachRow(row -> appender.accept(text, line(row, text.isEmpty())));
        if (Destinations.isTerminal(name)) {
            printed.append(text);
        } else if (Destinations.isFile(name)) {
            Destinations.Destination file = destinations.of(table, name);
            drafts.put(file.target(), new OutputFile(file, text, false, table));
        }
    }

    /** The headings that the statement names have quotes only where they need them, as in GLPK. */
    private String line(List<Object> row, boolean header) {
        int named = header ? table.getColumns().size() - (arguments.has(TableOption.WIDE) ? 2 : 0) : 0;
        StringJoiner line = new StringJoiner(",", "", "\n");
        for (int column = 0; column < row.size(); column++) {
            Object cell = row.get(column);
            if (cell instanceof String word) {
                line.add((column < named ? CSVFormat.RFC4180 : QUOTED).format(CsvText.guarded(word)));
            } else {
                line.add(cell == Gap.EMPTY ? "" : Formats.plain(cell));
            }
        }
        return line.toString();
    }

    private void addSheet(Destinations destinations, Map<Path, OutputFile> drafts) {
        String sheet = Objects.requireNonNullElse(arguments.sheet(), table.getLabel());
        if (!arguments.file().toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
            throw refusal("spreadsheet programs would not open '" + arguments.file() + "'; end its name in .xlsx");
        } else if (!SHEET_NAME.matcher(sheet).matches()) {
            throw refusal("a sheet cannot be called '" + sheet + "'; use 1 to 31 characters, none of [ ] : * ? / \\,"
                    + " and no apostrophe at either end");
        }
        Destinations.Destination file = destinations.of(table, arguments.file());
        OutputFile draft = drafts.get(file.target());
        if (draft == null || draft.sheets().isEmpty()) {
            draft = new OutputFile(file, new StringBuilder(), false, table);
        } else if (draft.sheets().keySet().stream().anyMatch(sheet::equalsIgnoreCase)) {
            throw refusal("an earlier table writes the sheet '" + sheet + "' of this workbook; choose another sheet");
        }
        List<List<Object>> rows = new ArrayList<>();
        forEachRow(row -> {
            if (rows.size() == MOST_ROWS || row.size() > MOST_COLUMNS) {
                throw refusal("a sheet holds at most 1,048,576 rows and 16,384 columns; write this table as \"CSV\"");
            } else if (row.stream().anyMatch(cell -> cell instanceof String text && text.length() > LONGEST_TEXT)) {
                throw refusal("a cell holds at most 32,767 characters; write this table as \"CSV\"");
            }
            // A sheet counts against the limit as its text would.
            appender.accept(new StringBuilder(), line(row, rows.isEmpty()));
            rows.add(row);
        });
        draft.sheets().put(sheet, rows);
        drafts.put(file.target(), draft);
    }

    /** Hands on the header and then the rows. A cell is a number, a text, or else empty. */
    private void forEachRow(Consumer<List<Object>> action) {
        List<Object> headings =
                table.getColumns().stream().<Object>map(TableWriter::heading).toList();
        if (arguments.has(TableOption.WIDE)) {
            forEachWideRow(headings, action);
        } else {
            action.accept(headings);
            forEachMember(action);
        }
    }

    private void forEachMember(Consumer<List<Object>> action) {
        evaluator
                .domains()
                .forEach(
                        table.getDomain(),
                        Bindings.NONE,
                        (key, inner) -> action.accept(table.getColumns().stream()
                                .map(column -> values.apply(column.getValue(), inner))
                                .toList()));
    }

    /** The last column is the value, and the one before it runs across. */
    private void forEachWideRow(List<Object> headings, Consumer<List<Object>> action) {
        int down = headings.size() - 2;
        if (down < 1) {
            throw refusal("a wide table needs three columns or more; list the keys that run down, the key that runs"
                    + " across, and the value");
        }
        Set<Object> across = new LinkedHashSet<>();
        Map<List<Object>, Map<Object, Object>> rows = new LinkedHashMap<>();
        forEachMember(member -> {
            across.add(member.get(down));
            Map<Object, Object> row = rows.computeIfAbsent(member.subList(0, down), first -> new HashMap<>());
            if (row.put(member.get(down), member.get(down + 1)) != null) {
                throw refusal("the wide table has two values for "
                        + new Tuple(member.subList(0, down + 1).toArray()) + "; list all keys before the value");
            }
            Limits.checkMembers((double) rows.size() * across.size(), table);
        });
        action.accept(Stream.concat(headings.subList(0, down).stream(), across.stream())
                .toList());
        rows.forEach((keys, row) ->
                action.accept(Stream.concat(keys.stream(), across.stream().map(key -> row.getOrDefault(key, Gap.EMPTY)))
                        .toList()));
    }

    private static String heading(OutputColumn column) {
        if (column.getField() != null) {
            return column.getField();
        }
        return column.getValue() instanceof Reference reference
                ? reference.getTarget().getName()
                : Places.text(column.getValue());
    }

    private CompileError refusal(String message) {
        return new CompileError(table, UNWRITABLE, message);
    }
}
