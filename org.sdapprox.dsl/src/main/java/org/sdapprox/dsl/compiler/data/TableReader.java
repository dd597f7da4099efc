package org.sdapprox.dsl.compiler.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.eval.Interpreter;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Datum;
import org.sdapprox.dsl.compiler.value.Finding;
import org.sdapprox.dsl.compiler.value.GivenData;
import org.sdapprox.dsl.compiler.value.Limits;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.compiler.value.TupleSet;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.sp.AttributeKind;
import org.sdapprox.dsl.sp.InputColumn;
import org.sdapprox.dsl.sp.InputTable;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.SetDeclaration;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.syntax.Invisibles;
import org.sdapprox.dsl.syntax.Sources;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;

/** Runs one {@code table ... IN}. */
public final class TableReader {
    private static final String RECORD_NUMBER = "RECNO";
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|summe|gesamt):?");

    // Why a member has no value, as it follows the member's name in a message.
    private static final String UNAVAILABLE = "is not available (NA), and no default stands in for that; fill it in,"
            + " or leave it out of the table's set with \"NA=skip\" after the file's name";
    private static final String UNAVAILABLE_IN_WIDE = UNAVAILABLE + ", or its whole row with \"NA=skip-row\"";
    private static final String SKIPPED =
            "is left out, as this row lacks a value; use only the members of the table's set";

    private final InputTable statement;
    private final TableArguments arguments;
    private final GivenData data;
    private final List<ParameterDeclaration> parameters = new ArrayList<>();
    private final List<Boolean> symbolic = new ArrayList<>();
    private final Set<Tuple> members = new LinkedHashSet<>();
    private final Set<Tuple> leftOut = new HashSet<>();
    private final BitSet columnsWithValues = new BitSet();
    private final List<String> keys;
    private final int keyColumns;
    private final boolean wide;
    private final Grid grid;
    private final Table table;
    private final TableNumbers numbers;
    private final TableSymbols symbols;
    private final Consumer<Diagnostic> warnings;
    private int records;
    private @Nullable Cell total;

    private TableReader(InputTable statement, Interpreter evaluator, GivenData data, Consumer<Finding> findings) {
        this.statement = statement;
        this.data = data;
        warnings = found -> findings.accept(Finding.of(statement, found));
        keys = List.copyOf(statement.getKeys());
        List<String> keyFields =
                keys.stream().filter(key -> !key.equals(RECORD_NUMBER)).toList();
        keyColumns = keyFields.size();
        List<String> fields = new ArrayList<>();
        DataReader checks = new DataReader(evaluator.shapes(), data);
        for (InputColumn column : statement.getColumns()) {
            Datum name = new Datum(column.getParameter(), column, null, 0);
            ParameterDeclaration parameter = checks.target(name, ParameterDeclaration.class);
            checks.checkArity(parameter, keys.size(), name);
            parameters.add(parameter);
            symbolic.add(Attributes.has(parameter, AttributeKind.SYMBOLIC));
            fields.add(column.getField() == null ? parameter.getName() : column.getField());
        }
        if (statement.getSet() != null) {
            checks.keySet(setName(), keys.size());
        }
        arguments = TableArguments.of(statement.getArguments(), evaluator);
        wide = arguments.has(TableOption.WIDE);
        if (wide && (parameters.size() != 1 || keyColumns == 0)) {
            throw new CompileError(
                    statement,
                    "invalid-table",
                    "a wide table has a key that runs across it and fills one parameter; write '[row, column], name'");
        }
        grid = open(statement, arguments);
        table = new Table(grid, keyFields, fields, wide);
        numbers =
                new TableNumbers(table, column -> column >= keyColumns && !symbolic.get(column - keyColumns), warnings);
        symbols = new TableSymbols(table, arguments.dateOrder(), warnings);
    }

    private static Grid open(InputTable statement, TableArguments arguments) {
        Path file = Sources.beside(statement, arguments.file());
        Sources sources = Sources.around(statement);
        sources.addTable(file);
        return arguments.driver().isWorkbook()
                ? new SheetGrid(file, arguments.sheet(), statement)
                : new CsvGrid(file.toString(), sources.read(file, statement));
    }

    /** Gives a table's values to its set and parameters, and hands on its warnings. */
    public static void read(InputTable statement, Interpreter evaluator, GivenData data, Consumer<Finding> warnings) {
        try {
            new TableReader(statement, evaluator, data, warnings).read();
        } catch (ModelException failure) {
            failure.rethrowUnless(ModelException.Kind.INPUT);
            throw new CompileError(statement, failure.diagnostics().get(0));
        }
    }

    private void read() {
        checkHeadings();
        table.forEachRow(this::addRow);
        numbers.finish();
        if (statement.getSet() instanceof SetDeclaration set) {
            Datum name = setName();
            data.addFromTable(
                    set,
                    Tuple.EMPTY,
                    new Datum(TupleSet.of(keys.size(), members), statement, name.feature(), 0),
                    () -> GivenData.REMOVE_ONE);
        }
        if (records == 0) {
            warn(
                    table.header().start(),
                    "empty-table",
                    "the table '" + statement.getLabel()
                            + "' has no rows below this header; check that the right sheet was saved, and in full");
        } else if (statement.getSet() != null) {
            warnOfMembers();
        }
    }

    private void checkHeadings() {
        Map<Object, Cell> seen = new HashMap<>();
        for (Cell heading : table.across()) {
            Cell earlier = seen.put(key(heading, table.keyAcross()), heading);
            if (earlier != null) {
                throw grid.malformed(
                        heading,
                        "'" + heading.text() + "' is the same member as the heading '" + earlier.text()
                                + "' before it; rename one");
            }
        }
    }

    private void warnOfMembers() {
        if (total != null) {
            warnOfTotal(total, "row");
        }
        for (Cell heading : table.across()) {
            if (!columnsWithValues.get(heading.column())) {
                warn(
                        heading,
                        "empty-table",
                        "the column '" + heading.text() + "' has no value in any row; fill it or remove it");
            } else if (TOTAL.matcher(heading.text()).matches()) {
                warnOfTotal(heading, "column");
            }
        }
        if (members.isEmpty()) {
            warn(
                    table.header().start(),
                    "empty-table",
                    "every row of the table '" + statement.getLabel()
                            + "' lacks a value and is left out; check its columns");
        }
    }

    private void warnOfTotal(Cell cell, String line) {
        warn(
                cell,
                "total-row",
                "'" + cell.text() + "' is read as one more member; if this " + line + " sums the others, remove it");
    }

    /** A misspelt key would otherwise take the row numbers that pandas and R write, without a word. */
    private void warnOfRowNumbers(List<Cell> entry) {
        for (Cell cell : entry.subList(0, keyColumns)) {
            if (table.isUnnamed(cell)
                    && Set.of("0", "1").contains(cell.text())
                    && !table.otherHeadings().isEmpty()) {
                warn(
                        cell,
                        "guessed-column",
                        "a key that the header does not name is read from this unnamed column, which may only number"
                                + " the rows; give the column a heading, or name the key after one of "
                                + Words.list(table.otherHeadings().stream()
                                        .map(Cell::text)
                                        .toList()));
            }
        }
    }

    private void warn(Cell cell, String code, String message) {
        warnings.accept(grid.warning(cell, code, message));
    }

    private Datum setName() {
        return new Datum(statement.getSet(), statement, SpPackage.Literals.INPUT_TABLE__SET, 0);
    }

    private void addRow(List<List<Cell>> entries) {
        Limits.checkMembers((double) ++records * entries.size(), statement);
        if (records == 1 && !wide) {
            warnOfRowNumbers(entries.get(0));
        }
        boolean skipsRow =
                arguments.has(TableOption.SKIP_ROW) && entries.stream().anyMatch(this::hasGap);
        total = null;
        for (List<Cell> entry : entries) {
            add(entry, skipsRow || (arguments.has(TableOption.SKIP) && hasGap(entry)));
        }
    }

    private boolean hasGap(List<Cell> entry) {
        for (int index = 0; index < parameters.size(); index++) {
            Cell cell = entry.get(keyColumns + index);
            if (cell.isEmpty() || cell.isNotAvailable(symbolic.get(index))) {
                return true;
            }
        }
        return false;
    }

    private void add(List<Cell> entry, boolean skipped) {
        Object[] parts = new Object[keys.size()];
        for (int index = 0, next = 0; index < parts.length; index++) {
            parts[index] =
                    keys.get(index).equals(RECORD_NUMBER) ? (Object) (double) records : key(entry.get(next), next++);
        }
        Tuple key = new Tuple(parts);
        if (statement.getSet() != null) {
            Cell first = entry.isEmpty() ? table.header().start() : entry.get(table.keyAcross() == 0 ? 1 : 0);
            boolean member = !skipped && !(wide && entry.get(keyColumns).isEmpty());
            if (member ? leftOut.contains(key) || !members.add(key) : members.contains(key) || !leftOut.add(key)) {
                throw at(first, key).error("duplicate-member", key + " is listed twice" + adviceOnRepeated(key));
            }
            if (member
                    && records > 1
                    && (wide || parts[0] instanceof String)
                    && TOTAL.matcher(first.text()).matches()) {
                total = first;
            }
        }
        for (int index = 0; index < parameters.size(); index++) {
            addValue(key, entry.get(keyColumns + index), index, skipped);
        }
    }

    private void addValue(Tuple key, Cell cell, int index, boolean skipped) {
        ParameterDeclaration parameter = parameters.get(index);
        if (cell.covered()) {
            throw grid.malformed(
                    cell,
                    "this cell is merged with others, so it is unclear how much of their value is that of "
                            + key.nameIn(parameter) + "; unmerge them, and fill each");
        }
        boolean unavailable = cell.isNotAvailable(symbolic.get(index));
        // Even a row that is left out is read, so that no mistake in it goes unseen.
        Object value = cell.isEmpty() || unavailable ? null : value(key, cell, index);
        if (value != null) {
            columnsWithValues.set(cell.column());
        }
        if (skipped) {
            data.addGap(parameter, key, at(cell, SKIPPED));
        } else if (unavailable) {
            data.addGap(parameter, key, at(cell, wide ? UNAVAILABLE_IN_WIDE : UNAVAILABLE));
        } else if (value != null) {
            data.addFromTable(parameter, key, at(cell, value), () -> adviceOnRepeated(key));
        }
    }

    private Object value(Tuple key, Cell cell, int index) {
        checkResult(cell);
        int column = keyColumns + index;
        Object value = symbolic.get(index) ? symbols.read(cell, column) : numbers.read(cell, column);
        if (value != null) {
            return value;
        }
        String fault = cell.kind() == Cell.Kind.DATE
                ? "the date or time " + cell.text()
                        + "; format the cell as a number, or declare the parameter 'symbolic'"
                : "'" + cell.text() + "'"
                        + Invisibles.in(cell.text())
                                .map(name -> ", which holds " + name)
                                .orElse("")
                        + "; correct it, write NA if it is not known, or leave it empty for the default";
        throw at(cell, key)
                .error("malformed-data", key.nameIn(parameters.get(index)) + " needs a number, not " + fault);
    }

    private void checkResult(Cell cell) {
        if (cell.kind() == Cell.Kind.ERROR) {
            throw grid.failure(cell, "bad-cell", "this cell holds " + cell.text() + "; correct its formula or value");
        } else if (cell.kind() == Cell.Kind.UNCALCULATED) {
            throw grid.failure(
                    cell,
                    "bad-cell",
                    "the formula " + cell.text() + " was saved without being calculated; open the workbook in a"
                            + " spreadsheet program, recalculate it and save it");
        }
    }

    private String adviceOnRepeated(Tuple key) {
        return symbols.respelling(key)
                .map(cause -> ", and " + cause + "; put such keys in quotes to keep them apart, or remove one")
                .orElse(GivenData.REMOVE_ONE);
    }

    private Object key(Cell cell, int column) {
        if (cell.isEmpty()) {
            throw at(cell, "").error("malformed-table", "this key field is empty; fill it or remove the row");
        }
        checkResult(cell);
        return symbols.read(cell, column);
    }

    private Datum at(Cell cell, Object value) {
        return new Datum(value, statement, null, cell.position(), grid.places(cell));
    }
}
