package org.sdapprox.cli.html;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sdapprox.cli.html.Plot.Mark;
import org.sdapprox.cli.html.Plot.Pen;
import org.sdapprox.cli.output.Findings;
import org.sdapprox.cli.output.OutcomeReport;
import org.sdapprox.cli.output.PathReport;
import org.sdapprox.cli.output.Text;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.Risk;
import org.sdapprox.engine.report.Drawings;
import org.sdapprox.engine.report.LevelWording;
import org.sdapprox.engine.report.MeasureWording;
import org.sdapprox.engine.report.OutcomeWording;
import org.sdapprox.engine.report.Scale;
import org.sdapprox.engine.report.Wording;
import org.sdapprox.engine.solve.Attainment;
import org.sdapprox.engine.solve.History;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.measures.CostDistribution;

/** A solution as one self-contained page. */
public final class SolutionPage {
    private static final int HEIGHT = 300;

    /** A longer table folds the rest away, and a longer line has no markers. */
    private static final int FEW = 25;

    private static final Pen BLUE = new Pen("#2166c0", 0);
    private static final Pen ORANGE = new Pen("#d2600f", 1);

    private SolutionPage() {}

    /** Returns the page for a model's name, with the time of its solve and the markup of its bases. */
    public static String of(
            String model,
            Optional<Risk> risk,
            Findings findings,
            Optional<OutcomeReport> outcomes,
            double seconds,
            String bases) {
        Solution solution = findings.solution();
        return page(
                model,
                risk,
                solution,
                seconds,
                Html.element("div class='pair'", decision(solution) + prices(solution))
                        + levels(solution.attainments())
                        + outcomes.map(SolutionPage::outcomes).orElse("")
                        + findings.measures()
                                .map(measures -> Html.text("h2", "What the randomness costs")
                                        + Html.facts("dl class='card'", MeasureWording.facts(measures)))
                                .orElse("")
                        + Html.text("h2", "Distribution of the objective")
                        + findings.cost()
                                .map(SolutionPage::distribution)
                                .orElseGet(() -> Html.text("p", "It is not shown: " + findings.obstacle() + "."))
                        + Html.text("h2", "Convergence")
                        + convergence(solution.history())
                        + bases);
    }

    /** Returns the page of a model of more than two stages. */
    public static String of(String model, Solution solution, PathReport paths, double seconds) {
        return page(
                model,
                Optional.empty(),
                solution,
                seconds,
                decision(solution)
                        + Html.text("h2", "Convergence")
                        + convergence(solution.history())
                        + FanSection.of(paths));
    }

    private static String page(String model, Optional<Risk> risk, Solution solution, double seconds, String markup) {
        List<Map.Entry<String, String>> facts = new ArrayList<>(Wording.facts(solution, seconds));
        risk.ifPresent(adjusted -> facts.add(0, Map.entry("Risk", adjusted.description())));
        facts.addAll(Wording.warnings(solution.warnings()));
        return Html.page(
                "Solution of " + model,
                Html.text("h1", "Solution of " + model) + Html.facts("dl class='card'", facts) + markup);
    }

    private static String decision(Solution solution) {
        return Html.element(
                "section",
                Html.text("h2", "Decision")
                        + (solution.decision().isEmpty()
                                ? Html.text("p", "The model has no first-stage variables.")
                                : table("Variable", "Value", solution.decision())));
    }

    private static String prices(Solution solution) {
        return Html.element(
                "section",
                Html.text("h2", "Shadow prices")
                        + (solution.prices().isEmpty()
                                ? Html.text("p", MeasureWording.NO_PRICES)
                                : table("Row", "Price", solution.prices()) + Html.text("p", MeasureWording.PRICES)));
    }

    private static String levels(List<Attainment> attainments) {
        StringBuilder markup = new StringBuilder(attainments.isEmpty() ? "" : Html.text("h2", "Service levels"));
        for (List<Attainment> kind : LevelWording.byKind(attainments)) {
            List<List<String>> lines = LevelWording.table(kind);
            String prices = LevelWording.prices(kind);
            markup.append(table(lines.get(0), lines.subList(1, lines.size())))
                    .append(prices.isEmpty() ? "" : Html.text("p", prices));
        }
        return markup.toString();
    }

    private static String outcomes(OutcomeReport report) {
        return Html.text("h2", "The second stage")
                + report.tables().stream().map(SolutionPage::table).collect(Collectors.joining())
                + Html.facts("dl class='card'", report.facts());
    }

