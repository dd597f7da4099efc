package org.sdapprox.cli.command;

import com.google.common.base.Suppliers;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sdapprox.cli.html.BasesSection;
import org.sdapprox.cli.html.SolutionPage;
import org.sdapprox.cli.output.Exit;
import org.sdapprox.cli.output.Findings;
import org.sdapprox.cli.output.Json;
import org.sdapprox.cli.output.LevelReport;
import org.sdapprox.cli.output.OutcomeReport;
import org.sdapprox.cli.output.PathReport;
import org.sdapprox.cli.output.Report;
import org.sdapprox.cli.output.Stopwatch;
import org.sdapprox.cli.output.Table;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.cli.output.Text;
import org.sdapprox.cli.output.Writes;
import org.sdapprox.engine.core.AtomicFile;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.multistage.policy.PolicyFile;
import org.sdapprox.engine.multistage.train.MultistageSolver;
import org.sdapprox.engine.multistage.train.StagedSolution;
import org.sdapprox.engine.report.Wording;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.bases.Bases;
import org.sdapprox.engine.solve.operations.Solver;
import org.sdapprox.engine.solve.outcomes.Statistics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "solve",
        description = {"Find the best first-stage decision.", "Ctrl+C stops the search and prints the best one so far."
        },
        footer = {
            "  sdapprox solve examples/power.sp",
            "  sdapprox solve examples/power.sp --set budget=130 --scheme 'sample(n = 4096)'",
            "  sdapprox solve examples/farmer-scenarios.sp --measures --html farmer.html",
            "  sdapprox solve examples/newsvendor.sp --outcomes",
            "  sdapprox solve examples/smps/bakery.cor --json"
        })
@SuppressWarnings({"NullAway.Init", "FieldCanBeFinal"}) // Picocli fills the annotated fields.
public final class SolveCommand extends ModelCommand {
    /** The most seconds that the page's bases and map may take. */
    private static final double ATLAS_SECONDS = 15;

    @Spec
    private CommandSpec command;

    @Mixin
    private SchemeOptions schemes;

