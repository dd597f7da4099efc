package org.sdapprox.cli.command;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.sdapprox.cli.html.BasesSection;
import org.sdapprox.cli.html.ComparisonPage;
import org.sdapprox.cli.output.ComparisonText;
import org.sdapprox.cli.output.Exit;
import org.sdapprox.cli.output.Json;
import org.sdapprox.cli.output.Report;
import org.sdapprox.cli.output.Stopwatch;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.cli.output.Text;
import org.sdapprox.cli.output.Writes;
import org.sdapprox.engine.core.AtomicFile;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.bases.Bases;
import org.sdapprox.engine.solve.compare.Comparer;
import org.sdapprox.engine.solve.compare.Comparison;
import org.sdapprox.engine.solve.operations.Decision;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "compare",
        description = "Compare the approximation schemes at one first-stage decision: error against effort and time.",
        footer = {
            "  sdapprox compare examples/geometry.sp --at 0,0 --scheme jensen --html geometry.html",
            "  sdapprox compare examples/power.sp --at 2,5,5,6 --scheme 'sample(sequence = mc)' --scheme exact"
        })
@SuppressWarnings({"NullAway.Init", "FieldCanBeFinal"}) // Picocli fills the annotated fields.
public final class CompareCommand extends ModelCommand {
    /** Of the time limit: what the page's bases and map may take on top of it. */
    private static final double ATLAS_SHARE = 0.25;

    @Spec
    private CommandSpec command;

    @Mixin
    private PointOptions point;

    @Option(
            names = "--scheme",
            paramLabel = "SPEC",
            converter = Converters.ToScheme.class,
            description = "A scheme to compare; the options that it sets stay fixed. Repeatable. Default: all.")
    private List<SchemeSpec> schemes = new ArrayList<>();

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            converter = Converters.ToSeconds.class,
            description = "The total time for all schemes. Default: " + (int) Comparer.DEFAULT_SECONDS + ".")
    private double timeLimit = Comparer.DEFAULT_SECONDS;

    @Option(names = "--html", paramLabel = "FILE", description = "Also write a page with plots, bases and a map.")
    private Optional<Path> page = Optional.empty();

    @Option(
            names = "--map",
            paramLabel = "A,B",
            description =
                    "The random variables on the axes of the page's map of optimal bases. Default: the first two.")
    private Optional<String> axes = Optional.empty();

    @Mixin
    private RunOptions runs;

    CompareCommand() {}

    @Override
    Report run(Terminal terminal) {
        if (axes.isPresent() && page.isEmpty()) {
            throw new ParameterException(command.commandLine(), "the map is part of the page, so --map needs --html");
        }
        Input input = model.load(terminal);
        input.problem().refuseLevels("compare");
        page.ifPresent(file -> AtomicFile.checkTarget(file, input.files()));
        Stopwatch watch = new Stopwatch();
        Settings settings = runs.settings(terminal).withTimeLimit(timeLimit);
        Decision decision = point.decision(input.problem(), input.scheme(), settings, terminal);
        // First, so that a wrong name for the map costs no comparison.
        String bases = page.isPresent() ? bases(input, decision.values(), terminal) : "";
        Comparison comparison = Comparer.compare(input.problem(), schemes, decision.values(), settings);
        terminal.diagnose(comparison.warnings());
        String title = String.valueOf(input.files().get(0).getFileName());
        Writes writes = new Writes(terminal);
        page.ifPresent(file -> writes.page(file, ComparisonPage.of(title, comparison, bases)));

        boolean limited = decision.limited() || !comparison.complete();
        JsonObject json = Json.document(limited ? "limit" : "ok");
        addTo(json, comparison);
        json.add("files", Json.names(List.of()));
        json.add("seconds", Json.seconds(input.seconds(), watch.seconds()));
        String text = Text.line("At", decision.origin()) + ComparisonText.of(comparison);
        return writes.addTo(new Report(limited ? Exit.LIMIT : Exit.DONE, text, json));
    }

    private String bases(Input input, double[] decision, Terminal terminal) {
        List<String> names = axes.stream()
                .flatMap(Pattern.compile(",(?![^\\[(]*[\\])])")::splitAsStream)
                .map(String::strip)
                .toList();
        Settings settings = runs.settings(terminal).aside(ATLAS_SHARE * timeLimit);
        try {
            return BasesSection.of(Bases.chart(input.problem(), Catalogue.auto(), decision, names, settings));
        } catch (ModelException failure) {
            if (failure.kind() != ModelException.Kind.LIMIT) {
                throw failure;
            }
            return BasesSection.missing(failure.diagnostics().get(0).message());
        }
    }

    private static void addTo(JsonObject json, Comparison comparison) {
        Comparison.Reference best = comparison.reference();
        JsonObject reference = new JsonObject();
        reference.addProperty("name", best.scheme());
        reference.addProperty("spec", best.spec());
        reference.addProperty("exact", best.exact());
        reference.addProperty("reason", best.reason());
        reference.add("recourse", Json.number(best.recourse()));
        reference.add("gradient", Json.of(best.gradient()));
        reference.add("error", Json.of(best.error()));
        JsonArray runs = new JsonArray();
        JsonArray skipped = Json.array(comparison.skipped(), entry -> skip(entry.label(), entry.reason()));
        for (Comparison.Series series : comparison.series()) {
            series.runs().forEach(run -> runs.add(json(series, run)));
            series.notes().forEach(note -> skipped.add(skip(series.label(), note)));
        }
        json.add("x", Json.of(comparison.decision()));
        json.add("reference", reference);
        json.add("runs", runs);
        json.add("skipped", skipped);
    }

    private static JsonObject json(Comparison.Series series, Comparison.Run run) {
        JsonObject json = new JsonObject();
        json.addProperty("scheme", series.scheme());
        json.addProperty("series", series.label());
        json.addProperty("spec", run.spec());
        json.addProperty("option", series.option());
        json.add("effort", Json.number(run.effort()));
        json.add("seconds", Json.number(Math.rint(1e6 * run.seconds()) / 1e6));
        json.add("recourse", Json.number(run.recourse()));
        json.add("error", Json.pair("value", run.valueError(), "gradient", run.gradientError()));
        run.stated().ifPresent(stated -> json.add("stated", Json.of(stated)));
        return json;
    }

    private static JsonObject skip(String series, String reason) {
        JsonObject json = new JsonObject();
        json.addProperty("series", series);
        json.addProperty("reason", reason);
        return json;
    }
}
