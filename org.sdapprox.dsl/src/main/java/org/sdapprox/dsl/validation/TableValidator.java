package org.sdapprox.dsl.validation;

import java.util.List;
import org.eclipse.xtext.validation.Check;
import org.sdapprox.dsl.compiler.data.TableArguments;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Finding;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.InputTable;
import org.sdapprox.dsl.sp.OutputTable;
import org.sdapprox.dsl.sp.StringLiteral;

/** Names the wrong arguments of a table that only a solve would run, and then skip. The compiler checks the others. */
final class TableValidator extends Concern {
    @Check
    void input(InputTable table) {
        if (isOutput(table)) {
            check(table.getArguments());
        }
    }

    @Check
    void output(OutputTable table) {
        check(table.getArguments());
    }

    private void check(List<Expression> arguments) {
        List<Expression> spelled =
                arguments.stream().takeWhile(StringLiteral.class::isInstance).toList();
        try {
            if (!spelled.isEmpty()) {
                // Any name will do for a file whose own is computed.
                TableArguments.of(
                        arguments.subList(0, Math.min(arguments.size(), Math.max(2, spelled.size()))),
                        argument -> argument instanceof StringLiteral string
                                ? Symbols.text(Symbols.parse(string.getText()))
                                : "");
            }
        } catch (CompileError error) {
            Finding found = error.finding();
            warning(found.message(), found.source(), null, found.code());
        }
    }
}
