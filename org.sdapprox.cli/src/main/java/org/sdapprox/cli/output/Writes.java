package org.sdapprox.cli.output;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.sdapprox.dsl.compiler.script.OutputFile;
import org.sdapprox.dsl.compiler.script.Script;
import org.sdapprox.engine.core.AtomicFile;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;

/** The files that a command writes beside its result. All are listed, and one that fails never costs the result. */
public final class Writes {
    private final Terminal terminal;
    private final List<String> written = new ArrayList<>();
    private final List<String> withheld = new ArrayList<>();
    private final Set<Path> targets = new HashSet<>();
    private final List<Diagnostic> errors = new ArrayList<>();

    public Writes(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Writes a model's own files, if that is allowed at all; those outside the folders need the user's consent. */
    public void model(Script.Files files, boolean allowed) {
        terminal.diagnose(OutputFile.warnings(files.ready()));
        List<OutputFile> outside =
                files.ready().stream().filter(OutputFile::isOutside).toList();
        boolean anywhere = allowed && (outside.isEmpty() || terminal.confirms(question(outside)));
        if (allowed) {
            errors.addAll(files.errors());
        }
        for (OutputFile file : files.ready()) {
            if (file.isOutside() ? anywhere : allowed) {
                file.write().ifPresentOrElse(errors::add, () -> note(file.name(), file.target()));
            } else {
                withheld.add(file.name().toString());
            }
        }
    }

    private static String question(List<OutputFile> outside) {
        return outside.stream()
                .map(file -> "  " + Text.printable(file.target().toString()).replace('\n', '?')
                        + (Files.exists(file.target()) ? " (exists)\n" : " (new)\n"))
                .collect(Collectors.joining(
                        "",
                        "The model writes outside its own folder and the working folder:\n",
                        outside.size() == 1 ? "Write this file?" : "Write these files?"));
    }

    /** Writes a file that the user has named. */
    public void page(Path file, String markup) {
        file(file, out -> out.write(markup));
    }

    /** Does the same for a text that is made as it is written. */
    public void file(Path file, AtomicFile.Content content) {
        try {
            Path target = AtomicFile.destination(file);
            if (targets.contains(target)) {
                throw ModelException.input(
                        "unwritable-file",
                        "the model writes this file itself; choose another name",
                        Location.ofFile(file.toString()));
            }
            AtomicFile.write(file, content);
            note(file, target);
        } catch (ModelException failure) {
            failure.rethrowUnless(ModelException.Kind.INPUT);
            errors.addAll(failure.diagnostics());
        }
    }

    private void note(Path name, Path target) {
        written.add(name.toString());
        targets.add(target);
    }

    /** Returns a report with the list of files, and as a failure if one could not be written. */
    public Report addTo(Report report) {
        if (written.isEmpty() && withheld.isEmpty() && errors.isEmpty()) {
            return report;
        }
        report.json().add("files", Json.names(written));
        if (!errors.isEmpty()) {
            report.json().addProperty("status", "error");
            terminal.diagnoseAfterResult(errors);
        }
        String list = lines("Wrote", written) + lines("Not written", withheld);
        return new Report(
                errors.isEmpty() ? report.exit() : Exit.BAD_INPUT,
                report.text() + (list.isEmpty() ? "" : "\n" + list),
                report.json());
    }

    private static String lines(String label, List<String> files) {
        return files.stream().map(file -> Text.unwrapped(label, file)).collect(Collectors.joining());
    }
}
