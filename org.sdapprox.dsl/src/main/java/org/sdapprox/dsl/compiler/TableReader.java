package org.sdapprox.dsl.compiler;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.sp.AttributeKind;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.InputColumn;
import org.sdapprox.dsl.sp.InputTable;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.SetDeclaration;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.syntax.Sources;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;

/** Runs one {@code table ... IN}. */
final class TableReader {
    private static final String RECORD_NUMBER = "RECNO";
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|summe|gesamt):?");

    private final InputTable statement;
    private final GivenData data;
    private final List<ParameterDeclaration> parameters = new ArrayList<>();
    private final List<Boolean> symbolic = new ArrayList<>();
    private final Set<Tuple> members = new LinkedHashSet<>();
    private final List<String> keys;
    private final int keyColumns;
    private final CsvTable table;
    private final Datum.Text places;
    private final CsvNumbers numbers;
    private int records;
    private @Nullable Datum total;

    private TableReader(InputTable statement, Evaluator evaluator, GivenData data) {
        this.statement = statement;
        this.data = data;
        keys = List.copyOf(statement.getKeys());
        List<String> fields = new ArrayList<>(keys);
        fields.removeIf(RECORD_NUMBER::equals);
        keyColumns = fields.size();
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
        Path file = Sources.beside(statement, fileName(statement.getArguments(), evaluator));
        table = new CsvTable(file.toString(), Sources.around(statement).readTable(file, statement), fields);
        places = offset -> table.place(offset, 1);
        numbers = new CsvNumbers(table, column -> column >= keyColumns && !symbolic.get(column - keyColumns));
    }

    /** Gives a table's values to its set and parameters, and hands on its warnings. */
    static void read(InputTable statement, Evaluator evaluator, GivenData data, Consumer<Finding> warnings) {
        try {
            new TableReader(statement, evaluator, data).read().ifPresent(warnings);
        } catch (ModelException failure) {
            throw new CompileError(statement, failure.diagnostics().get(0));
        }
    }

    /** Returns the file that a table's arguments name after the driver, which must be CSV. */
    static String fileName(List<Expression> arguments, Evaluator evaluator) {
        String driver = Symbols.text(evaluator.symbol(arguments.get(0), Bindings.NONE));
        if (!driver.equalsIgnoreCase("CSV")) {
            throw new CompileError(
                    arguments.get(0),
                    "unsupported",
                    "the table driver '" + driver + "' is not supported; use a CSV file and write \"CSV\" \"FILE\"");
        } else if (arguments.size() != 2) {
            throw new CompileError(arguments.get(0), "argument-count", "the driver \"CSV\" takes one file name");
        }
        return Symbols.text(evaluator.symbol(arguments.get(1), Bindings.NONE));
    }

    private Optional<Finding> read() {
        table.forEachRow(this::add);
        if (statement.getSet() instanceof SetDeclaration set) {
            Datum name = setName();
            data.addFromTable(
                    set, Tuple.EMPTY, new Datum(TupleSet.of(keys.size(), members), statement, name.feature(), 0));
        }
        return Optional.ofNullable(total)
                .map(last -> new Finding(
                        Diagnostic.Severity.WARNING,
                        "total-row",
                        "'" + last.value() + "' is read as one more member; if this row sums the others, remove it",
                        statement,
                        null,
                        0,
                        places.place(last.index())));
    }

    private Datum setName() {
        return new Datum(statement.getSet(), statement, SpPackage.Literals.INPUT_TABLE__SET, 0);
    }

    private void add(List<CsvTable.Cell> row) {
        Limits.checkMembers(++records, statement);
        Object[] symbols = new Object[keys.size()];
        int next = 0;
        for (int index = 0; index < symbols.length; index++) {
            symbols[index] = keys.get(index).equals(RECORD_NUMBER) ? (Object) (double) records : key(row.get(next++));
        }
        Tuple key = new Tuple(symbols);
        boolean sums = records > 1
                && symbols[0] instanceof String first
                && TOTAL.matcher(first).matches();
        total = sums && statement.getSet() != null ? at(row.get(0), symbols[0]) : null;
        if (statement.getSet() != null && !members.add(key)) {
            throw at(row.get(0), key).error("duplicate-member", key + " is listed twice; remove one");
        }
        for (int index = 0; index < parameters.size(); index++) {
            CsvTable.Cell cell = row.get(keyColumns + index);
            if (cell.text().isEmpty()) {
                continue;
            }
            Object value = symbolic.get(index) ? symbol(cell) : numbers.read(cell);
            if (value == null) {
                throw at(cell, key)
                        .error(
                                "malformed-data",
                                key.nameIn(parameters.get(index)) + " needs a number, not '" + cell.text()
                                        + "'; correct it, or leave the field empty for the default");
            }
            data.addFromTable(parameters.get(index), key, at(cell, value));
        }
    }

    private Object key(CsvTable.Cell cell) {
        if (cell.text().isEmpty()) {
            throw at(cell, "").error("malformed-table", "this key field is empty; fill it or remove the row");
        }
        return symbol(cell);
    }

    /** Some programs quote every field, so quotes keep as text only what a number would not spell, such as "007". */
    private Object symbol(CsvTable.Cell cell) {
        String text = table.separator() == ';' ? cell.text().replace(',', '.') : cell.text();
        Double number = Symbols.asNumber(text);
        return number != null
                        && Double.isFinite(number)
                        && (!cell.quoted() || Symbols.text(number).equals(text))
                ? number
                : cell.text();
    }

    private Datum at(CsvTable.Cell cell, Object value) {
        return new Datum(value, statement, null, cell.offset(), places);
    }
}
