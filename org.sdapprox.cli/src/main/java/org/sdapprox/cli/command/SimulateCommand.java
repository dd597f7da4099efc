package org.sdapprox.cli.command;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.cli.output.Exit;
import org.sdapprox.cli.output.Json;
import org.sdapprox.cli.output.OutcomeCsv;
import org.sdapprox.cli.output.Report;
import org.sdapprox.cli.output.Stopwatch;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.cli.output.Text;
import org.sdapprox.dsl.compiler.data.OutcomeFile;
import org.sdapprox.engine.core.AtomicFile;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.format.FileName;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.model.Risk;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.multistage.path.NextDecision;
import org.sdapprox.engine.multistage.path.PathColumns;
import org.sdapprox.engine.multistage.path.PathSimulation;
import org.sdapprox.engine.report.LevelWording;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.operations.Decision;
import org.sdapprox.engine.solve.outcomes.Columns;
import org.sdapprox.engine.solve.outcomes.Simulation;
import org.sdapprox.engine.solve.rows.Layout;
import org.sdapprox.engine.solve.rows.OutcomeStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        description = {
            "Write a CSV row for each outcome: its random values, recourse and objective at one decision.",
            "With more than two stages, each row is a path under a policy."
        },
        footer = {
            "  sdapprox simulate examples/power.sp -n 10000 -o runs.csv",
            "  sdapprox simulate examples/newsvendor.sp --at 110 --from examples/newsvendor-history.csv -o test.csv"
        })
@SuppressWarnings({"NullAway.Init", "FieldCanBeFinal"}) // Picocli fills the annotated fields.
public final class SimulateCommand extends ModelCommand {
    /** Enough for a histogram, and few enough for any spreadsheet. */
    private static final int DEFAULT_OUTCOMES = 1000;

    /**
     * A run whose rows are all in the file, with the headings of the columns that were carried along and of its own.
     */
    private record Written<S>(S stream, List<String> carried, List<String> names) {}

