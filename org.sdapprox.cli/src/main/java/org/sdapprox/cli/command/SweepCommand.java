package org.sdapprox.cli.command;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sdapprox.cli.html.SweepPage;
import org.sdapprox.cli.output.Exit;
import org.sdapprox.cli.output.Json;
import org.sdapprox.cli.output.Report;
import org.sdapprox.cli.output.Stopwatch;
import org.sdapprox.cli.output.SweepCsv;
import org.sdapprox.cli.output.SweepJson;
import org.sdapprox.cli.output.SweepText;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.cli.output.Writes;
import org.sdapprox.dsl.LoadedModel;
import org.sdapprox.dsl.ModelVariants;
import org.sdapprox.engine.core.AtomicFile;
import org.sdapprox.engine.model.Cvar;
import org.sdapprox.engine.model.Risk;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.sweep.Axis;
import org.sdapprox.engine.sweep.Sweep;
import org.sdapprox.engine.sweep.Sweeper;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "sweep",
        description = {
            "Solve for each of several values of one parameter, or of the risk weight.",
            "Ctrl+C stops the sweep and prints the rows so far."
        },
        footer = {
            "  sdapprox sweep examples/power.sp --over 'budget=100,120,140'",
            "  sdapprox sweep examples/power.sp --over 'invest[1]=8..12 by 0.5' -o power.csv --html power.html",
            "  sdapprox sweep examples/newsvendor.sp --over 'risk.weight=0..1 by 0.25' --risk 'cvar(0.95, 1)'"
        })
@SuppressWarnings({"NullAway.Init", "FieldCanBeFinal"}) // Picocli fills the annotated fields.
public final class SweepCommand extends ModelCommand {
    @Spec
    private CommandSpec command;

    @Option(
            names = "--over",
            required = true,
            paramLabel = "NAME=VALUES",
            converter = Converters.ToAxis.class,
            description = "A parameter, one member of it, or risk.weight, with a list as in 100,120,140 or a range as"
                    + " in '100..160 by 10'.")
    private Axis axis;

    @Mixin
    private SchemeOptions schemes;

    @Option(
            names = "--tol",
            paramLabel = "GAP",
            converter = Converters.ToFraction.class,
            description = "The relative optimality gap at which each solve stops. Default: the scheme's.")
    private @Nullable Double tolerance;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            converter = Converters.ToSeconds.class,
            description = "Stop the whole sweep after this time and print the rows so far.")
    private double timeLimit = Double.POSITIVE_INFINITY;

    @Option(names = "--no-certify", description = "Skip the extra work of bounding each true optimum.")
    private boolean uncertified;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Also write the rows to a .csv file, with every variable and all digits.")
    private Optional<Path> table = Optional.empty();

    @Option(names = "--html", paramLabel = "FILE", description = "Also write a page with plots and the tables.")
    private Optional<Path> page = Optional.empty();

    @Option(names = "--all", description = "Print every first-stage variable.")
    private boolean all;

    /** The risk adjustment that all values share. */
    private Optional<Risk> risk = Optional.empty();

    SweepCommand() {}

    @Override
    Optional<Risk> risk() {
        return risk;
    }

    @Override
    Report run(Terminal terminal) {
        refuse(
                table.filter(file -> !file.toString().toLowerCase(Locale.ROOT).endsWith(".csv"))
                        .isPresent(),
                "-o writes CSV, so the name must end in .csv; --html writes a page");
        refuse(
                table.isPresent() && table.map(Path::normalize).equals(page.map(Path::normalize)),
                "-o and --html name the same file; choose another name for the page");
        Settings settings = schemes.settings(tolerance, timeLimit, !uncertified, terminal);
        Stopwatch watch = new Stopwatch();
        if (axis.isRiskWeight() && !model.isLanguage()) {
            Input input = model.load(terminal);
            return report(
                    watch, input::files, () -> frontier(input.whole(), input.scheme(), Cvar.NONE, settings), terminal);
        }
        ModelVariants variants = model.variants();
        if (axis.isRiskWeight()) {
            LoadedModel loaded = variants.unchanged();
            terminal.diagnose(loaded.warnings());
            return report(
                    watch,
                    variants::files,
                    () -> frontier(loaded.whole(), loaded.scheme(), variants.risk(), settings),
                    terminal);
        }
        return report(
                watch,
                variants::files,
                () -> Sweeper.over(axis, value -> instance(variants, value), settings),
                terminal);
    }

    private Sweeper.Instance instance(ModelVariants variants, double value) {
        LoadedModel loaded = variants.with(axis.name(), value);
        StochasticProblem problem = schemes.withRisk(loaded.whole());
        risk = risk.or(problem.flat()::risk);
        return new Sweeper.Instance(problem, schemes.scheme(loaded.scheme()), loaded.warnings());
    }

    private Sweep frontier(StochasticProblem problem, SchemeSpec scheme, Cvar own, Settings settings) {
        return Sweeper.frontier(
                problem, schemes.scheme(scheme), schemes.risk().orElse(own).level(), axis.values(), settings);
    }

    private Report report(Stopwatch watch, Supplier<List<Path>> inputs, Supplier<Sweep> work, Terminal terminal) {
        checkTargets(inputs.get());
        double loading = watch.seconds();
        Sweep sweep = work.get();
        double seconds = watch.seconds() - loading;
        // A table of data is read only when the model is compiled.
        checkTargets(inputs.get());
        terminal.diagnose(sweep.warnings());
        Writes writes = new Writes(terminal);
        table.ifPresent(file -> writes.page(file, SweepCsv.of(sweep)));
        String title = String.valueOf(inputs.get().get(0).getFileName());
        page.ifPresent(file -> writes.page(file, SweepPage.of(title, risk, sweep, seconds)));
        Exit exit = !sweep.isComplete() ? Exit.LIMIT : sweep.solutions().isEmpty() ? Exit.NO_OPTIMUM : Exit.DONE;
        JsonObject json = SweepJson.of(status(exit, sweep), sweep);
        json.add("seconds", Json.seconds(loading, seconds));
        return writes.addTo(new Report(exit, SweepText.of(sweep, seconds, all), json));
    }

    private static String status(Exit exit, Sweep sweep) {
        boolean unbounded = sweep.runs().stream().anyMatch(run -> run.status() == Sweep.Status.UNBOUNDED);
        return switch (exit) {
            case LIMIT -> "limit";
            case NO_OPTIMUM -> unbounded ? "unbounded" : "infeasible";
            default -> "ok";
        };
    }

    private void checkTargets(List<Path> inputs) {
        table.ifPresent(file -> AtomicFile.checkTarget(file, inputs));
        page.ifPresent(file -> AtomicFile.checkTarget(file, inputs));
    }

    private void refuse(boolean misused, String message) {
        if (misused) {
            throw new ParameterException(command.commandLine(), message);
        }
    }
}
