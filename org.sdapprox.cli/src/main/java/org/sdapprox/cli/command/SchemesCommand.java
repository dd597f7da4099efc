package org.sdapprox.cli.command;

import com.google.gson.JsonObject;
import org.sdapprox.cli.output.Exit;
import org.sdapprox.cli.output.Json;
import org.sdapprox.cli.output.Report;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.cli.output.Text;
import org.sdapprox.engine.scheme.SchemeEntry;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import picocli.CommandLine.Command;

@Command(
        name = "schemes",
        description = "List the schemes, with their options and defaults.",
        footer = {"  sdapprox schemes", "  sdapprox schemes --json"})
public final class SchemesCommand extends Subcommand {
    SchemesCommand() {}

    @Override
    Report run(Terminal terminal) {
        StringBuilder text = new StringBuilder();
        for (SchemeEntry entry : Catalogue.entries()) {
            text.append(entry.usage()).append('\n').append(Text.line("", entry.summary()));
            entry.options()
                    .forEach(option ->
                            text.append(Text.line("  " + option.name(), option.help() + "; " + option.accepts())));
            text.append('\n');
        }
        text.append(
                "Give one to --scheme, or write it after 'approximate using'. The values shown are the defaults.\n");
        JsonObject json = Json.document("ok");
        json.add("schemes", Json.array(Catalogue.entries(), SchemesCommand::json));
        return new Report(Exit.DONE, text.toString(), json);
    }

    private static JsonObject json(SchemeEntry entry) {
        JsonObject json = new JsonObject();
        json.addProperty("name", entry.name());
        json.addProperty("spec", entry.usage());
        json.addProperty("summary", entry.summary());
        json.add("options", Json.array(entry.options(), option -> {
            JsonObject object = new JsonObject();
            object.addProperty("name", option.name());
            object.addProperty("default", option.fallback());
            object.addProperty("accepts", option.accepts());
            object.addProperty("help", option.help());
            return object;
        }));
        return json;
    }
}
