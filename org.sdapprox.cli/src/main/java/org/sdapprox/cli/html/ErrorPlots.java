package org.sdapprox.cli.html;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.report.Scale;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.solve.compare.Comparison;
import org.sdapprox.engine.solve.compare.Comparison.Series;

/** The plots of a comparison. Each comes as a pair, for the gradient and the value, over one legend. */
final class ErrorPlots {
    private static final int HEIGHT = 330;
    private static final int LONE_HEIGHT = 210;

    /** Efforts that are whole numbers and span this factor are counts, and get logarithmic axes. */
    private static final double COUNTING = 16;

    /** A statement that is looser than this factor would squeeze all others into a corner. */
    private static final double LOOSEST = 1e6;

    private static final List<String> COLOURS = List.of(
            "#2166c0", "#e07b00", "#1a9160", "#d1303f", "#8250c4", "#14a3b8", "#8a5a2b", "#d957a8", "#7f9412",
            "#222b38", "#c9a100", "#7c8ba1", "#7a1446", "#0b5a5a", "#f08a7a", "#7fb2f0");

    /** The two things that have an error. */
    private enum Measure {
        GRADIENT("Gradient"),
        VALUE("Value");

        private final String title;

        Measure(String title) {
            this.title = title;
        }

        double of(Comparison.Run run) {
            return this == VALUE ? run.valueError() : run.gradientError();
        }

        double of(ErrorStatement error) {
            return this == VALUE ? error.value() : error.gradient();
        }
    }

    private final Comparison.Reference reference;
    private final List<Series> series;
    private final List<Plot.Pen> pens = new ArrayList<>();

    /** Colours tell the series apart while there are enough, and after that the schemes. */
    ErrorPlots(Comparison.Reference reference, List<Series> series) {
        this.reference = reference;
        this.series = series;
        List<String> schemes = series.stream().map(Series::scheme).toList();
        List<String> distinct = schemes.stream().distinct().toList();
        for (int index = 0; index < series.size(); index++) {
            int scheme = distinct.indexOf(schemes.get(index));
            int variant = Collections.frequency(schemes.subList(0, index), schemes.get(index));
            pens.add(
                    series.size() <= COLOURS.size()
                            ? new Plot.Pen(COLOURS.get(index), scheme)
                            : new Plot.Pen(COLOURS.get(scheme % COLOURS.size()), scheme + variant));
        }
    }

    /** Returns the errors against the option that rises in all the series. */
    String byEffort() {
        NavigableSet<Double> efforts = new TreeSet<>();
        runs().forEach(run -> efforts.add(run.effort()));
        boolean counts = efforts.first() > 0
                && efforts.last() >= COUNTING * efforts.first()
                && efforts.stream().allMatch(effort -> effort == Math.rint(effort));
        Scale across =
                counts ? Scale.counts(efforts) : Scale.linear(Math.min(0, efforts.first()), efforts.last(), true);
        return pair(measure ->
                errors(measure, across, Comparison.Run::effort, series.get(0).option(), marks -> marks));
    }

    String byTime() {
        ToDoubleFunction<Comparison.Run> time = run -> Math.max(1e-3, 1000 * run.seconds());
        Scale across = Scale.decades(runs().mapToDouble(time).summaryStatistics());
        return pair(measure -> errors(measure, across, time, "milliseconds", ErrorPlots::unbeaten));
    }

    /** Returns the marks that no mark to their left is under. */
    private static List<Plot.Mark> unbeaten(List<Plot.Mark> marks) {
        return marks.stream()
                .filter(mark -> marks.stream().noneMatch(other -> other.x() < mark.x() && other.y() <= mark.y()))
                .sorted(Comparator.comparingDouble(Plot.Mark::x))
                .toList();
    }

