package org.sdapprox.dsl.compiler.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.eval.Bindings;
import org.sdapprox.dsl.compiler.eval.Interpreter;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Datum;
import org.sdapprox.dsl.compiler.value.Finding;
import org.sdapprox.dsl.compiler.value.GivenData;
import org.sdapprox.dsl.compiler.value.Limits;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.compiler.value.TupleSet;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.sp.AttributeKind;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.InputColumn;
import org.sdapprox.dsl.sp.InputTable;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.SetDeclaration;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.syntax.Invisibles;
import org.sdapprox.dsl.syntax.Sources;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;

/** Runs one {@code table ... IN}. */
public final class TableReader {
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
    private final CsvSymbols symbols;
    private final Consumer<Diagnostic> warnings;
    private int records;
    private @Nullable Datum total;

    private TableReader(InputTable statement, Interpreter evaluator, GivenData data, Consumer<Finding> findings) {
        this.statement = statement;
        this.data = data;
        warnings = found -> findings.accept(Finding.of(statement, found));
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
        numbers = new CsvNumbers(table, column -> column >= keyColumns && !symbolic.get(column - keyColumns), warnings);
        symbols = new CsvSymbols(table, warnings);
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

    /** Returns the file that a table's arguments name after the driver, which must be CSV. */
    public static String fileName(List<Expression> arguments, Interpreter evaluator) {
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

    private void read() {
        table.forEachRow(this::add);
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
            warnings.accept(Diagnostic.warning(
                    "empty-table",
                    "the table '" + statement.getLabel()
                            + "' has no rows below this header; check that the right sheet was saved, and in full",
                    table.headerPlace()));
        } else if (total != null) {
            warnings.accept(Diagnostic.warning(
                    "total-row",
                    "'" + total.value() + "' is read as one more member; if this row sums the others, remove it",
                    places.place(total.index())));
        }
    }

    private Datum setName() {
        return new Datum(statement.getSet(), statement, SpPackage.Literals.INPUT_TABLE__SET, 0);
    }

    private void add(List<CsvTable.Cell> row) {
        Limits.checkMembers(++records, statement);
        Object[] parts = new Object[keys.size()];
        int next = 0;
        for (int index = 0; index < parts.length; index++) {
            parts[index] = keys.get(index).equals(RECORD_NUMBER) ? (Object) (double) records : key(row, next++);
        }
        Tuple key = new Tuple(parts);
        boolean sums = records > 1
                && parts[0] instanceof String first
                && TOTAL.matcher(first).matches();
        total = sums && statement.getSet() != null ? at(row.get(0), parts[0]) : null;
        if (statement.getSet() != null && !members.add(key)) {
            throw at(row.get(0), key).error("duplicate-member", key + " is listed twice" + adviceOnRepeated(key));
        }
        for (int index = 0; index < parameters.size(); index++) {
            int column = keyColumns + index;
            CsvTable.Cell cell = row.get(column);
            if (cell.text().isEmpty()) {
                continue;
            }
            ParameterDeclaration parameter = parameters.get(index);
            Object value = symbolic.get(index) ? symbols.read(cell, column) : numbers.read(cell, column);
            if (value == null) {
                String invisible = Invisibles.in(cell.text())
                        .map(name -> ", which holds " + name)
                        .orElse("");
                throw at(cell, key)
                        .error(
                                "malformed-data",
                                key.nameIn(parameter) + " needs a number, not '" + cell.text() + "'" + invisible
                                        + "; correct it, or leave the field empty for the default");
            }
            data.addFromTable(parameter, key, at(cell, value), () -> adviceOnRepeated(key));
        }
    }

    private String adviceOnRepeated(Tuple key) {
        return symbols.respelling(key)
                .map(cause -> ", and " + cause + "; put such keys in quotes to keep them apart, or remove one")
                .orElse(GivenData.REMOVE_ONE);
    }

    private Object key(List<CsvTable.Cell> row, int column) {
        CsvTable.Cell cell = row.get(column);
        if (cell.text().isEmpty()) {
            throw at(cell, "").error("malformed-table", "this key field is empty; fill it or remove the row");
        }
        return symbols.read(cell, column);
    }

    private Datum at(CsvTable.Cell cell, Object value) {
        return new Datum(value, statement, null, cell.offset(), places);
    }
}
