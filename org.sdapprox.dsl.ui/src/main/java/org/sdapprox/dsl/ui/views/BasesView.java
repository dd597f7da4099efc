package org.sdapprox.dsl.ui.views;

import java.util.function.Consumer;
import org.eclipse.swt.widgets.Composite;
import org.sdapprox.dsl.ui.run.Results;
import org.sdapprox.dsl.ui.run.Slot;
import org.sdapprox.engine.solve.bases.BasesReport;

/** Shows the optimal bases at a decision, as a table and a map that follow each other's selection. */
public final class BasesView extends ResultView<BasesReport> {
    /** Creates the view. */
    public BasesView() {
        super(Results.BASES, "Solve or evaluate a model to see its optimal bases and their regions.");
    }

    @Override
    Consumer<Slot.Entry<BasesReport>> createContent(Composite bar, Composite content) {
        BasesPanel panel = new BasesPanel(bar, content);
        offerCopy(panel.table);
        return panel::show;
    }
}
