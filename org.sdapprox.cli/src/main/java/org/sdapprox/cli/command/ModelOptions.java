package org.sdapprox.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdapprox.cli.output.Stopwatch;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.cli.output.Text;
import org.sdapprox.dsl.CheckResult;
import org.sdapprox.dsl.LoadedModel;
import org.sdapprox.dsl.ModelChecker;
import org.sdapprox.dsl.ModelFixer;
import org.sdapprox.dsl.ModelLoader;
import org.sdapprox.dsl.ModelVariants;
import org.sdapprox.engine.format.FileName;
import org.sdapprox.engine.format.ImportedModel;
import org.sdapprox.engine.format.SourceFormat;
import org.sdapprox.engine.format.read.Importer;
import org.sdapprox.engine.model.Risk;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments that name a model, and the choice of its reader. */
@SuppressWarnings({"NullAway.Init", "FieldCanBeFinal"}) // Picocli fills the annotated fields.
final class ModelOptions {

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Parameters(
            paramLabel = "MODEL",
            description = "A model (.sp, .mod, .run), an MPS or LP file (.mps, .lp) or an SMPS core (.cor).")
    private Path file;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "The model's format: " + SourceFormat.NAMES + ". Default: by its name, else by its content.")
    private Optional<String> formatName = Optional.empty();

    @Option(names = "--data", paramLabel = "FILE", description = "A data file for a .sp or .mod model. Repeatable.")
    private List<Path> data = new ArrayList<>();

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Override a parameter. Repeatable.")
    private Map<String, String> overrides = new LinkedHashMap<>();

    @Option(names = "--time", paramLabel = "FILE", description = "The SMPS time file. Default: .tim beside the core.")
    private Optional<Path> time = Optional.empty();

    @Option(names = "--stoch", paramLabel = "FILE", description = "The SMPS stoch file. Default: .sto beside the core.")
    private Optional<Path> stoch = Optional.empty();

    private Optional<Risk> risk = Optional.empty();
    private @Nullable SourceFormat format;

    ModelOptions() {}

    /** Reads the model, shows its warnings, and applies {@code --risk} if the command has it. */
    Input load(Terminal terminal) {
        Input input = read(terminal);
        for (CommandSpec mixin : command.mixins().values()) {
            if (mixin.userObject() instanceof RunOptions options
                    && options.risk().isPresent()) {
                input = input.with(options.withRisk(input.whole()));
            }
        }
        risk = input.whole().flat().risk();
        return input;
    }

    /** Returns the model for a sweep, which must be in the modelling language. */
    ModelVariants variants() {
        refuse(!isLanguage(), "only a .sp or .mod model has parameters; any other can be swept over risk.weight");
        return new ModelVariants(file, data, overrides);
    }

    /** Returns the risk adjustment of the model that was loaded. */
    Optional<Risk> risk() {
        return risk;
    }

    private Input read(Terminal terminal) {
        Stopwatch watch = new Stopwatch();
        terminal.report("reading " + Text.printable(file.toString()));

        if (isLanguage()) {
            LoadedModel model = ModelLoader.load(file, data, overrides);
            terminal.diagnose(model.warnings());
            double seconds = watch.seconds();
            boolean json = command.userObject() instanceof Subcommand owner && owner.wantsJson();
            model.script().ifPresent(script -> terminal.print(script.beforeSolve(), json));
            return new Input(model.whole(), model.scheme(), model.script(), model.files(), seconds, command.name());
        }
        refuse(
                !data.isEmpty() || !overrides.isEmpty(),
                "--data and --set go with a .sp or .mod model, not with MPS or LP");
        ImportedModel model =
                format() == SourceFormat.SMPS ? Importer.readSmps(file, time, stoch) : Importer.read(file, format());
        terminal.diagnose(model.warnings());
        return new Input(
                model.whole(), Catalogue.auto(), Optional.empty(), model.files(), watch.seconds(), command.name());
    }

    /** Returns whether the model is a text in the modelling language. */
    boolean isLanguage() {
        return format() == SourceFormat.SP;
    }

    private SourceFormat format() {
        if (format == null) {
            format = chooseFormat();
        }
        return format;
    }

    /** A time or a stoch file makes an SMPS core of what could be MPS. */
    private SourceFormat chooseFormat() {
        Optional<SourceFormat> named = formatName.flatMap(SourceFormat::named);
        refuse(formatName.isPresent() && named.isEmpty(), "--format takes " + SourceFormat.NAMES);
        if (time.isEmpty() && stoch.isEmpty()) {
            return named.orElseGet(() -> SourceFormat.of(file));
        }
        SourceFormat told = named.or(() -> SourceFormat.byExtension(file)).orElse(SourceFormat.SMPS);
        refuse(
                told == SourceFormat.SP || told == SourceFormat.LP,
                "--time and --stoch go with an SMPS core file, not with a ."
                        + formatName.orElse(FileName.of(file).extension()) + " model");
        return SourceFormat.SMPS;
    }

    CheckResult check(Terminal terminal) {
        terminal.report("checking " + Text.printable(file.toString()));
        return ModelChecker.check(file, data, overrides, Map.of(), terminal);
    }

    List<ModelFixer.Change> fix(Terminal terminal) {
        refuse(!isLanguage(), "--fix goes with a .sp or .mod model");
        return ModelFixer.fix(file, data, overrides, terminal);
    }

    private void refuse(boolean misused, String message) {
        if (misused) {
            throw new ParameterException(command.commandLine(), message);
        }
    }
}
