package org.sdapprox.cli.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.sdapprox.cli.html.Plot.Mark;
import org.sdapprox.cli.html.Plot.Pen;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.Cvar;
import org.sdapprox.engine.report.Scale;
import org.sdapprox.engine.report.SweepWording;
import org.sdapprox.engine.report.Wording;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.measures.Measure;
import org.sdapprox.engine.sweep.Axis;
import org.sdapprox.engine.sweep.Sweep;
import org.sdapprox.engine.sweep.Sweep.Run;

/** The plots of a sweep: the objective or the efficient frontier, and the decision. */
final class SweepPlots {
    private static final int HEIGHT = 320;

    /** Of the values' size: on a shorter axis, the ticks would all have the same label. */
    private static final double SHORTEST = 1e-5;

    /** Of the plot: a name needs so much room from the one before. */
    private static final double APART = 0.07;

    private static final List<Pen> PENS = List.of(
            new Pen("#2166c0", 0),
            new Pen("#d2600f", 1),
            new Pen("#1b8a5a", 2),
            new Pen("#a03aa8", 3),
            new Pen("#8a6d1b", 4),
            new Pen("#586474", 0));

    private final Sweep sweep;
    private final List<Run> runs;

    SweepPlots(Sweep sweep) {
        this.sweep = sweep;
        runs = sweep.runs().stream()
                .sorted(Comparator.comparingDouble(Run::value))
                .toList();
    }

    String markup() {
        if (sweep.solutions().isEmpty()) {
            return Html.text("p", "No value has a decision, so there is nothing to plot.");
        }
        String first = sweep.level().isPresent() ? frontier(sweep.level().getAsDouble()) : objective();
        return Html.element("div class='card pair'", first + decision())
                + Html.text(
                        "p",
                        (sweep.level().isPresent()
                                        ? "Bars show the errors, and a number beside a point is its weight."
                                        : "Bars show the bounds on the true optimum.")
                                + " They may be too short to see. Lines only join the values that were solved.");
    }

    private String objective() {
        Scale up = scale(sweep.solutions().stream()
                .flatMapToDouble(solution -> DoubleStream.of(
                        solution.estimate(),
                        solution.bounds().lower(),
                        solution.bounds().upper())));
        Plot plot = new Plot(values(), up, HEIGHT, "");
        for (Run run : runs) {
            run.solution()
                    .map(Solution::bounds)
                    .ifPresent(bounds ->
                            plot.bar(PENS.get(0), new double[] {run.value(), within(up, bounds.lower())}, new double[] {
                                run.value(), within(up, bounds.upper())
                            }));
        }
        draw(
                plot,
                0,
                run -> run.solution()
                        .map(solution ->
                                new Mark(run.value(), solution.estimate(), hint(run, Wording.estimate(solution)))));
        return plot.figure("Objective", sweep.axis().name(), "");
    }

    private String frontier(double level) {
        List<Run> judged = runs.stream().filter(run -> point(run).isPresent()).toList();
        if (judged.isEmpty()) {
            return objective();
        }
        List<Sweep.Tradeoff> all =
                judged.stream().flatMap(run -> run.tradeoff().stream()).toList();
        Scale across = scale(all.stream().flatMapToDouble(both -> reach(both.risk())));
        Scale up = scale(all.stream().flatMapToDouble(both -> reach(both.mean())));
        Plot plot = new Plot(across, up, HEIGHT, "");
        for (Sweep.Tradeoff both : all) {
            double[] risk = reach(both.risk()).map(end -> within(across, end)).toArray();
            double[] mean = reach(both.mean()).map(end -> within(up, end)).toArray();
            plot.bar(PENS.get(0), new double[] {risk[0], mean[1]}, new double[] {risk[2], mean[1]});
            plot.bar(PENS.get(0), new double[] {risk[1], mean[0]}, new double[] {risk[1], mean[2]});
        }
        draw(plot, 0, this::point);
        Mark named = null;
        for (Run run : judged) {
            Mark mark = point(run).orElseThrow();
            if (named == null
                    || Math.hypot(
                                    across.place(mark.x()) - across.place(named.x()),
                                    up.place(mark.y()) - up.place(named.y()))
                            > APART) {
                plot.name(mark, Axis.text(run.value()));
                named = mark;
            }
        }
        return plot.figure("Efficient frontier: mean against risk", "risk, " + SweepWording.tail(level), "");
    }

    private Optional<Mark> point(Run run) {
        return run.tradeoff()
                .filter(both -> both.mean().isKnown() && both.risk().isKnown())
                .map(both -> new Mark(
                        both.risk().value(),
                        both.mean().value(),
                        hint(
                                run,
                                "mean " + Words.number(both.mean().value()) + ", risk "
                                        + Words.number(both.risk().value()))));
    }

    /** Returns a measure between the ends of its interval. */
    private static DoubleStream reach(Measure measure) {
        return DoubleStream.of(
                measure.interval().lower(), measure.value(), measure.interval().upper());
    }

    private String decision() {
        // The value at risk has the objective's size, beside which the model's own variables would look flat.
        List<String> names = SweepWording.notable(sweep, PENS.size()).stream()
                .filter(name -> !name.startsWith(Cvar.VALUE_AT_RISK))
                .toList();
        if (names.isEmpty()) {
            return "";
        }
        Scale up = scale(sweep.solutions().stream()
                .flatMapToDouble(solution ->
                        names.stream().mapToDouble(name -> solution.decision().getOrDefault(name, Double.NaN))));
        Plot plot = new Plot(values(), up, HEIGHT, "");
        StringBuilder legend = new StringBuilder();
        for (int index = 0; index < names.size(); index++) {
            String name = names.get(index);
            draw(
                    plot,
                    index,
                    run -> run.solution()
                            .map(solution -> solution.decision().get(name))
                            .map(value -> new Mark(run.value(), value, hint(run, name + " = " + Words.number(value)))));
            legend.append(Html.element("label", PENS.get(index).sample() + Html.text("span", name)));
        }
        return Html.element(
                "div",
                plot.figure("Decision", sweep.axis().name(), "")
                        + Html.element("div class='legend'", legend.toString()));
    }

    /** Draws a series, whose line ends at each value that has no mark. */
    private void draw(Plot plot, int number, Function<Run, Optional<Mark>> marks) {
        List<List<Mark>> pieces = new ArrayList<>(List.of(new ArrayList<>()));
        for (Run run : runs) {
            marks.apply(run).ifPresentOrElse(pieces.get(pieces.size() - 1)::add, () -> pieces.add(new ArrayList<>()));
        }
        pieces.removeIf(List::isEmpty);
        pieces.forEach(piece -> plot.series(number, PENS.get(number), piece, piece));
    }

    private String hint(Run run, String text) {
        return "At " + sweep.axis().name() + " = " + Axis.text(run.value()) + ": " + text;
    }

    private Scale values() {
        return scale(runs.stream().mapToDouble(Run::value));
    }

    private static Scale scale(DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        double least = SHORTEST * Math.max(range.getMax(), -range.getMin());
        double margin = range.getMax() - range.getMin() < least ? least : 0;
        return Scale.linear(range.getMin() - margin, range.getMax() + margin, true);
    }

    /** An end that is not known runs to the edge of the plot. */
    private static double within(Scale scale, double value) {
        return Math.max(scale.from(), Math.min(scale.to(), value));
    }
}
