package org.sdapprox.cli.command;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.sdapprox.cli.output.Exit;
import org.sdapprox.cli.output.Json;
import org.sdapprox.cli.output.Report;
import org.sdapprox.cli.output.Stopwatch;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.cli.output.Text;
import org.sdapprox.engine.core.AtomicFile;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.format.Dialect;
import org.sdapprox.engine.format.Export;
import org.sdapprox.engine.format.ExportSize;
import org.sdapprox.engine.format.sp.SpWriter;
import org.sdapprox.engine.format.write.Exporter;
import org.sdapprox.engine.report.Wording;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.solve.discretize.ExportError;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "export",
        description = "Write the model as MPS, CPLEX LP or SMPS, for another solver; or any of these as .sp.",
        footer = {
            "  sdapprox export examples/farmer-scenarios.sp -o farmer.mps",
            "  sdapprox export examples/power.sp --scheme 'sample(n = 1024)' -o power.mps",
            "  sdapprox export examples/power.sp -o power.cor",
            "  sdapprox export examples/smps/bakery.cor -o bakery.sp"
        })
@SuppressWarnings("NullAway.Init") // Picocli fills the annotated fields.
public final class ExportCommand extends ModelCommand {
    @Spec
    private CommandSpec command;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            required = true,
            description = "The .mps, .lp, .cor or .sp file to write; a .cor gets a .tim and a .sto. Required.")
    private Path output;

    @Option(names = "--fixed", description = "Write MPS in fixed columns, with a .names file of shortened names.")
    private boolean fixed;

    @Mixin
    private SchemeOptions schemes;

    ExportCommand() {}

    @Override
    Report run(Terminal terminal) {
        if (fixed && Dialect.of(output).filter(Dialect.MPS::equals).isEmpty()) {
            throw new ParameterException(command.commandLine(), "--fixed is for MPS, so name a file that ends in .mps");
        }
        if (SpWriter.writes(output)) {
            return convert(terminal);
        }
        Dialect named = Dialect.of(output)
                .orElseThrow(() -> new ParameterException(
                        command.commandLine(),
                        "the format follows from the name, so '" + output + "' must end in .mps, .lp, .cor or .sp"));
        Dialect dialect = fixed ? Dialect.FIXED_MPS : named;
        Input input = model.load(terminal);
        dialect.files(output).forEach(file -> AtomicFile.checkTarget(file, input.files()));
        Stopwatch watch = new Stopwatch();
        Exporter exporter = Exporter.prepare(input.whole(), dialect, schemes.scheme(input), schemes.settings(terminal));
        Export export = exporter.write(output, input.files(), terminal);
        terminal.diagnose(export.warnings());
        return summary(export, exporter.appraisal(), exporter.scheme(), input, watch);
    }

    private Report convert(Terminal terminal) {
        if (model.isLanguage()) {
            throw new ParameterException(
                    command.commandLine(),
                    "the model is already in the .sp language; copy it, or export it to .mps, .lp or .cor");
        }
        Input input = model.load(terminal);
        if (!schemes.scheme(input).name().equals("auto")) {
            throw new ParameterException(
                    command.commandLine(),
                    "a .sp model keeps the distributions; leave out --scheme, and give it to solve");
        }
        Stopwatch watch = new Stopwatch();
        Export export = SpWriter.write(input.whole(), output, input.files(), terminal);
        return summary(export, ExportError.EXACT, SpWriter.LAWS_KEPT, input, watch);
    }

    private static Report summary(
            Export export, ExportError appraisal, SchemeChoice scheme, Input input, Stopwatch watch) {
        boolean exact = appraisal.equals(ExportError.EXACT);
        ExportSize size = export.size();
        JsonArray files = new JsonArray();
        export.files().forEach(file -> files.add(file.toString()));
        JsonObject json = Json.document("ok");
        json.add("files", files);
        json.addProperty("rows", size.rows());
        json.addProperty("columns", size.columns());
        json.addProperty("scenarios", size.scenarios());
        json.addProperty("parts", size.parts());
        json.addProperty("exact", exact);
        JsonObject error = new JsonObject();
        error.add("value", Json.number(appraisal.statement().value()));
        json.add("error", Json.assured(error, appraisal.statement().kind()));
        json.add("bounds", Json.of(appraisal.truth()));
        json.add("scheme", Json.of(scheme));
        json.add("seconds", Json.seconds(input.seconds(), watch.seconds()));

        String text = Text.line(
                        "Wrote",
                        Words.list(export.files().stream().map(Path::toString).toList()))
                + Text.line("Size", Wording.size(size))
                + Text.line("Accuracy", exact ? "exact" : appraisal.approximation())
                + (exact ? "" : Text.line("Error", appraisal.summary()))
                + Text.scheme(scheme);
        return new Report(Exit.DONE, text, json);
    }
}
