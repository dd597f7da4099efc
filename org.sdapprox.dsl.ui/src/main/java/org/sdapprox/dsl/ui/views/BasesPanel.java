package org.sdapprox.dsl.ui.views;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.ui.Palette;
import org.sdapprox.dsl.ui.run.Results;
import org.sdapprox.dsl.ui.run.Runs;
import org.sdapprox.dsl.ui.run.Slot;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.report.Wording;
import org.sdapprox.engine.solve.bases.BasesReport;
import org.sdapprox.engine.solve.bases.BasisTable;
import org.sdapprox.engine.solve.bases.Inequality;
import org.sdapprox.engine.solve.bases.RegionMap;

/** The controls of the {@link BasesView}. A row of the table is the number of a basis. */
final class BasesPanel {
    private static final int PAUSE_MILLISECONDS = 400;

    /** A native table with more columns is slow to build; further duals go into one last column. */
    private static final int MOST_DUAL_COLUMNS = 40;

    final DataTable<Integer> table;
    private final Text decision;
    private final Combo block;
    private final Combo across;
    private final Combo up;
    private final Facts details;
    private final MapCanvas map;
    private final Runnable redraw = this::ask;
    private Slot.@Nullable Entry<BasesReport> entry;
    private boolean filling;

    /** Whether the result on its way was asked for here, so that the fields stay as they were typed. */
    private boolean asked;

    BasesPanel(Composite bar, Composite content) {
        GridLayoutFactory.swtDefaults().numColumns(8).margins(8, 4).applyTo(bar);
        new Label(bar, SWT.NONE).setText("Decision");
        decision = new Text(bar, SWT.BORDER);
        decision.setToolTipText("The first-stage values in order, or name=value pairs. The bases follow as you type.");
        GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(decision);
        block = combo(bar, "Block");
        across = combo(bar, "Map over");
        up = combo(bar, "and");
        SashForm sash = new SashForm(content, SWT.HORIZONTAL);
        SashForm left = new SashForm(sash, SWT.VERTICAL);
        table = new DataTable<>(left);
        details = new Facts(left);
        map = new MapCanvas(sash, this::clicked);
        left.setWeights(68, 32);
        sash.setWeights(66, 34);
        table.tint(basis -> Optional.of(Palette.area(basis - 1, table.control().getBackground())));
        table.control().addListener(SWT.Selection, event -> table.selection().ifPresent(this::describe));
        decision.addListener(SWT.Modify, event -> {
            if (!filling) {
                bar.getDisplay().timerExec(PAUSE_MILLISECONDS, redraw);
            }
        });
        across.addListener(SWT.Selection, event -> ask());
        up.addListener(SWT.Selection, event -> ask());
        block.addListener(SWT.Selection, event -> {
            offerAxes(List.of());
            ask();
        });
        content.addListener(SWT.Dispose, event -> BindingMarks.clear());
    }

    private static Combo combo(Composite bar, String label) {
        new Label(bar, SWT.NONE).setText(label);
        return new Combo(bar, SWT.READ_ONLY);
    }

    private void ask() {
        if (entry != null && !decision.isDisposed()) {
            asked = true;
            List<String> axes = Stream.of(across.getText(), up.getText())
                    .filter(name -> !name.isEmpty())
                    .distinct()
                    .toList();
            Runs.bases(entry.subject().file(), decision.getText(), axes);
        }
    }

    void show(Slot.Entry<BasesReport> shown) {
        entry = shown;
        BasesReport atlas = shown.result();
        BasisTable bases = atlas.table();
        int chosen =
                atlas.map().map(drawn -> drawn.part() - 1).orElse(asked ? Math.max(0, block.getSelectionIndex()) : 0);
        String values = bases.decision().values().stream()
                .map(value -> Words.number(value, 12))
                .collect(Collectors.joining(", "));
        if (!asked) {
            filling = true;
            decision.setText(values);
            filling = false;
        }
        block.setItems(bases.parts().stream()
                .map(part -> part.number() + " of " + bases.parts().size())
                .toArray(String[]::new));
        block.select(Math.min(chosen, bases.parts().size() - 1));
        block.setEnabled(bases.parts().size() > 1);
        offerAxes(atlas.map().map(RegionMap::axes).orElse(List.of()));
        asked = false;
        List<BasisTable.Entry> entries = part().map(BasisTable.Part::bases).orElse(List.of());
        table.show(
                columns(entries),
                IntStream.rangeClosed(1, entries.size()).boxed().toList());
        map.show(atlas.map(), atlas.obstacle());
        BindingMarks.clear();
        details.show(List.of(
                Map.entry(
                        "Bases",
                        Words.count(entries.size(), "basis", "bases") + " of "
                                + shown.subject().file().getName()
                                + (bases.exact()
                                        ? ", with exact probabilities"
                                        : ", with probabilities estimated by "
                                                + bases.scheme().spec())),
                Map.entry("Select one", "to see its region, and its binding constraints in the editor")));
    }