    @Spec
    private CommandSpec command;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            required = true,
            description = "The CSV file to write. Required.")
    private Path output;

    @Mixin
    private PointOptions point;

    @Mixin
    private PolicyOptions policies;

    @Option(
            names = {"-n", "--count"},
            paramLabel = "N",
            converter = Converters.ToOutcomes.class,
            description =
                    "The number of outcomes to draw from the model's distributions. Default: " + DEFAULT_OUTCOMES + ".")
    private @Nullable Integer count;

    @Option(
            names = "--from",
            paramLabel = "FILE",
            description = "Take the outcomes from a CSV file with a column for each random value.")
    private Optional<Path> history = Optional.empty();

    @Mixin
    private SchemeOptions schemes;

    SimulateCommand() {}

    @Override
    Report run(Terminal terminal) {
        if (count != null && history.isPresent()) {
            throw new ParameterException(command.commandLine(), "--from takes every row of its file; leave out -n");
        } else if (FileName.of(output).extension().equals("xlsx")) {
            throw new ParameterException(
                    command.commandLine(), "the rows are written as CSV, so name a file that ends in .csv");
        }
        Input input = model.load(terminal);
        AtomicFile.checkTarget(
                output,
                Stream.of(input.files().stream(), history.stream(), policies.file().stream())
                        .flatMap(files -> files)
                        .toList());
        Settings settings = schemes.settings(terminal);
        Stopwatch watch = new Stopwatch();
        Report report = input.whole().stages() > 2 || policies.file().isPresent()
                ? follow(input, settings, terminal)
                : simulate(input, settings, terminal);
        report.json().add("seconds", Json.seconds(input.seconds(), watch.seconds()));
        return report;
    }

    private Report follow(Input input, Settings settings, Terminal terminal) {
        MultistageProblem problem = input.whole().manyStages("--policy");
        if (point.isGiven()) {
            problem.twoStage("--at");
        }
        PolicyOptions.Chosen chosen = policies.policy(problem, input, schemes, terminal);
        PathColumns columns = new PathColumns(chosen.policy());

        Written<PathSimulation<String>> written = write(
                columns, sink -> new PathSimulation<>(columns, settings, OutcomeCsv::line, sink), settings, terminal);
        Report report = report(
                Text.line("Policy", chosen.origin()),
                NextDecision.first(chosen.policy()).values(),
                chosen.limited(),
                written,
                written.stream.finish(),
                "their mean is only a sample's");
        report.json().addProperty("stages", problem.stages());
        return report;
    }

    private Report simulate(Input input, Settings settings, Terminal terminal) {
        TwoStageProblem neutral = input.problem().risk().map(Risk::neutral).orElse(input.problem());
        // No row depends on the value at risk, so a given decision needs none.
        TwoStageProblem decided = point.isGiven() ? neutral : input.problem();
        Decision decision = point.decision(decided, schemes.scheme(input), settings, terminal);
        Map<String, Double> values = NamedProgram.firstStage(decided).named(decision.values(), 1);
        Columns columns = new Columns(neutral, values, settings);
        terminal.diagnose(columns.warnings());
        Written<Simulation<String>> written =
                write(columns, sink -> new Simulation<>(columns, OutcomeCsv::line, sink), settings, terminal);
        Simulation.Summary summary = written.stream.finish();
        terminal.diagnose(warnings(summary, neutral.objective().location()));
        return report(
                Text.line("At", decision.origin()),
                values,
                decision.limited() || !summary.proven(),
                written,
                summary,
                "'evaluate' gives the model's expectation with its error");
    }

    /** Returns the report under a first line, with some advice on where a better number than the mean is found. */
    private Report report(
            String head,
            Map<String, Double> values,
            boolean limited,
            Written<?> written,
            Simulation.Summary summary,
            String advice) {
        List<String> carried = written.carried;
        JsonObject json = Json.document(limited ? "limit" : "ok");
        json.add("files", Json.names(List.of(output.toString())));
        json.add("x", Json.of(values));
        json.add(
                "columns",
                Json.names(
                        Stream.concat(carried.stream(), written.names.stream()).toList()));
        json.add("carried", Json.names(carried));
        addTo(json, summary);
        String source =
                history.map(path -> "those of " + path).orElse("drawn independently from the model's distributions");
        String text = head
                + Text.line("Outcomes", Words.count(summary.rows(), "row") + ", " + source)
                + (carried.isEmpty() ? "" : Text.line("Carried", Words.list(carried)))
                + words(summary, advice)
                + Text.lines(LevelWording.facts(summary))
                + Text.line("Wrote", output.toString());
        return new Report(limited ? Exit.LIMIT : Exit.DONE, text, json);
    }

    private <S extends OutcomeStream<?>> Written<S> write(
            Layout columns, Function<Consumer<String>, S> start, Settings settings, Terminal terminal) {
        Optional<OutcomeFile> file =
                history.map(path -> new OutcomeFile(path, columns, warning -> terminal.diagnose(List.of(warning))));
        List<String> carried = file.map(OutcomeFile::carriedNames).orElse(List.of());
        List<S> result = new ArrayList<>();
        AtomicFile.write(output, writer -> {
            writer.write(OutcomeCsv.header(carried, columns.names()));
            S simulation = start.apply(line -> {
                try {
                    writer.write(line);
                } catch (IOException fault) {
                    throw new UncheckedIOException(fault);
                }
            });
            try {
                file.ifPresentOrElse(
                        own -> own.forEach(simulation::add),
                        () -> simulation.draw(count == null ? DEFAULT_OUTCOMES : count, settings.seed()));
                simulation.flush();
                result.add(simulation);
            } catch (UncheckedIOException fault) {
                throw fault.getCause();
            }
        });
        return new Written<>(result.get(0), carried, columns.names());
    }

    private static List<Diagnostic> warnings(Simulation.Summary summary, Location place) {
        List<Diagnostic> warnings = new ArrayList<>();
        if (!summary.tied().isEmpty()) {
            warnings.add(Diagnostic.warning(
                    "not-unique",
                    "some outcomes have several optimal recourses, which differ in " + Words.list(summary.tied())
                            + "; each row shows one of them",
                    place));
        }
        if (!summary.proven()) {
            warnings.add(Diagnostic.warning(
                    "estimated-value",
                    "the search for an integer recourse stopped at a limit, so some rows may not be optimal",
                    place));
        }
        return warnings;
    }

    private static void addTo(JsonObject json, Simulation.Summary summary) {
        json.addProperty("rows", summary.rows());
        json.addProperty("infeasible", summary.infeasible());
        if (summary.infeasible() < summary.rows()) {
            JsonObject objective = Json.pair("mean", summary.mean(), "deviation", summary.deviation());
            objective.add("least", Json.number(summary.least()));
            objective.add("most", Json.number(summary.most()));
            json.add("objective", objective);
        }
        if (!summary.shares().isEmpty()) {
            JsonObject chances = new JsonObject();
            for (Simulation.Share share : summary.shares()) {
                JsonObject entry = Json.pair(
                        "share",
                        share.held() / (double) summary.rows(),
                        "required",
                        share.chance().required());
                entry.addProperty("rows", share.held());
                chances.add(share.chance().name(), entry);
            }
            json.add("chances", chances);
        }
        json.add("notUnique", Json.names(summary.tied()));
    }

    private static String words(Simulation.Summary summary, String advice) {
        String infeasible = summary.infeasible() == 0
                ? ""
                : Text.line(
                        "Infeasible",
                        Words.count(summary.infeasible(), "row") + " without a feasible recourse, marked '"
                                + OutcomeCsv.INFEASIBLE + "' in the last column");
        if (summary.infeasible() == summary.rows()) {
            return infeasible;
        }
        return infeasible
                + Text.line(
                        "Objective",
                        "mean " + Words.number(summary.mean()) + ", deviation " + Words.number(summary.deviation())
                                + ", from " + Words.number(summary.least())
                                + " to " + Words.number(summary.most()) + " in "
                                + (infeasible.isEmpty() ? "these" : "the other")
                                + " rows; " + advice);
    }
}
