package org.sdapprox.cli.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.Risk;
import org.sdapprox.engine.report.SweepWording;
import org.sdapprox.engine.report.Wording;
import org.sdapprox.engine.sweep.Sweep;

/** A sweep as one self-contained page. */
public final class SweepPage {
    /** A table with more columns is read better in a spreadsheet. */
    private static final int MOST_VARIABLES = 40;

    /** Each service level has a table of its own. */
    private static final int MOST_LEVELS = 10;

    private SweepPage() {}

    /** Returns the page for a model's name, with the risk measure that all values share and the time of the sweep. */
    public static String of(String model, Optional<Risk> risk, Sweep sweep, double seconds) {
        String title = "Sweep of " + sweep.axis().name() + " in " + model;
        List<Map.Entry<String, String>> facts = new ArrayList<>(SweepWording.facts(sweep, seconds));
        risk.ifPresent(adjusted -> facts.add(0, Map.entry("Risk", adjusted.description())));
        facts.addAll(Wording.warnings(sweep.warnings()));
        List<String> shown = SweepWording.notable(sweep, MOST_VARIABLES);
        int hidden = sweep.decisionNames().size() - shown.size();
        return Html.page(
                title,
                Html.text("h1", title)
                        + Html.facts("dl class='card'", facts)
                        + new SweepPlots(sweep).markup()
                        + table("Mean and risk of each decision", SweepWording.tradeoffs(sweep))
                        + table("Objectives", SweepWording.objectives(sweep))
                        + Html.text(
                                "p",
                                "The true optimum lies between the lower and the upper bound. The gap is the most that"
                                        + " the decision can lose against it.")
                        + sweep.levels().stream()
                                .limit(MOST_LEVELS)
                                .map(own ->
                                        table("Service level " + own.level().name(), SweepWording.level(sweep, own)))
                                .collect(Collectors.joining())
                        + omission(sweep.levels().size() - MOST_LEVELS, "more service level")
                        + table("Decisions", SweepWording.decisions(sweep, shown))
                        + omission(hidden, "more variable"));
    }

    private static String omission(int hidden, String noun) {
        return hidden <= 0
                ? ""
                : Html.text("p", "Not shown: " + Words.count(hidden, noun) + ". The CSV file has every one.");
    }

    private static String table(String heading, List<List<String>> lines) {
        if (lines.isEmpty()) {
            return "";
        }
        String rows = lines.stream()
                .skip(1)
                .map(line -> Html.element("tr", Html.each("td", line)))
                .collect(Collectors.joining());
        return Html.text("h2", heading) + Html.table("numbers", lines.get(0), rows);
    }
}
