package org.sdapprox.cli.command;

import org.sdapprox.cli.output.Table;
import picocli.CommandLine.Option;

/** The option of every command that prints a {@link Table}. */
final class TableOptions {
    @Option(names = "--all", description = "Print long tables in full.")
    private boolean all;

    boolean all() {
        return all;
    }

    String text(Table table) {
        return table.text(all);
    }
}
