package org.sdapprox.cli.command;

import org.sdapprox.cli.output.Report;
import org.sdapprox.cli.output.Terminal;
import picocli.CommandLine.Option;

/** A command of the program. It prints nothing but diagnostics, and fails by throwing. */
public abstract class Subcommand {
    @Option(names = "--json", description = "Print one JSON document, on failure too.")
    private boolean json;

    Subcommand() {}

    public final boolean wantsJson() {
        return json;
    }

    abstract Report run(Terminal terminal);

    /** Runs the command, and adds what all reports of its kind share. */
    public Report report(Terminal terminal) {
        return run(terminal);
    }
}
