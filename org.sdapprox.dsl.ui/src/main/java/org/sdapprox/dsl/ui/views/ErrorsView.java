package org.sdapprox.dsl.ui.views;

import java.util.function.Consumer;
import org.eclipse.swt.widgets.Composite;
import org.sdapprox.dsl.ui.run.Results;
import org.sdapprox.dsl.ui.run.Slot;
import org.sdapprox.engine.solve.compare.Comparison;

/** Shows each scheme's error against its effort on logarithmic axes, beside the bound that it states. */
public final class ErrorsView extends ResultView<Comparison> {
    /** Creates the view. */
    public ErrorsView() {
        super(
                Results.ERRORS,
                "Choose Compare Schemes (Ctrl+Shift+F9) to measure the errors of all schemes on a model.");
    }

    @Override
    Consumer<Slot.Entry<Comparison>> createContent(Composite bar, Composite content) {
        ErrorsPanel panel = new ErrorsPanel(bar, content);
        offerCopy(panel.table);
        return panel::show;
    }
}