    @Option(
            names = "--tol",
            paramLabel = "GAP",
            converter = Converters.ToFraction.class,
            description = "The relative optimality gap at which to stop, such as 1e-6. Default: the scheme's.")
    private @Nullable Double tolerance;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            converter = Converters.ToSeconds.class,
            description = "Stop the search after this time and print the best decision.")
    private double timeLimit = Double.POSITIVE_INFINITY;

    @Option(names = "--no-certify", description = "Skip the extra work of bounding the true optimum.")
    private boolean uncertified;

    @Option(
            names = "--replications",
            paramLabel = "N",
            converter = Converters.ToReplications.class,
            description = "The number of independent sample average approximations to solve for a statistical "
                    + "bound on the optimum. Default: 8, unless they are expensive.")
    private @Nullable Integer replications;

    @Option(
            names = "--measures",
            description = "Also report EV, EEV, WS, EVPI, VSS, shadow prices and the objective's distribution.")
    private boolean measured;

    @Option(
            names = "--outcomes",
            description = "Also report the distribution of each recourse variable, and the expected duals or,"
                    + " with more than two stages, the marginal values of the states.")
    private boolean summarised;

    @Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Also write a page with the decision, convergence, distribution and bases or, with more"
                    + " than two stages, fan charts.")
    private Optional<Path> page = Optional.empty();

    @Option(
            names = "--policy",
            paramLabel = "FILE",
            description = "With more than two stages: also save the policy, for simulate and decide.")
    private Optional<Path> policy = Optional.empty();

    @Option(
            names = "--no-write",
            description = "Do not write the files that the model's printf and table statements name.")
    private boolean readOnly;

    @Mixin
    private ClusterOptions clusters;

    @Mixin
    private TableOptions tables;

    SolveCommand() {}

    @Override
    Report run(Terminal terminal) {
        if (policy.isPresent() && policy.map(AtomicFile::destination).equals(page.map(AtomicFile::destination))) {
            throw new ParameterException(
                    command.commandLine(), "--policy and --html name the same file; choose another name for one");
        }
        Input input = model.load(terminal);
        policy.ifPresent(file -> {
            input.whole().manyStages("--policy");
            AtomicFile.checkTarget(file, input.files());
        });
        page.ifPresent(file -> AtomicFile.checkTarget(file, input.files()));
        Settings settings = schemes.settings(tolerance, timeLimit, !uncertified, terminal)
                .withReplications(replications == null ? OptionalInt.empty() : OptionalInt.of(replications));
        return clusters.run(
                input.whole(),
                settings,
                all -> input.whole() instanceof MultistageProblem staged
                        ? solve(staged, input, all, terminal)
                        : solve(input, all, terminal));
    }

    private Report solve(MultistageProblem problem, Input input, Settings settings, Terminal terminal) {
        if (measured) {
            problem.twoStage("--measures");
        }
        Stopwatch watch = new Stopwatch();
        StagedSolution found = MultistageSolver.solve(problem, schemes.scheme(input), settings);
        Solution solution = found.solution();
        double seconds = watch.seconds();
        Writes writes = finish(input, solution, () -> Statistics.of(input.problem(), solution, settings), terminal);
        policy.ifPresent(file -> writes.file(file, new PolicyFile(found.policy(), solution.bounds())::write));
        Optional<PathReport> paths = summarised || page.isPresent()
                ? Optional.of(PathReport.of(found.policy(), settings))
                : Optional.empty();
        page.ifPresent(
                file -> writes.page(file, SolutionPage.of(title(input), solution, paths.orElseThrow(), seconds)));
        Optional<PathReport> printed = paths.filter(unused -> summarised);
        Report report = report(
                input, solution, seconds, printed.map(PathReport::complete).orElse(true));
        printed.ifPresent(own -> own.addTo(report.json()));
        return writes.addTo(new Report(
                report.exit(),
                report.text() + printed.map(own -> own.text(tables.all())).orElse(""),
                report.json()));
    }

    private static String title(Input input) {
        return String.valueOf(input.files().get(0).getFileName());
    }

    /** Shows the warnings and runs the model's statements after {@code solve}. */
    private Writes finish(Input input, Solution solution, Supplier<Statistics> statistics, Terminal terminal) {
        terminal.diagnose(solution.warnings());
        Writes writes = new Writes(terminal);
        input.script().ifPresent(script -> {
            terminal.print(script.afterSolve(solution, statistics), wantsJson());
            writes.model(script.files(), !readOnly);
        });
        return writes;
    }

    /** Returns what every solve reports, given whether no limit has cut short the work after it. */
    private Report report(Input input, Solution solution, double seconds, boolean complete) {
        boolean done = solution.status() == Solution.Status.OPTIMAL
                && (input.script().isEmpty() || input.script().get().isComplete())
                && complete;
        JsonObject json = Json.document(Text.word(done ? Solution.Status.OPTIMAL : Solution.Status.LIMIT));
        json.add("objective", Json.number(solution.objective()));
        json.add("estimate", Json.number(solution.estimate()));
        json.add("x", Json.of(solution.decision()));
        json.add("bounds", Json.of(solution.bounds()));
        json.add("gap", Json.gap(solution));
        LevelReport.addTo(json, solution.attainments());
        json.add("scheme", Json.of(solution.scheme()));
        json.addProperty("iterations", solution.iterations());
        json.addProperty("stages", input.whole().stages());
        json.add("seconds", Json.seconds(input.seconds(), seconds));
        String text = Text.lines(Wording.facts(solution, seconds))
                + tables.text(new Table(solution.decision()))
                + LevelReport.text(solution.attainments(), tables.all());
        return new Report(done ? Exit.DONE : Exit.LIMIT, text, json);
    }

    private Report solve(Input input, Settings settings, Terminal terminal) {
        Stopwatch watch = new Stopwatch();
        Solution solution = Solver.solve(input.problem(), schemes.scheme(input), settings);
        double seconds = watch.seconds();
        Supplier<Statistics> statistics = Suppliers.memoize(() -> Statistics.of(input.problem(), solution, settings));
        Writes writes = finish(input, solution, statistics, terminal);

        Optional<OutcomeReport> outcomes = summarised ? Optional.of(OutcomeReport.of(statistics)) : Optional.empty();
        Optional<Findings> findings = measured || page.isPresent()
                ? Optional.of(Findings.of(input.problem(), solution, measured, settings))
                : Optional.empty();
        Optional<Findings> printed = findings.filter(unused -> measured);
        Report report = report(
                input,
                solution,
                seconds,
                outcomes.map(OutcomeReport::complete).orElse(true)
                        && printed.map(Findings::complete).orElse(true));
        printed.ifPresent(found -> found.addTo(report.json()));
        outcomes.ifPresent(found -> found.addTo(report.json()));
        String text = report.text()
                + printed.map(found -> found.text(tables.all())).orElse("")
                + outcomes.map(found -> found.text(tables.all())).orElse("");
        if (page.isPresent()) {
            String markup = SolutionPage.of(
                    title(input),
                    input.problem().risk(),
                    findings.orElseThrow(),
                    outcomes,
                    seconds,
                    bases(input, solution, terminal));
            writes.page(page.get(), markup);
        }
        return writes.addTo(new Report(report.exit(), text, report.json()));
    }

    private String bases(Input input, Solution solution, Terminal terminal) {
        if (!input.problem().levels().isEmpty()) {
            return "";
        }
        Settings settings = schemes.settings(terminal).aside(Math.min(timeLimit, ATLAS_SECONDS));

        try {
            return BasesSection.of(
                    Bases.chart(input.problem(), Catalogue.auto(), solution.values(), List.of(), settings));
        } catch (ModelException failure) {
            // No failure here may cost the solution, and the page says which it was, a cancellation included.
            return BasesSection.missing(failure.diagnostics().get(0).message());
        }
    }
}