    private Optional<BasisTable.Part> part() {
        return entry == null || block.getSelectionIndex() < 0
                ? Optional.empty()
                : Optional.of(entry.result().table().parts().get(block.getSelectionIndex()));
    }

    private void offerAxes(List<String> chosen) {
        String[] names = part().stream()
                .flatMap(part -> part.bases().stream())
                .limit(1)
                .flatMap(basis -> basis.mean().keySet().stream())
                .toArray(String[]::new);
        List<Combo> combos = List.of(across, up);
        for (int axis = 0; axis < combos.size(); axis++) {
            Combo combo = combos.get(axis);
            combo.setItems(names);
            combo.select(axis < chosen.size() ? combo.indexOf(chosen.get(axis)) : chosen.isEmpty() ? axis : -1);
            combo.setEnabled(names.length > axis);
        }
    }

    private static List<DataTable.Column<Integer>> columns(List<BasisTable.Entry> entries) {
        Function<Integer, BasisTable.Entry> basis = number -> entries.get(number - 1);
        List<DataTable.Column<Integer>> columns = new ArrayList<>();
        columns.add(new DataTable.Column<>("Basis", 56, number -> number));
        columns.add(new DataTable.Column<>("Probability", 120, basis.andThen(BasisTable.Entry::probability)));
        columns.add(
                new DataTable.Column<>("Basic variables", 260, basis.andThen(own -> String.join(", ", own.basic()))));
        List<String> rows = entries.isEmpty()
                ? List.of()
                : List.copyOf(entries.get(0).duals().keySet());
        for (String row : rows.subList(0, Math.min(rows.size(), MOST_DUAL_COLUMNS))) {
            columns.add(new DataTable.Column<>(
                    "Dual " + row, 105, basis.andThen(own -> own.duals().getOrDefault(row, 0.0))));
        }
        if (rows.size() > MOST_DUAL_COLUMNS) {
            columns.add(new DataTable.Column<>(
                    "Further duals",
                    400,
                    basis.andThen(own -> own.duals().entrySet().stream()
                            .skip(MOST_DUAL_COLUMNS)
                            .filter(dual -> dual.getValue() != 0)
                            .map(dual -> dual.getKey() + " = " + Wording.number(dual.getValue()))
                            .collect(Collectors.joining(", ")))));
        }
        return columns;
    }

    private void clicked(int number) {
        table.select(number);
        describe(number);
    }

    private void describe(int number) {
        BasisTable.Part part = part().orElseThrow();
        BasisTable.Entry basis = part.bases().get(number - 1);
        Set<String> basic = Set.copyOf(basis.basic());
        List<String> binding =
                part.rows().stream().filter(row -> !basic.contains(row)).toList();
        String region = basis.region()
                .map(walls -> walls.isEmpty()
                        ? "the whole support"
                        : Words.list(walls.stream().map(Inequality::toString).toList()))
                .orElse("not known, as recourse costs or coefficients are random");
        String mean = Words.list(basis.mean().entrySet().stream()
                .map(value -> value.getKey() + " = " + Words.number(value.getValue()))
                .toList());
        details.show(List.of(
                Map.entry("Binding", Words.list(binding)), Map.entry("Region", region), Map.entry("Mean", mean)));
        map.select(number);
        if (entry != null && !Results.BASES.isStale()) {
            BindingMarks.show(entry.subject().whole().flat(), binding, "Binding in basis " + number);
        }
    }
}
