package org.sdapprox.cli.command;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sdapprox.cli.output.Exit;
import org.sdapprox.cli.output.Json;
import org.sdapprox.cli.output.Report;
import org.sdapprox.cli.output.Stopwatch;
import org.sdapprox.cli.output.Table;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.cli.output.Text;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.multistage.path.NextDecision;
import org.sdapprox.engine.multistage.path.Observed;
import org.sdapprox.engine.report.PathWording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "decide",
        description = "With more than two stages: give the next decision after what has been observed.",
        footer = {"  sdapprox decide examples/hydro-year.sp --observe 'weather[2]=wet,inflow[2]=80'"})
@SuppressWarnings({"NullAway.Init", "FieldCanBeFinal"}) // Picocli fills the annotated fields.
public final class DecideCommand extends ModelCommand {
    /** A name runs up to its equals sign, so it may hold commas; a label that has one is quoted. */
    private static final Pattern PAIR =
            Pattern.compile("\\G([^=]+)=\\s*(?:'([^']*)'\\s*|\"([^\"]*)\"\\s*|([^,]*))(?:,|$)");

    @Spec
    private CommandSpec command;

    @Mixin
    private PolicyOptions policies;

    @Option(
            names = "--observe",
            paramLabel = "VALUES",
            description =
                    "The random values of the stages so far, as name=value pairs with commas between. Repeatable.")
    private List<String> observations = new ArrayList<>();

    @Option(
            names = "--stage",
            paramLabel = "N",
            description = "The stage to decide. Default: the latest that is observed.")
    private @Nullable Integer stage;

    @Mixin
    private SchemeOptions schemes;

    @Mixin
    private TableOptions tables;

    DecideCommand() {}

    @Override
    Report run(Terminal terminal) {
        List<Map.Entry<String, String>> given = pairs();
        Input input = model.load(terminal);
        MultistageProblem problem = input.whole().manyStages("'decide'");
        Stopwatch watch = new Stopwatch();
        Observed observed = new Observed(problem, given, stage == null ? OptionalInt.empty() : OptionalInt.of(stage));
        PolicyOptions.Chosen chosen = policies.policy(problem, input, schemes, terminal);
        NextDecision next = NextDecision.of(chosen.policy(), observed);

        JsonObject json = Json.document(chosen.limited() ? "limit" : "ok");
        json.addProperty("stage", next.stage());
        json.addProperty("stages", problem.stages());
        json.add("x", Json.of(next.values()));
        json.add("states", Json.of(next.states()));
        json.add("marginals", Json.of(next.marginals()));
        json.add("seconds", Json.seconds(input.seconds(), watch.seconds()));
        String text = Text.line("Policy", chosen.origin())
                + Text.line(
                        "Stage",
                        next.stage() + " of " + problem.stages()
                                + (next.stage() > 1 ? ", if the earlier decisions were the policy's" : "")
                                + (next.values().isEmpty() ? "; it has no variables" : ""))
                + tables.text(new Table(next.values()))
                + tables.text(new Table("State", "Value", next.states()).add("Marginal value", next.marginals()))
                + (next.states().isEmpty() ? "" : "\n" + Text.line("Marginal", PathWording.MARGINAL));
        return new Report(chosen.limited() ? Exit.LIMIT : Exit.DONE, text, json);
    }

    private List<Map.Entry<String, String>> pairs() {
        List<Map.Entry<String, String>> pairs = new ArrayList<>();
        for (String text : observations) {
            Matcher pair = PAIR.matcher(text);
            int end = 0;
            while (pair.find()) {
                String quoted = pair.group(2) != null ? pair.group(2) : pair.group(3);
                pairs.add(Map.entry(
                        pair.group(1).strip(),
                        quoted != null ? quoted : pair.group(4).strip()));
                end = pair.end();
            }
            if (!text.substring(end).isBlank()) {
                throw new ParameterException(
                        command.commandLine(),
                        "--observe: '" + text.substring(end) + "' is not of the form name=value");
            }
        }
        return pairs;
    }
}
