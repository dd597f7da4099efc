package org.sdapprox.cli.command;

import java.nio.file.Path;
import java.util.Optional;
import org.sdapprox.cli.output.Exit;
import org.sdapprox.cli.output.Json;
import org.sdapprox.cli.output.Report;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.engine.core.TextFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "ide",
        description = "Open the Eclipse workbench, to write, solve and inspect models.",
        footer = {"  sdapprox ide", "  sdapprox ide --workspace study examples/power.sp"})
@SuppressWarnings("FieldCanBeFinal") // Picocli fills the annotated fields.
public final class IdeCommand extends Subcommand {
    @Option(
            names = "--workspace",
            paramLabel = "DIR",
            description = "The folder of projects and settings. Default: sdapprox-workspace in your home.")
    private Path workspace = Path.of(System.getProperty("user.home"), "sdapprox-workspace");

    @Parameters(paramLabel = "FILE", arity = "0..1", description = "A file to open in the editor.")
    private Optional<Path> file = Optional.empty();

    IdeCommand() {}

    @Override
    Report run(Terminal terminal) {
        // A file that cannot be read is better explained here than behind a window.
        file.ifPresent(TextFiles::read);
        Workbench.installed().run(workspace, file);
        return new Report(Exit.DONE, "", Json.document("ok"));
    }
}
