package org.sdapprox.dsl.ui.views;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.ui.handlers.IHandlerService;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.ui.run.Results;
import org.sdapprox.dsl.ui.run.Results.Sequel;
import org.sdapprox.dsl.ui.run.Slot;
import org.sdapprox.engine.report.Drawings;
import org.sdapprox.engine.report.MeasureWording;
import org.sdapprox.engine.report.Scale;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.measures.CostDistribution;

/** The pages of a solution's prices, distribution and measures. The last two fill when their jobs end. */
final class SequelPages {
    private static final String UNSOLVED = "These results appear once a solve has finished.";

    private final Facts priceNote;
    private final DataTable<String> prices;
    private final Facts quantiles;
    private final Chart curve;
    private final Facts measures;
    private @Nullable Solution solution;

    SequelPages(CTabFolder pages, IHandlerService handlers) {
        SashForm pricePage = new SashForm(pages, SWT.VERTICAL);
        priceNote = new Facts(pricePage);
        prices = new DataTable<>(pricePage);
        prices.bindCopy(handlers);
        pricePage.setWeights(15, 85);
        SashForm costPage = new SashForm(pages, SWT.VERTICAL);
        quantiles = new Facts(costPage);
        curve = new Chart(costPage);
        measures = new Facts(pages);
        ResultView.addPage(pages, "Prices", pricePage);
        ResultView.addPage(pages, "Distribution", costPage);
        ResultView.addPage(pages, "Measures", measures.control());
        Results.DISTRIBUTION.listen(pages, this::showDistribution);
        Results.MEASURES.listen(pages, this::showMeasures);
    }

    /** Shows what belongs to a solution, or that there is none. */
    void show(@Nullable Solution shown) {
        solution = shown;
        Map<String, Double> values = shown == null ? Map.of() : shown.prices();
        String note = values.isEmpty() ? MeasureWording.NO_PRICES : MeasureWording.PRICES;
        priceNote.show(List.of(Map.entry("Prices", shown == null ? UNSOLVED : note)));
        prices.show(
                List.of(new DataTable.Column<>("Row", 150, name -> name), SolutionView.numbers("Shadow price", values)),
                List.copyOf(values.keySet()));
        showDistribution();
        showMeasures();
    }

    private void showDistribution() {
        Optional<CostDistribution> cost = finding(Results.DISTRIBUTION);
        quantiles.show(cost.map(MeasureWording::facts).orElseGet(() -> state("Quantiles", Results.DISTRIBUTION)));
        cost.ifPresentOrElse(
                known -> curve.show(new Chart.Drawing(
                        Drawings.axis(known),
                        Scale.linear(0, 1, false),
                        "total objective",
                        "Cumulative probability",
                        List.of(new Chart.Line("", 0, false, Drawings.staircase(known))))),
                () -> curve.showInstead(""));
    }

    private void showMeasures() {
        measures.show(finding(Results.MEASURES)
                .map(MeasureWording::facts)
                .orElseGet(() -> state("Measures", Results.MEASURES)));
    }

    /** A slot may still hold what was found for an earlier solution, even an equal one of another model. */
    @SuppressWarnings("ReferenceEquality")
    private <T> Optional<T> finding(Slot<Sequel<T>> slot) {
        return slot.entry()
                .map(Slot.Entry::result)
                .filter(sequel -> sequel.solution() == solution)
                .map(Sequel::finding);
    }

    private List<Map.Entry<String, String>> state(String label, Slot<?> slot) {
        String idle = slot.failure().isEmpty() ? UNSOLVED : slot.failure();
        String text = slot.job().map(job -> job.getName() + "...").orElse(idle);
        return List.of(Map.entry(label, solution == null ? UNSOLVED : text));
    }
}