    static String table(OutcomeWording.Table table) {
        return table(
                table.headings(),
                table.rows().stream().map(OutcomeWording.Row::withErrors).toList());
    }

    private static String table(String names, String heading, Map<String, Double> values) {
        return table(
                List.of(names, heading),
                Text.numbers(values, Wording::number).entrySet().stream()
                        .map(entry -> List.of(entry.getKey(), entry.getValue()))
                        .toList());
    }

    private static String table(List<String> headings, List<List<String>> cells) {
        List<String> rows = cells.stream()
                .map(row -> Html.element("tr", Html.each("td", row)))
                .toList();
        int open = Math.min(rows.size(), FEW);
        String first = Html.table("numbers", headings, String.join("", rows.subList(0, open)));
        if (open == rows.size()) {
            return first;
        }
        String rest = Html.table("numbers", headings, String.join("", rows.subList(open, rows.size())));
        return first
                + Html.element("details", Html.text("summary", Words.count(rows.size() - open, "more row")) + rest);
    }

    private static String distribution(CostDistribution cost) {
        DoubleSummaryStatistics range = cost.curve().stream()
                .mapToDouble(CostDistribution.Corner::value)
                .summaryStatistics();
        if (cost.infeasible() == 0 && range.getMax() - range.getMin() <= Tolerances.VALUE * Math.abs(cost.mean())) {
            return Html.text(
                    "p",
                    "The objective is " + Wording.number(cost.mean()) + " at every outcome"
                            + (cost.exact() ? "." : " that was sampled."));
        }
        Plot plot = new Plot(Drawings.axis(cost), Scale.linear(0, 1, false), HEIGHT, "");
        plot.series(
                0,
                BLUE,
                cost.quantiles().stream()
                        .map(quantile -> new Mark(
                                quantile.value(),
                                quantile.level(),
                                MeasureWording.label(quantile) + ": " + Wording.number(quantile.value())))
                        .toList(),
                Drawings.staircase(cost).stream()
                        .map(point -> new Mark(point[0], point[1], ""))
                        .toList());
        return Html.element(
                "div class='card pair'",
                plot.figure("Cumulative probability", "total objective", "probability")
                        + Html.facts("dl", MeasureWording.facts(cost)));
    }

    private static String convergence(History history) {
        List<Mark> upper = marks(history, History.Point::upper);
        List<Mark> lower = marks(history, History.Point::lower);
        if (upper.size() < 2 && lower.size() < 2) {
            return Html.text("p", "The solve took too few iterations to plot.");
        }
        Scale across = Drawings.iterations(history.points());

        Plot bounds = new Plot(across, Drawings.bounds(history.points()), HEIGHT, "");
        draw(bounds, ORANGE, upper);
        draw(bounds, BLUE, lower);
        String legend = Stream.of(Map.entry(ORANGE, "upper"), Map.entry(BLUE, "lower"))
                .map(entry -> Html.element("label", entry.getKey().sample() + Html.text("span", entry.getValue())))
                .collect(Collectors.joining());
        String left = bounds.figure(history.title(), history.unit(), "") + Html.element("div class='legend'", legend);
        return Html.element("div class='card pair'", Html.element("div", left) + gap(history, across));
    }

    private static String gap(History history, Scale across) {
        List<Mark> gaps = marks(history, step -> Math.max(0, step.upper() - step.lower()));
        if (gaps.stream().noneMatch(mark -> mark.y() > 0)) {
            return "";
        }
        Scale up = Scale.decades(
                gaps.stream().mapToDouble(Mark::y).filter(gap -> gap > 0).summaryStatistics());
        Plot plot = new Plot(across, up, HEIGHT, gaps.stream().anyMatch(mark -> mark.y() == 0) ? "0" : "");
        draw(plot, BLUE, gaps);
        return plot.figure("Gap between the bounds", history.unit(), "gap");
    }

    private static void draw(Plot plot, Pen pen, List<Mark> marks) {
        plot.series(0, pen, marks.size() <= FEW ? marks : List.of(), marks);
    }

    private static List<Mark> marks(History history, ToDoubleFunction<History.Point> height) {
        return history.points().stream()
                .filter(step -> Double.isFinite(height.applyAsDouble(step)))
                .map(step -> new Mark(
                        step.count(),
                        height.applyAsDouble(step),
                        "After " + history.unit() + " " + step.count() + ": "
                                + Wording.number(height.applyAsDouble(step))))
                .toList();
    }
}
