package org.sdapprox.dsl.compiler.data;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.eval.Bindings;
import org.sdapprox.dsl.compiler.eval.Interpreter;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.InputTable;
import org.sdapprox.engine.core.Words;

/**
 * The arguments of a {@code table} statement: the driver, the file, and then a sheet and options in any order.
 *
 * @param sheet null if the statement names none
 */
public record TableArguments(
        TableDriver driver, String file, @Nullable String sheet, Set<TableOption> options) {
    private static final String COUNT = "argument-count";
    private static final String INVALID = "invalid-table";
    private static final Pattern WORKBOOK = Pattern.compile("(?is).*\\.xls[xm]");
    private static final Pattern OPTION = Pattern.compile("\\w+=.*");

    /** Evaluates the arguments, or throws a {@link CompileError}. */
    public static TableArguments of(List<Expression> arguments, Interpreter evaluator) {
        return of(arguments, argument -> Symbols.text(evaluator.symbol(argument, Bindings.NONE)));
    }

    /** Reads the arguments from their texts, or throws a {@link CompileError}. */
    public static TableArguments of(List<Expression> arguments, Function<Expression, String> texts) {
        Expression first = arguments.get(0);
        String name = texts.apply(first);
        TableDriver driver = TableDriver.named(name)
                .orElseThrow(() -> new CompileError(
                        first,
                        "unsupported",
                        "the table driver '" + name + "' is not supported; write " + TableDriver.CSV.usage() + " or "
                                + TableDriver.XLSX.usage()));
        if (arguments.size() < 2) {
            throw new CompileError(first, COUNT, "the driver needs a file name; write " + driver.usage());
        }
        String file = texts.apply(arguments.get(1));
        if (!driver.isWorkbook() && WORKBOOK.matcher(file).matches()) {
            throw new CompileError(
                    first, INVALID, "'" + file + "' is the name of a workbook; write \"XLSX\" in place of \"CSV\"");
        }
        List<TableOption> allowed = TableOption.of(first.eContainer() instanceof InputTable);
        Set<TableOption> options = EnumSet.noneOf(TableOption.class);
        String sheet = null;
        for (Expression argument : arguments.subList(2, arguments.size())) {
            String text = texts.apply(argument);
            TableOption option =
                    TableOption.named(text).filter(allowed::contains).orElse(null);
            if (option != null) {
                add(option, options, argument);
            } else if (driver.isWorkbook()
                    && sheet == null
                    && !OPTION.matcher(text).matches()) {
                sheet = text;
            } else {
                throw new CompileError(
                        argument,
                        COUNT,
                        "'" + text + "' has no meaning here; " + driver.usage() + " may be followed only by "
                                + Words.list(allowed.stream()
                                        .map(each -> "\"" + each.word() + "\"")
                                        .toList()));
            }
        }
        return new TableArguments(driver, file, sheet, options);
    }

    private static void add(TableOption option, Set<TableOption> options, Expression argument) {
        for (TableOption other : options) {
            if (other.key().equals(option.key())) {
                throw new CompileError(
                        argument, INVALID, "\"" + option.word() + "\" follows \"" + other.word() + "\"; remove one");
            }
        }
        if ((option == TableOption.SKIP || option == TableOption.SKIP_ROW)
                && argument.eContainer() instanceof InputTable table
                && table.getSet() == null) {
            throw new CompileError(
                    argument,
                    INVALID,
                    "\"" + option.word() + "\" leaves members out of a set, but this table fills none; name one"
                            + " before the keys, as in 'Seen <- [" + String.join(", ", table.getKeys()) + "]'");
        }
        options.add(option);
    }

    public boolean has(TableOption option) {
        return options.contains(option);
    }

    /** Returns the order of day, month and year in dates that are texts, or null if such texts stay as they are. */
    @Nullable
    String dateOrder() {
        return options.stream()
                .filter(option -> option.key().equals(TableOption.DAY_FIRST.key()))
                .map(TableOption::value)
                .findFirst()
                .orElse(null);
    }
}
