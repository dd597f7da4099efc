package org.sdapprox.cli.html;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sdapprox.cli.html.Plot.Mark;
import org.sdapprox.cli.output.PathReport;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.multistage.path.PathSummary;
import org.sdapprox.engine.multistage.path.PathSummary.Member;
import org.sdapprox.engine.report.Fan;
import org.sdapprox.engine.report.FanFamily;
import org.sdapprox.engine.report.PathWording;

/** The fan charts of a policy's paths. */
final class FanSection {
    private static final int HEIGHT = 250;

    /** A family of more charts folds the rest away. */
    private static final int OPEN = 6;

    /** A browser grows slow with more ribs than these in one family; the rest are only counted. */
    private static final int MOST_RIBS = 24_000;

    /** A longer series has too little room for a hint at each stage. */
    private static final int MOST_HINTS = 40;

    private static final String VARIABLE = "#2166c0";
    private static final String RANDOM = "#1b7f5c";
    private static final String MARGINAL = "#d2600f";

    private FanSection() {}

    static String of(PathReport report) {
        String facts = Html.text("h2", "What the policy does") + Html.facts("dl class='card'", report.facts());
        if (report.summary().isEmpty()) {
            return facts;
        }
        PathSummary summary = report.summary().get();
        return facts
                + Html.text(
                        "p",
                        "Each chart shows one series by stage, over "
                                + (summary.exact()
                                        ? "all " + Words.count(summary.paths(), "path")
                                        : Words.count(summary.paths(), "simulated path"))
                                + ". The light band holds 90% of them in each stage and the dark band 50%."
                                + " The solid line is"
                                + " the median, and the dashed line the mean. In a name, t is the stage,"
                                + " and * a subscript that runs with it.")
                + part("Marginal values of the states", "Marginal value of", summary.marginals(), MARGINAL)
                + part("Variables", "Variable", summary.variables(), VARIABLE)
                + part("Random values", "Random value", summary.random(), RANDOM);
    }

    /** Families of one chart stand side by side, and each larger one has a heading. */
    private static String part(String title, String subject, List<Member> members, String colour) {
        if (members.isEmpty()) {
            return "";
        }
        List<FanFamily> families = FanFamily.of(members);
        StringBuilder markup = new StringBuilder(Html.text("h2", title));
        markup.append(charts(
                families.stream()
                        .filter(family -> family.fans().size() == 1)
                        .map(family -> family.fans().get(0))
                        .toList(),
                colour));
        families.stream()
                .filter(family -> family.fans().size() > 1)
                .forEach(family -> markup.append(Html.text("h3", family.name())).append(charts(family.fans(), colour)));
        List<Member> singles =
                families.stream().flatMap(family -> family.singles().stream()).toList();
        if (!singles.isEmpty()) {
            markup.append(Html.text("h3", "In no series"))
                    .append(SolutionPage.table(PathWording.table(subject, singles)));
        }
        return markup.toString();
    }

    private static String charts(List<Fan> fans, String colour) {
        List<String> figures = new ArrayList<>();
        List<String> flat = new ArrayList<>();
        int ribs = 0;
        for (Fan fan : fans) {
            if (fan.isFlat()) {
                flat.add(fan.name() + " = " + Words.number(fan.ribs().get(0).mean()));
            } else if (ribs < MOST_RIBS) {
                figures.add(figure(fan, colour));
                ribs += fan.ribs().size();
            }
        }
        int open = Math.min(figures.size(), OPEN);
        int omitted = fans.size() - flat.size() - figures.size();
        return grid(figures.subList(0, open))
                + folded(Words.count(figures.size() - open, "more chart"), grid(figures.subList(open, figures.size())))
                + folded(
                        Words.count(flat.size(), "series", "series")
                                + " without a chart, whose means and quantiles never change",
                        flat.isEmpty() ? "" : Html.text("p", String.join("; ", flat)))
                + (omitted == 0
                        ? ""
                        : Html.text(
                                "p",
                                "Not drawn: " + Words.count(omitted, "more series", "more series")
                                        + ". 'simulate' gives all paths."));
    }

    private static String grid(List<String> figures) {
        return figures.isEmpty() ? "" : Html.element("div class='card fans'", String.join("", figures));
    }

    private static String folded(String summary, String markup) {
        return markup.isEmpty() ? "" : Html.element("details", Html.text("summary", summary) + markup);
    }

    private static String figure(Fan fan, String colour) {
        Plot plot = new Plot(fan.across(), fan.up(), HEIGHT, "");
        plot.band(colour, quantile(fan, 0), quantile(fan, 4));
        plot.band(colour, quantile(fan, 1), quantile(fan, 3));
        plot.curve("line", colour, quantile(fan, 2));
        plot.curve("line mean", colour, line(fan, Fan.Rib::mean));
        if (fan.ribs().size() <= MOST_HINTS) {
            plot.hints(fan.ribs().stream()
                    .map(rib -> new Mark(rib.time(), rib.mean(), rib.hint()))
                    .toList());
        }
        return plot.figure(fan.name(), "stage", "");
    }

    private static List<double[]> quantile(Fan fan, int level) {
        return line(fan, rib -> rib.quantiles().get(level));
    }

    private static List<double[]> line(Fan fan, ToDoubleFunction<Fan.Rib> height) {
        return fan.ribs().stream()
                .map(rib -> new double[] {rib.time(), height.applyAsDouble(rib)})
                .toList();
    }
}
