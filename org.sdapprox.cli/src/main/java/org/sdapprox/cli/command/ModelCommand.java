package org.sdapprox.cli.command;

import com.google.gson.JsonObject;
import java.util.Optional;
import org.sdapprox.cli.output.Report;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.cli.output.Text;
import org.sdapprox.engine.model.Risk;
import picocli.CommandLine.Mixin;

/** A command that works on one model. */
@SuppressWarnings("NullAway.Init") // Picocli fills the annotated fields.
abstract class ModelCommand extends Subcommand {
    @Mixin
    ModelOptions model;

    /** Returns the risk adjustment under which the command has run. */
    Optional<Risk> risk() {
        return model.risk();
    }

    /** A risk measure changes what every number means, so it heads the report. */
    @Override
    public final Report report(Terminal terminal) {
        Report report = run(terminal);
        if (risk().isEmpty()) {
            return report;
        }
        Risk risk = risk().get();
        JsonObject json = new JsonObject();
        risk.measure().parameters().forEach(json::addProperty);
        json.addProperty("threshold", risk.threshold());
        report.json().add("risk", json);
        return new Report(report.exit(), Text.line("Risk", risk.description()) + report.text(), report.json());
    }
}
