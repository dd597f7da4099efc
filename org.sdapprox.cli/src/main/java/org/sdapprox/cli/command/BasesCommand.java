package org.sdapprox.cli.command;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import org.sdapprox.cli.output.BasesText;
import org.sdapprox.cli.output.Exit;
import org.sdapprox.cli.output.Json;
import org.sdapprox.cli.output.Report;
import org.sdapprox.cli.output.Stopwatch;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.cli.output.Text;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.bases.Bases;
import org.sdapprox.engine.solve.bases.BasisTable;
import org.sdapprox.engine.solve.bases.Inequality;
import org.sdapprox.engine.solve.operations.Decision;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "bases",
        description = "List the second stage's optimal bases at one first-stage decision, with the "
                + "probability and the region of each.",
        footer = {
            "  sdapprox bases examples/geometry.sp --at 0,0",
            "  sdapprox bases examples/power.sp --at 2,5,5,6 --json"
        })
@SuppressWarnings("NullAway.Init") // Picocli fills the annotated fields.
public final class BasesCommand extends ModelCommand {
    @Mixin
    private PointOptions point;

    @Mixin
    private SchemeOptions schemes;

    @Mixin
    private TableOptions tables;

    BasesCommand() {}

    @Override
    Report run(Terminal terminal) {
        Input input = model.load(terminal);
        input.problem().refuseLevels("bases");
        Stopwatch watch = new Stopwatch();
        SchemeSpec scheme = schemes.scheme(input);
        Settings settings = schemes.settings(terminal);
        Decision decision = point.decision(input.problem(), scheme, settings, terminal);
        BasisTable table = Bases.list(input.problem(), scheme, decision.values(), settings);
        double seconds = watch.seconds();
        terminal.diagnose(table.warnings());

        JsonObject json = Json.document(decision.limited() ? "limit" : "ok");
        Exit exit = decision.limited() ? Exit.LIMIT : Exit.DONE;
        if (!wantsJson()) {
            return new Report(exit, Text.line("At", decision.origin()) + BasesText.of(table, tables.all()), json);
        }
        JsonArray blocks = new JsonArray();
        JsonArray bases = new JsonArray();
        for (BasisTable.Part part : table.parts()) {
            JsonObject block = new JsonObject();
            block.addProperty("block", part.number());
            block.add("rows", Json.names(part.rows()));
            block.add("variables", Json.names(part.variables()));
            blocks.add(block);
            part.bases().forEach(entry -> bases.add(json(part.number(), entry)));
        }
        json.add("x", Json.of(table.decision()));
        json.add("blocks", blocks);
        json.add("bases", bases);
        json.addProperty("exact", table.exact());
        json.add("scheme", Json.of(table.scheme()));
        json.add("seconds", Json.seconds(input.seconds(), seconds));
        return new Report(exit, "", json);
    }

    private static JsonObject json(int block, BasisTable.Entry entry) {
        JsonObject json = new JsonObject();
        json.addProperty("block", block);
        json.add("probability", Json.number(entry.probability()));
        entry.interval()
                .ifPresent(interval ->
                        json.add("interval", Json.pair("lower", interval.lower(), "upper", interval.upper())));
        json.add("basic", Json.names(entry.basic()));
        json.add("atUpper", Json.names(entry.atUpper()));
        json.add("recourse", Json.number(entry.recourse()));
        json.add("duals", Json.of(entry.duals()));
        json.add("mean", Json.of(entry.mean()));
        entry.region().ifPresent(region -> json.add("region", Json.array(region, BasesCommand::json)));
        return json;
    }

    private static JsonObject json(Inequality inequality) {
        JsonObject json = Json.pair("lower", inequality.lower(), "upper", inequality.upper());
        json.add("terms", Json.of(inequality.terms()));
        json.addProperty("text", inequality.toString());
        return json;
    }
}
