package org.sdapprox.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import org.sdapprox.cli.command.BasesCommand;
import org.sdapprox.cli.command.CheckCommand;
import org.sdapprox.cli.command.CompareCommand;
import org.sdapprox.cli.command.DecideCommand;
import org.sdapprox.cli.command.EvaluateCommand;
import org.sdapprox.cli.command.ExportCommand;
import org.sdapprox.cli.command.FormatCommand;
import org.sdapprox.cli.command.IdeCommand;
import org.sdapprox.cli.command.LanguageServerCommand;
import org.sdapprox.cli.command.SchemesCommand;
import org.sdapprox.cli.command.SimulateCommand;
import org.sdapprox.cli.command.SolveCommand;
import org.sdapprox.cli.command.Subcommand;
import org.sdapprox.cli.command.SweepCommand;
import org.sdapprox.cli.output.Exit;
import org.sdapprox.cli.output.Report;
import org.sdapprox.cli.output.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The entry point, and the list of commands. */
@Command(
        name = "sdapprox",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Help.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        description =
                "Solves stochastic linear programs of two or more stages, with continuous or discrete distributions.",
        subcommands = {
            CheckCommand.class,
            SolveCommand.class,
            SweepCommand.class,
            EvaluateCommand.class,
            SimulateCommand.class,
            DecideCommand.class,
            BasesCommand.class,
            CompareCommand.class,
            ExportCommand.class,
            FormatCommand.class,
            LanguageServerCommand.class,
            SchemesCommand.class,
            IdeCommand.class
        },
        commandListHeading = "%nCommands:%n",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sdapprox solve examples/power.sp",
            "  sdapprox evaluate examples/power.sp --at 2,5,5,6",
            "  sdapprox export examples/smps/bakery.cor -o bakery.mps",
            "  sdapprox solve --help"
        })
public final class Main {
    private Main() {}

    /** Runs one command and exits with its code. */
    public static void main(String[] arguments) {
        PrintWriter out = writer(FileDescriptor.out);
        PrintWriter err = writer(FileDescriptor.err);
        // Whatever a library prints must not get into a JSON document.
        System.setOut(System.err);
        Interruption interruption = Interruption.install();
        // Java cannot tell whether standard error is a terminal, so the launcher says so.
        Terminal terminal = new Terminal(
                out,
                err,
                Boolean.getBoolean("sdapprox.terminal"),
                interruption::requested,
                new Keyboard(err, interruption::requested));
        interruption.exit(run(terminal, arguments));
    }

    /** Runs one command and returns its exit code. */
    static int run(Terminal terminal, String... arguments) {
        HeadStart headStart = new HeadStart(arguments);
        // Until the arguments are understood, this is all that is known of the wanted form.
        boolean json = List.of(arguments).contains("--json");
        CommandLine commandLine = new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setOut(terminal.out())
                .setErr(terminal.err());
        Help.addSections(commandLine);
        Report report;
        try {
            ParseResult parsed;
            try {
                parsed = commandLine.parseArgs(arguments);
            } finally {
                headStart.finish();
            }
            if (CommandLine.printHelpIfRequested(parsed)) {
                return Exit.DONE.code();
            }
            if (!parsed.hasSubcommand()) {
                if (!json) {
                    commandLine.usage(terminal.err());
                }
                throw new ParameterException(commandLine, "name a command");
            }
            Subcommand command = (Subcommand)
                    Objects.requireNonNull(parsed.subcommand().commandSpec().userObject());
            json = command.wantsJson();
            report = command.report(terminal);
        } catch (RuntimeException | Error fault) {
            report = Failures.report(fault, terminal);
        }
        return terminal.finish(report, json).code();
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8));
    }
}
