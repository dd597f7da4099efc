package org.sdapprox.cli.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sdapprox.cli.output.ComparisonText;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.report.Wording;
import org.sdapprox.engine.solve.compare.Comparison;
import org.sdapprox.engine.solve.compare.Comparison.Series;

/** A comparison as one self-contained page. */
public final class ComparisonPage {
    private ComparisonPage() {}

    /** Returns the page for a model's name, with the markup of its bases. */
    public static String of(String model, Comparison comparison, String bases) {
        return Html.page(
                "Schemes compared on " + model,
                Html.element("style", ErrorPlots.switches(comparison.series().size()))
                        + Html.text("h1", "Schemes compared on " + model)
                        + facts(comparison)
                        + (comparison.series().isEmpty() ? "" : plots(comparison))
                        + bases
                        + omissions(comparison)
                        + runs(comparison));
    }

    private static String facts(Comparison comparison) {
        Comparison.Reference best = comparison.reference();
        List<Map.Entry<String, String>> facts = new ArrayList<>(List.of(
                Map.entry("Decision", BasesSection.pairs(comparison.decision())),
                Map.entry("Reference", best.spec() + ". " + best.reason()),
                Map.entry("Recourse", Wording.number(best.recourse())),
                Map.entry("Gradient", BasesSection.pairs(best.gradient())),
                Map.entry("Its error", Wording.statement(best.error()))));
        facts.addAll(Wording.warnings(comparison.warnings()));
        return Html.facts("dl class='card'", facts);
    }

    private static String plots(Comparison comparison) {
        StringBuilder markup = new StringBuilder(Html.text("h2", "Error against effort")
                + Html.text(
                        "p",
                        "An error is the distance from the reference, for the gradient in the Euclidean norm. On"
                                + " logarithmic axes, a grey strip holds those within the reference's own error."
                                + " Point at a legend's entry to single it out, or click to hide it."));
        Map<String, List<Series>> byOption = comparison.series().stream()
                .filter(series -> !series.option().isEmpty())
                .collect(Collectors.groupingBy(Series::option, LinkedHashMap::new, Collectors.toList()));
        byOption.values()
                .removeIf(
                        group -> group.stream().allMatch(series -> series.runs().size() < 2));
        byOption.values().stream()
                .sorted(Comparator.comparing(group -> group.size() == 1))
                .forEach(group -> markup.append(Html.text("h3", title(group)))
                        .append(new ErrorPlots(comparison.reference(), group).byEffort()));
        ErrorPlots all = new ErrorPlots(comparison.reference(), comparison.series());
        String lone = comparison.series().size() == 1
                ? " of " + comparison.series().get(0).label()
                : "";
        return (byOption.isEmpty() ? "" : markup)
                + Html.text("h2", "Error" + lone + " against time")
                + Html.text(
                        "p",
                        "The time to prepare a scheme and evaluate it once, not counting its error estimate. "
                                + "A line joins each variant's efficient runs: those for which no faster run is more "
                                + "accurate.")
                + all.byTime()
                + Html.text("h2", "Measured against stated error")
                + Html.text(
                        "p",
                        "Below the diagonal, the measured error is within the bound that the scheme stated. A"
                                + " statistical bound may fail one time in twenty. Runs are left out if their error is "
                                + "too small to measure, or if their bound is missing or over a million times too "
                                + "large.")
                + all.byStatement();
    }

    private static String title(List<Series> group) {
        Stream<String> names = group.stream().map(group.size() == 1 ? Series::label : Series::scheme);
        return Words.list(names.distinct().toList()) + ", by " + group.get(0).option();
    }

    private static String omissions(Comparison comparison) {
        String rows = ComparisonText.omissions(comparison).stream()
                .map(skipped -> Html.element("tr", Html.each("td", List.of(skipped.label(), skipped.reason()))))
                .collect(Collectors.joining());
        return rows.isEmpty() ? "" : Html.text("h2", "Left out") + Html.table("words", List.of("Scheme", "Why"), rows);
    }

    private static String runs(Comparison comparison) {
        StringBuilder rows = new StringBuilder();
        for (Series series : comparison.series()) {
            rows.append(Html.element(
                    "tr",
                    Html.text("th class='group' colspan='" + ComparisonText.HEADINGS.size() + "'", series.label())));
            series.runs()
                    .forEach(run -> rows.append(Html.element(
                            "tr", Html.each("td", ComparisonText.cells(comparison.reference(), series, run)))));
        }
        return Html.element(
                "details",
                Html.text("summary", "All runs") + Html.table("numbers", ComparisonText.HEADINGS, rows.toString()));
    }
}
