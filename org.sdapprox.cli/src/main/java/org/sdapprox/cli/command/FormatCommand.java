package org.sdapprox.cli.command;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.sdapprox.cli.output.Exit;
import org.sdapprox.cli.output.Json;
import org.sdapprox.cli.output.Report;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.cli.output.Text;
import org.sdapprox.dsl.editor.EditorDocument;
import org.sdapprox.dsl.fixes.TextEdit;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.TextFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fmt",
        description = "Format models and data files in place.",
        footer = {"  sdapprox fmt examples/power.sp", "  sdapprox fmt --check examples/*.sp"})
public final class FormatCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "A .sp, .mod or .dat file.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--check", description = "Change nothing; list the files that are not formatted, and exit with 1.")
    private boolean check;

    FormatCommand() {}

    @Override
    Report run(Terminal terminal) {
        List<String> changed = new ArrayList<>();
        boolean failed = false;
        boolean limited = false;
        for (Path file : files.stream().distinct().toList()) {
            try {
                if (format(file)) {
                    changed.add(file.toString());
                }
            } catch (ModelException failure) {
                failure.rethrowUnless(ModelException.Kind.INPUT, ModelException.Kind.LIMIT);
                terminal.diagnose(failure.diagnostics());
                limited |= failure.kind() == ModelException.Kind.LIMIT;
                failed |= failure.kind() != ModelException.Kind.LIMIT;
            }
        }
        boolean unformatted = check && !changed.isEmpty();
        JsonObject json = Json.document(failed ? "error" : unformatted ? "unformatted" : limited ? "limit" : "ok");
        json.add("files", Json.names(changed));
        String text = changed.stream()
                .map(file -> Text.printable(file) + (check ? ": not formatted\n" : ": formatted\n"))
                .collect(Collectors.joining());
        return new Report(failed || unformatted ? Exit.BAD_INPUT : limited ? Exit.LIMIT : Exit.DONE, text, json);
    }

    /** Returns whether the file was not formatted before. */
    private boolean format(Path file) {
        String text = TextFiles.readVerbatim(file);
        if (!file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(sp|mod|dat)")) {
            throw ModelException.input(
                    "not-formatted",
                    "only .sp, .mod and .dat files can be formatted; leave this one out",
                    Location.ofFile(file.toString()));
        }
        List<TextEdit> edits = new EditorDocument(file, text, Map.of()).format();
        if (!check && !edits.isEmpty()) {
            TextFiles.rewrite(file, text, TextEdit.apply(text, edits));
        }
        return !edits.isEmpty();
    }
}
