package org.sdapprox.cli.command;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sdapprox.cli.output.Exit;
import org.sdapprox.cli.output.Json;
import org.sdapprox.cli.output.LevelReport;
import org.sdapprox.cli.output.Report;
import org.sdapprox.cli.output.Stopwatch;
import org.sdapprox.cli.output.Table;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.cli.output.Text;
import org.sdapprox.engine.report.Wording;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.operations.Decision;
import org.sdapprox.engine.solve.operations.Evaluator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "evaluate",
        description = "Compute the expected recourse cost and its gradient at one first-stage decision.",
        footer = {
            "  sdapprox evaluate examples/power.sp --at 2,5,5,6",
            "  sdapprox evaluate examples/geometry.sp --at 'x[1]=0, x[2]=0.5' --scheme 'sample(n = 4096)'"
        })
@SuppressWarnings({"NullAway.Init", "FieldCanBeFinal"}) // Picocli fills the annotated fields.
public final class EvaluateCommand extends ModelCommand {
    @Mixin
    private PointOptions point;

    @Mixin
    private SchemeOptions schemes;

    @Option(
            names = "--tol",
            paramLabel = "ERROR",
            converter = Converters.ToFraction.class,
            description = "The relative error of the expected recourse that the scheme auto aims for, such as 1e-6.")
    private @Nullable Double tolerance;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            converter = Converters.ToSeconds.class,
            description = "Stop after this time, and print the best result if there is one.")
    private double timeLimit = Double.POSITIVE_INFINITY;

    @Option(names = "--hessian", description = "Also compute the second derivatives of the recourse.")
    private boolean hessian;

    @Mixin
    private ClusterOptions clusters;

    @Mixin
    private TableOptions tables;

    EvaluateCommand() {}

    @Override
    Report run(Terminal terminal) {
        Input input = model.load(terminal);
        Settings settings = schemes.settings(tolerance, timeLimit, false, terminal);
        return clusters.run(input.problem(), settings, all -> evaluate(input, all, terminal));
    }

    private Report evaluate(Input input, Settings settings, Terminal terminal) {
        Stopwatch watch = new Stopwatch();
        SchemeSpec scheme = schemes.scheme(input);
        Decision decision = point.decision(input.problem(), scheme, settings, terminal);
        Evaluation evaluation = Evaluator.evaluate(input.problem(), scheme, decision.values(), settings, hessian);
        terminal.diagnose(evaluation.warnings());

        boolean limited = decision.limited() || !evaluation.reached();
        JsonObject json = Json.document(limited ? "limit" : "ok");
        json.add("recourse", Json.number(evaluation.recourse()));
        json.add("objective", Json.number(evaluation.objective()));
        json.add("x", Json.of(evaluation.decision()));
        json.add("gradient", Json.of(evaluation.gradient()));
        JsonObject error = Json.of(evaluation.error());
        evaluation.hessian().ifPresent(own -> {
            json.add("hessian", rows(own));
            error.add("hessian", Json.number(own.error()));
        });
        json.add("error", error);
        LevelReport.addTo(json, evaluation.attainments());
        json.addProperty("reached", evaluation.reached());
        json.add("scheme", Json.of(evaluation.scheme()));
        json.add("seconds", Json.seconds(input.seconds(), watch.seconds()));

        Table table = new Table(evaluation.decision());
        if (!evaluation.gradient().isEmpty() && Wording.showsRecourse(evaluation)) {
            table.add("Gradient of recourse", evaluation.gradient());
        }
        String text = Text.line("At", decision.origin())
                + Text.lines(Wording.facts(evaluation))
                + tables.text(table)
                + LevelReport.text(evaluation.attainments(), tables.all())
                + evaluation.hessian().map(own -> words(own, evaluation)).orElse("");
        return new Report(limited ? Exit.LIMIT : Exit.DONE, text, json);
    }

    private static JsonArray rows(Evaluation.Hessian hessian) {
        JsonArray rows = new JsonArray();
        for (Map<String, Double> row : hessian.rows()) {
            JsonArray entries = new JsonArray();
            row.values().forEach(entry -> entries.add(Json.number(entry)));
            rows.add(entries);
        }
        return rows;
    }

    private static String words(Evaluation.Hessian hessian, Evaluation evaluation) {
        String error = Double.isFinite(hessian.error())
                ? "error at most " + Wording.errorBound(hessian.error()) + " ("
                        + Wording.assurance(evaluation.error().kind()) + ")"
                : "error unknown";
        Iterator<String> name = evaluation.decision().keySet().iterator();
        return "\n" + Text.line("Hessian", "by rows; " + error)
                + hessian.rows().stream()
                        .map(row -> Text.line(
                                name.next(),
                                String.join(
                                        "  ", Text.numbers(row, Wording::number).values())))
                        .collect(Collectors.joining());
    }
}