    /** Returns the measured errors against the stated ones, for the runs that have both. */
    String byStatement() {
        return pair(measure -> {
            ToDoubleFunction<Comparison.Run> stated =
                    run -> run.stated().map(measure::of).orElse(Double.NaN);
            Predicate<Comparison.Run> shown = run -> resolved(measure, run) > 0
                    && stated.applyAsDouble(run) > 0
                    && stated.applyAsDouble(run) < LOOSEST * measure.of(run);
            Scale scale = Scale.decades(runs().filter(shown)
                    .flatMapToDouble(run -> DoubleStream.of(measure.of(run), stated.applyAsDouble(run)))
                    .summaryStatistics());
            Plot plot = new Plot(scale, scale, HEIGHT, "");
            if (scale.ticks().isEmpty()) {
                plot.remark("No run has both a stated and a measurable error.");
            } else {
                plot.diagonal();
            }
            draw(plot, shown, stated, measure::of, marks -> List.of());
            return plot.figure(measure.title, "stated error", "measured error");
        });
    }

    private Stream<Comparison.Run> runs() {
        return series.stream().flatMap(one -> one.runs().stream());
    }

    /** Returns a run's error, or zero where the reference is not accurate enough to show it. */
    private double resolved(Measure measure, Comparison.Run run) {
        return measure.of(run) > measure.of(reference.error()) ? measure.of(run) : 0;
    }

    private String errors(
            Measure measure,
            Scale across,
            ToDoubleFunction<Comparison.Run> place,
            String name,
            UnaryOperator<List<Plot.Mark>> line) {
        ToDoubleFunction<Comparison.Run> height = across.logarithmic() ? run -> resolved(measure, run) : measure::of;
        DoubleSummaryStatistics visible = runs().mapToDouble(run -> resolved(measure, run))
                .filter(error -> error > 0)
                .summaryStatistics();
        boolean strip = across.logarithmic() && visible.getCount() < runs().count();
        double top = runs().mapToDouble(measure::of).max().orElse(0);
        Plot plot = new Plot(
                across,
                across.logarithmic()
                        ? Scale.decades(visible).above(measure.of(reference.error()))
                        : Scale.linear(0, visible.getCount() == 0 && reference.exact() ? 1 : top, true),
                series.size() == 1 ? LONE_HEIGHT : HEIGHT,
                strip ? (reference.exact() ? "0" : "≤ " + Words.number(measure.of(reference.error()), 2)) : "");
        if (visible.getCount() == 0) {
            plot.remark("All runs agree with the reference.");
        }
        draw(plot, run -> true, place, height, line);
        return plot.figure(measure.title, name, "error");
    }

    private void draw(
            Plot plot,
            Predicate<Comparison.Run> shown,
            ToDoubleFunction<Comparison.Run> place,
            ToDoubleFunction<Comparison.Run> height,
            UnaryOperator<List<Plot.Mark>> line) {
        for (int index = 0; index < series.size(); index++) {
            List<Plot.Mark> marks = series.get(index).runs().stream()
                    .filter(shown)
                    .map(run -> new Plot.Mark(
                            place.applyAsDouble(run),
                            height.applyAsDouble(run),
                            run.spec() + "\ngradient error " + Words.number(run.gradientError(), 3) + ", value error "
                                    + Words.number(run.valueError(), 3)))
                    .toList();
            plot.series(index, pens.get(index), marks, line.apply(marks));
        }
    }

    private String pair(Function<Measure, String> figure) {
        StringBuilder legend = new StringBuilder();
        for (int index = 0; index < series.size(); index++) {
            legend.append(Html.element(
                    "label",
                    "<input type='checkbox' class='s" + index + "' checked>"
                            + pens.get(index).sample()
                            + Html.text("span", series.get(index).label())));
        }
        return Html.element(
                "div class='card'",
                Html.element("div class='pair'", figure.apply(Measure.GRADIENT) + figure.apply(Measure.VALUE))
                        + (series.size() == 1 ? "" : Html.element("div class='legend'", legend.toString())));
    }

    /** Returns the style by which a legend's entries hide their series, and single them out under the pointer. */
    static String switches(int count) {
        return IntStream.range(0, count)
                .mapToObj(index -> (".card:has(input.s#:not(:checked)) g.s#{display:none}"
                                + ".card:has(label:hover input.s#:checked) g:not(.s#){opacity:.15}")
                        .replace("#", Integer.toString(index)))
                .collect(Collectors.joining("\n"));
    }
}
