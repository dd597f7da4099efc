package org.sdapprox.cli.output;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.multistage.path.PathSummary;
import org.sdapprox.engine.multistage.policy.Policy;
import org.sdapprox.engine.report.PathWording;
import org.sdapprox.engine.scheme.Settings;

/**
 * The summary of a policy's paths that follows a solve.
 *
 * @param obstacle why there is none, if there is none
 * @param complete false if a limit or a cancellation is the reason
 */
public record PathReport(Optional<PathSummary> summary, String obstacle, boolean complete) {
    /** Finds the summary. No failure of that costs the solution. */
    public static PathReport of(Policy policy, Settings settings) {
        try {
            return new PathReport(Optional.of(PathSummary.of(policy, settings)), "", true);
        } catch (ModelException failure) {
            return new PathReport(
                    Optional.empty(),
                    failure.diagnostics().get(0).message(),
                    failure.kind() != ModelException.Kind.LIMIT);
        }
    }

    public List<Map.Entry<String, String>> facts() {
        return summary.map(PathWording::facts).orElse(List.of(Map.entry("Outcomes", "left out, as " + obstacle)));
    }

    public String text(boolean all) {
        return OutcomeReport.text(summary.map(PathWording::tables).orElse(List.of()), facts(), all);
    }

    public void addTo(JsonObject json) {
        JsonObject variables = new JsonObject();
        json.add("outcomes", variables);
        if (summary.isEmpty()) {
            json.addProperty("outcomesNote", obstacle);
            return;
        }
        PathSummary known = summary.get();
        known.variables().stream()
                .filter(member -> member.stage() > 1)
                .forEach(member -> variables.add(member.entry().name(), json(member, new JsonObject())));
        json.add("marginals", Json.array(known.marginals(), member -> {
            JsonObject entry = new JsonObject();
            entry.addProperty("state", member.entry().name());
            return json(member, entry);
        }));
        JsonObject paths = new JsonObject();
        paths.addProperty("count", known.paths());
        paths.addProperty("exact", known.exact());
        paths.add("infeasible", Json.number(known.infeasible()));
        json.add("paths", paths);
    }

    private static JsonObject json(PathSummary.Member member, JsonObject json) {
        json.addProperty("stage", member.stage());
        OutcomeReport.json(member.entry()).asMap().forEach(json::add);
        // Nothing is known of the other optimal policies.
        json.remove("unique");
        return json;
    }
}
