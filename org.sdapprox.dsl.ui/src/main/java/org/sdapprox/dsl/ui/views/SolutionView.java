package org.sdapprox.dsl.ui.views;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.handlers.IHandlerService;
import org.sdapprox.dsl.ui.run.Results;
import org.sdapprox.dsl.ui.run.Slot;
import org.sdapprox.engine.report.Drawings;
import org.sdapprox.engine.report.LevelWording;
import org.sdapprox.engine.report.Wording;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.History;
import org.sdapprox.engine.solve.Solution;

/** Shows the latest solution or evaluation: what it is, how far it can be trusted, and how the search went. */
public final class SolutionView extends ResultView<Record> {
    /** Creates the view. */
    public SolutionView() {
        super(Results.ANSWER, "Press F9, or the Solve button in the toolbar, to solve the model in the editor.");
    }

    @Override
    Consumer<Slot.Entry<Record>> createContent(Composite bar, Composite content) {
        CTabFolder pages = new CTabFolder(content, SWT.BOTTOM);
        SashForm sash = new SashForm(pages, SWT.VERTICAL);
        Facts facts = new Facts(sash);
        DataTable<String> table = new DataTable<>(sash);
        Chart chart = new Chart(sash);
        sash.setWeights(32, 34, 34);
        offerCopy(table);
        addPage(pages, "Decision", sash);
        SequelPages sequels = new SequelPages(pages, getSite().getService(IHandlerService.class));
        pages.setSelection(0);
        return entry -> {
            sequels.show(entry.result() instanceof Solution solved ? solved : null);
            if (!(entry.result() instanceof Solution)) {
                pages.setSelection(0);
            }
            List<Map.Entry<String, String>> lines = new ArrayList<>();
            lines.add(Map.entry("Model", entry.subject().file().getName()));
            entry.subject().whole().flat().risk().ifPresent(risk -> lines.add(Map.entry("Risk", risk.description())));
            if (entry.result() instanceof Solution solution) {
                lines.addAll(Wording.facts(solution, entry.seconds()));
                lines.addAll(LevelWording.facts(solution.attainments()));
                lines.addAll(Wording.warnings(solution.warnings()));
                table.show(
                        List.of(names(), numbers("Value", solution.decision())),
                        List.copyOf(solution.decision().keySet()));
                plot(solution.history(), chart);
            } else if (entry.result() instanceof Evaluation evaluation) {
                lines.addAll(Wording.facts(evaluation));
                lines.addAll(LevelWording.facts(evaluation.attainments()));
                lines.addAll(Wording.warnings(evaluation.warnings()));
                List<DataTable.Column<String>> columns =
                        new ArrayList<>(List.of(names(), numbers("Value", evaluation.decision())));
                if (!evaluation.gradient().isEmpty() && Wording.showsRecourse(evaluation)) {
                    columns.add(numbers("Gradient of recourse", evaluation.gradient()));
                }
                table.show(columns, List.copyOf(evaluation.decision().keySet()));
            }
            chart.control().setVisible(entry.result() instanceof Solution);
            facts.show(lines);
            sash.layout();
        };
    }

    private static DataTable.Column<String> names() {
        return new DataTable.Column<>("Variable", 150, name -> name);
    }

    static DataTable.Column<String> numbers(String title, Map<String, Double> values) {
        Map<String, Double> cleaned = Wording.withoutNoise(values);
        return new DataTable.Column<>(title, 130, name -> cleaned.getOrDefault(name, Double.NaN));
    }

    private static void plot(History closing, Chart chart) {
        List<History.Point> history = closing.points();
        if (history.size() < 2) {
            chart.showInstead("The solve has too few bounds to plot.");
            return;
        }
        Chart.Line upper = line("upper", 1, history, History.Point::upper);
        Chart.Line lower = line("lower", 0, history, History.Point::lower);

        chart.show(new Chart.Drawing(
                Drawings.iterations(history),
                Drawings.bounds(history),
                closing.unit(),
                closing.title(),
                List.of(upper, lower)));
    }

    private static Chart.Line line(
            String label, int colour, List<History.Point> history, ToDoubleFunction<History.Point> bound) {
        return new Chart.Line(
                label,
                colour,
                false,
                history.stream()
                        .map(step -> new double[] {step.count(), bound.applyAsDouble(step)})
                        .filter(point -> Double.isFinite(point[1]))
                        .toList());
    }
}
