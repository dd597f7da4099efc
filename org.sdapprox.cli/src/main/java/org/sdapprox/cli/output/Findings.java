package org.sdapprox.cli.output;

import com.google.gson.JsonObject;
import java.util.Locale;
import java.util.Optional;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.report.MeasureWording;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.measures.CostDistribution;
import org.sdapprox.engine.solve.measures.CostSampler;
import org.sdapprox.engine.solve.measures.Measure;
import org.sdapprox.engine.solve.measures.Measurer;
import org.sdapprox.engine.solve.measures.Measures;

/**
 * A solution with what was found out after it.
 *
 * @param obstacle why there is no distribution, if there is none
 * @param complete false if a limit or a cancellation cut some of that work short
 */
public record Findings(
        Solution solution,
        Optional<CostDistribution> cost,
        String obstacle,
        Optional<Measures> measures,
        boolean complete) {
    /** Finds the distribution and, if asked to, the measures. No failure of theirs costs the solution. */
    public static Findings of(TwoStageProblem problem, Solution solution, boolean measured, Settings settings) {
        Optional<Measures> measures =
                measured ? Optional.of(Measurer.measure(problem, solution, settings)) : Optional.empty();
        boolean complete = measures.map(Measures::complete).orElse(true);
        try {
            CostDistribution cost = CostSampler.at(problem, solution.decision(), settings);
            return new Findings(solution, Optional.of(cost), "", measures, complete);
        } catch (ModelException failure) {
            return new Findings(
                    solution,
                    Optional.empty(),
                    failure.diagnostics().get(0).message(),
                    measures,
                    complete && failure.kind() != ModelException.Kind.LIMIT);
        }
    }

    public String text(boolean all) {
        return (solution.prices().isEmpty() ? "" : new Table("Row", "Shadow price", solution.prices()).text(all))
                + measures.map(known -> "\n" + Text.lines(MeasureWording.facts(known)))
                        .orElse("")
                + "\n"
                + cost.map(known -> Text.lines(MeasureWording.facts(known)))
                        .orElseGet(() -> Text.line("Distribution", "left out, as " + obstacle));
    }

    public void addTo(JsonObject json) {
        measures.ifPresent(known -> addTo(json, known));
        json.add("prices", Json.of(solution.prices()));
        JsonObject missing = new JsonObject();
        missing.addProperty("note", obstacle);
        json.add("distribution", cost.map(Findings::json).orElse(missing));
    }

    private static void addTo(JsonObject json, Measures measures) {
        JsonObject values = new JsonObject();
        JsonObject errors = new JsonObject();
        for (MeasureWording.Named named : MeasureWording.named(measures)) {
            String key = named.name().toLowerCase(Locale.ROOT);
            Measure measure = named.measure();
            if (measure.isKnown()) {
                values.add(key, Json.number(measure.value()));
            }
            JsonObject error = new JsonObject();
            error.add("error", Json.number(measure.error().value()));
            Json.assured(error, measure.error().kind()).addProperty("note", measure.note());
            errors.add(key, error);
        }
        json.add("measures", values);
        json.add("measureErrors", errors);
    }

    private static JsonObject json(CostDistribution cost) {
        JsonObject json = Json.assured(
                Json.pair("mean", cost.mean(), "meanError", cost.meanError().value()),
                cost.exact() ? Assurance.PROVEN : Assurance.STATISTICAL);
        json.addProperty("points", cost.points());
        json.add("infeasible", Json.number(cost.infeasible()));
        json.add("quantiles", Json.array(cost.quantiles(), quantile -> {
            JsonObject entry = Json.pair("level", quantile.level(), "value", quantile.value());
            entry.add("lower", Json.number(quantile.lower()));
            entry.add("upper", Json.number(quantile.upper()));
            return entry;
        }));
        return json;
    }
}
