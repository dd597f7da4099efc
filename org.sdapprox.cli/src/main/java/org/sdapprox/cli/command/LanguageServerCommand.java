package org.sdapprox.cli.command;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import org.sdapprox.cli.output.Exit;
import org.sdapprox.cli.output.Json;
import org.sdapprox.cli.output.Report;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.dsl.lsp.Server;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "lsp",
        description = "Run the language server for an editor, over standard input and output.",
        footer = {"  sdapprox lsp"})
public final class LanguageServerCommand extends Subcommand {
    @Option(names = "--stdio", description = "Changes nothing; some editors always pass it.")
    @SuppressWarnings("UnusedVariable")
    private boolean standardStreams;

    LanguageServerCommand() {}

    @Override
    Report run(Terminal terminal) {
        // The protocol asks for exit code 1 where the client leaves without a shutdown.
        boolean orderly = Server.serve(System.in, new FileOutputStream(FileDescriptor.out));
        return new Report(orderly ? Exit.DONE : Exit.BAD_INPUT, "", Json.document(orderly ? "ok" : "error"));
    }
}
