package org.sdapprox.cli.output;

import com.google.gson.JsonObject;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.measures.Measure;
import org.sdapprox.engine.sweep.Sweep;

/** A sweep as a JSON document. */
public final class SweepJson {
    /** Rises if a field ever changes its meaning. */
    private static final int VERSION = 1;

    private SweepJson() {}

    /** Returns the document. */
    public static JsonObject of(String status, Sweep sweep) {
        JsonObject json = Json.document(status);
        json.addProperty("version", VERSION);
        json.addProperty("over", sweep.axis().name());
        sweep.level().ifPresent(level -> json.addProperty("level", level));
        json.add("runs", Json.array(sweep.runs(), SweepJson::of));
        return json;
    }

    private static JsonObject of(Sweep.Run run) {
        JsonObject json = new JsonObject();
        json.add("value", Json.number(run.value()));
        json.addProperty("status", Text.word(run.status()));
        run.solution().ifPresent(solution -> addTo(json, solution));
        run.tradeoff().ifPresent(both -> {
            addTo(json, "mean", both.mean());
            addTo(json, "risk", both.risk());
        });
        json.add("diagnostics", Json.array(run.diagnostics(), Json::entry));
        return json;
    }

    private static void addTo(JsonObject json, Solution solution) {
        json.add("objective", Json.number(solution.objective()));
        json.add("estimate", Json.number(solution.estimate()));
        json.add("x", Json.of(solution.decision()));
        json.add("bounds", Json.of(solution.bounds()));
        json.add("gap", Json.gap(solution));
        LevelReport.addTo(json, solution.attainments());
        json.add("scheme", Json.of(solution.scheme()));
        json.addProperty("iterations", solution.iterations());
    }

    private static void addTo(JsonObject json, String name, Measure measure) {
        if (measure.isKnown()) {
            JsonObject both =
                    Json.pair("value", measure.value(), "error", measure.error().value());
            json.add(name, Json.assured(both, measure.error().kind()));
        }
    }
}
