package org.sdapprox.dsl.ui.views;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.ui.run.Slot;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.report.Scale;
import org.sdapprox.engine.report.Wording;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.solve.compare.Comparison;

/** The controls of the {@link ErrorsView}. Efforts of one kind share a chart, and all schemes share that of time. */
final class ErrorsPanel {
    private static final String TIME = "seconds";

    /** A run with the series that it belongs to. */
    record Row(Comparison.Series series, Comparison.Run run) {}

    final DataTable<Row> table;
    private final Combo quantity;
    private final Combo against;
    private final CLabel reference;
    private final Chart chart;
    private @Nullable Comparison comparison;

    ErrorsPanel(Composite bar, Composite content) {
        GridLayoutFactory.swtDefaults().numColumns(5).margins(8, 4).applyTo(bar);
        new Label(bar, SWT.NONE).setText("Error of the");
        quantity = new Combo(bar, SWT.READ_ONLY);
        quantity.setItems("gradient", "value");
        quantity.select(0);
        new Label(bar, SWT.NONE).setText("against");
        against = new Combo(bar, SWT.READ_ONLY);
        reference = new CLabel(bar, SWT.NONE);
        GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(reference);
        CTabFolder pages = new CTabFolder(content, SWT.BOTTOM);
        chart = new Chart(pages);
        table = new DataTable<>(pages);
        ResultView.addPage(pages, "Chart", chart.control());
        ResultView.addPage(pages, "Table", table.control());
        pages.setSelection(0);
        quantity.addListener(SWT.Selection, event -> draw());
        against.addListener(SWT.Selection, event -> draw());
    }

    void show(Slot.Entry<Comparison> entry) {
        Comparison shown = entry.result();
        comparison = shown;
        against.setItems(Stream.concat(
                        shown.series().stream().map(Comparison.Series::option).filter(option -> !option.isEmpty()),
                        Stream.of(TIME))
                .distinct()
                .toArray(String[]::new));
        against.select(0);
        List<String> notes = new ArrayList<>(List.of(entry.subject().file().getName() + ", measured against "
                + shown.reference().spec() + "."));
        notes.add(shown.complete() ? "" : "The comparison was cut short.");
        notes.add(
                shown.skipped().isEmpty()
                        ? ""
                        : "Left out: "
                                + Words.list(shown.skipped().stream()
                                        .map(Comparison.Skipped::label)
                                        .toList()) + ".");
        shown.warnings().forEach(warning -> notes.add(Wording.sentence(warning.message())));
        notes.removeIf(String::isEmpty);
        reference.setText(LegacyActionTools.escapeMnemonics(String.join(" ", notes)));
        notes.add(shown.reference().reason());
        shown.skipped().forEach(skipped -> notes.add(skipped.label() + ": " + skipped.reason()));
        reference.setToolTipText(LegacyActionTools.escapeMnemonics(String.join("\n", notes)));
        draw();
    }

    private double error(Comparison.Run run) {
        return quantity.getSelectionIndex() == 0 ? run.gradientError() : run.valueError();
    }

    private double stated(Comparison.Run run) {
        ErrorStatement statement = run.stated().orElse(ErrorStatement.UNKNOWN);
        return quantity.getSelectionIndex() == 0 ? statement.gradient() : statement.value();
    }

    private void draw() {
        if (comparison == null) {
            return;
        }
        boolean timed = against.getText().equals(TIME);
        ToDoubleFunction<Comparison.Run> effort = timed ? Comparison.Run::seconds : Comparison.Run::effort;
        List<Comparison.Series> chosen = comparison.series().stream()
                .filter(series -> timed || series.option().equals(against.getText()))
                .toList();
        List<Chart.Line> lines = new ArrayList<>();
        for (int index = 0; index < chosen.size(); index++) {
            lines.add(new Chart.Line(
                    chosen.get(index).label(), index, false, points(chosen.get(index), effort, this::error)));
            lines.add(new Chart.Line("", index, true, points(chosen.get(index), effort, this::stated)));
        }
        List<double[]> points =
                lines.stream().flatMap(line -> line.points().stream()).toList();
        ErrorStatement doubt = comparison.reference().error();
        double floor = quantity.getSelectionIndex() == 0 ? doubt.gradient() : doubt.value();
        boolean hidden = points.stream().anyMatch(point -> point[1] <= floor);
        if (points.isEmpty()) {
            chart.showInstead("No scheme has run.");
        } else {
            chart.show(new Chart.Drawing(
                    timed
                            ? Scale.decades(points.stream()
                                    .mapToDouble(point -> point[0])
                                    .filter(time -> time > 0)
                                    .summaryStatistics())
                            : Scale.counts(points.stream()
                                    .map(point -> point[0])
                                    .collect(Collectors.toCollection(TreeSet::new))),
                    Scale.decades(points.stream()
                            .mapToDouble(point -> point[1])
                            .filter(error -> error > floor)
                            .summaryStatistics()),
                    against.getText(),
                    "Measured error (solid) and stated bound (dashed)"
                            + (hidden ? "; on the axis: too small to measure" : ""),
                    lines));
        }
        table.show(
                List.of(
                        new DataTable.Column<>("Scheme", 320, row -> row.series.label()),
                        new DataTable.Column<>("Effort", 64, row -> row.run.effort()),
                        new DataTable.Column<>("Error", 84, row -> rounded(Wording.error(error(row.run)))),
                        new DataTable.Column<>("Stated", 84, row -> rounded(Wording.errorBound(stated(row.run)))),
                        new DataTable.Column<>("Seconds", 70, row -> rounded(Words.number(row.run.seconds(), 2)))),
                chosen.stream()
                        .flatMap(series -> series.runs().stream().map(run -> new Row(series, run)))
                        .toList());
    }

    private static Double rounded(String number) {
        return Double.valueOf(number);
    }

    private static List<double[]> points(
            Comparison.Series series, ToDoubleFunction<Comparison.Run> across, ToDoubleFunction<Comparison.Run> up) {
        return series.runs().stream()
                .map(run -> new double[] {across.applyAsDouble(run), up.applyAsDouble(run)})
                .filter(point -> Double.isFinite(point[1]))
                .toList();
    }
}
