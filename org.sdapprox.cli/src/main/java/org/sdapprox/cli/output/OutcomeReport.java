package org.sdapprox.cli.output;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.report.OutcomeWording;
import org.sdapprox.engine.solve.outcomes.OutcomeSummary;
import org.sdapprox.engine.solve.outcomes.Statistic;
import org.sdapprox.engine.solve.outcomes.Statistics;

/**
 * The summary of the second stage that follows a solve.
 *
 * @param obstacle why there is none, if there is none
 * @param complete false if a limit or a cancellation is the reason
 */
public record OutcomeReport(Optional<OutcomeSummary> summary, String obstacle, boolean complete) {
    /** Finds the summary. No failure of that costs the solution. */
    public static OutcomeReport of(Supplier<Statistics> statistics) {
        try {
            return new OutcomeReport(Optional.of(OutcomeSummary.of(statistics.get())), "", true);
        } catch (ModelException failure) {
            return new OutcomeReport(
                    Optional.empty(),
                    failure.diagnostics().get(0).message(),
                    failure.kind() != ModelException.Kind.LIMIT);
        }
    }

    public List<OutcomeWording.Table> tables() {
        return summary.map(OutcomeWording::tables).orElse(List.of());
    }

    public List<Map.Entry<String, String>> facts() {
        return summary.map(OutcomeWording::facts).orElse(List.of(Map.entry("Outcomes", "left out, as " + obstacle)));
    }

    public String text(boolean all) {
        return text(tables(), facts(), all);
    }

    static String text(List<OutcomeWording.Table> tables, List<Map.Entry<String, String>> facts, boolean all) {
        return tables.stream().map(table -> text(table, all)).collect(Collectors.joining()) + "\n" + Text.lines(facts);
    }

    /** The errors of a row, if any show, are a line below it. */
    private static String text(OutcomeWording.Table table, boolean all) {
        boolean whole = all || table.rows().size() <= Table.SHORT;
        List<OutcomeWording.Row> rows = table.rows().stream()
                .filter(row -> whole || !row.values().stream().allMatch("0"::equals))
                .toList();
        List<OutcomeWording.Row> shown = whole ? rows : rows.subList(0, Math.min(rows.size(), Table.SHORT));
        Grid grid = new Grid().add(table.headings());
        for (OutcomeWording.Row row : shown) {
            grid.add(row.name(), row.values().stream());
            if (!row.errors().stream().allMatch(String::isEmpty)) {
                grid.add("  +/-", row.errors().stream());
            }
        }
        return "\n" + grid.text() + Table.omissions(table.rows().size() - rows.size(), rows.size() - shown.size());
    }

    public void addTo(JsonObject json) {
        JsonObject variables = new JsonObject();
        JsonObject duals = new JsonObject();
        summary.ifPresentOrElse(
                known -> {
                    known.variables().forEach(entry -> variables.add(entry.name(), json(entry)));
                    known.duals()
                            .forEach((row, dual) -> duals.add(row, qualified(valued(new JsonObject(), dual), dual)));
                },
                () -> json.addProperty("outcomesNote", obstacle));
        json.add("outcomes", variables);
        json.add("duals", duals);
    }

    static JsonObject json(OutcomeSummary.Entry entry) {
        JsonObject json = Json.pair(
                "mean", entry.mean().value(), "deviation", entry.deviation().value());
        json.add("positive", Json.number(entry.positive().value()));
        JsonArray quantiles = new JsonArray();
        for (int index = 0; index < entry.quantiles().size(); index++) {
            JsonObject quantile = new JsonObject();
            quantile.addProperty("level", OutcomeSummary.LEVELS.get(index));
            quantiles.add(valued(quantile, entry.quantiles().get(index)));
        }
        json.add("quantiles", quantiles);
        JsonObject errors = new JsonObject();
        errors.add("mean", withError(new JsonObject(), entry.mean()));
        errors.add("deviation", withError(new JsonObject(), entry.deviation()));
        errors.add("positive", withError(new JsonObject(), entry.positive()));
        json.add("errors", errors);
        qualified(json, entry.mean()).addProperty("unique", entry.all().stream().allMatch(Statistic::unique));
        return json;
    }

    private static JsonObject valued(JsonObject json, Statistic statistic) {
        json.add("value", Json.number(statistic.value()));
        return withError(json, statistic);
    }

    private static JsonObject withError(JsonObject json, Statistic statistic) {
        json.add("error", Json.number(statistic.error().value()));
        Json.assured(json, statistic.error().kind());
        if (statistic.points() > 0) {
            json.addProperty("points", statistic.points());
        }
        if (!statistic.note().isEmpty()) {
            json.addProperty("note", statistic.note());
        }
        return json;
    }

    private static JsonObject qualified(JsonObject json, Statistic statistic) {
        json.add("infeasible", Json.number(statistic.infeasible()));
        json.addProperty("unique", statistic.unique());
        return json;
    }
}
