package org.sdapprox.dsl.ui.run;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.ui.Bundles;
import org.sdapprox.dsl.ui.Workspace;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.bases.BasesReport;
import org.sdapprox.engine.solve.compare.Comparison;
import org.sdapprox.engine.solve.measures.CostDistribution;
import org.sdapprox.engine.solve.measures.Measures;

/** The latest results, which the views show. They turn stale when a file that they were computed from changes. */
public final class Results {
    /** What was found out about a solution after it was shown. */
    public record Sequel<T>(Solution solution, T finding) {}

    /** A {@link Solution} or an {@link Evaluation}. */
    public static final Slot<Record> ANSWER = new Slot<>("solution");

    public static final Slot<Sequel<CostDistribution>> DISTRIBUTION = new Slot<>("solution");
    public static final Slot<Sequel<Measures>> MEASURES = new Slot<>("solution");
    public static final Slot<BasesReport> BASES = new Slot<>("bases");
    public static final Slot<Comparison> ERRORS = new Slot<>("errors");

    static {
        ResourcesPlugin.getWorkspace()
                .addResourceChangeListener(event -> visit(event.getDelta()), IResourceChangeEvent.POST_CHANGE);
    }

    private Results() {}

    /** Notes, on the UI thread, that a file has changed; its text is given if it is open. */
    public static void changed(Path file, @Nullable String text) {
        List.of(ANSWER, BASES, ERRORS).forEach(slot -> slot.changed(file, text));
    }

    private static void visit(IResourceDelta delta) {
        boolean content = delta.getKind() == IResourceDelta.REMOVED || (delta.getFlags() & IResourceDelta.CONTENT) != 0;
        if (content && delta.getResource() instanceof IFile file && file.getLocation() != null) {
            Path path = Workspace.path(file);
            Bundles.onUi(() -> changed(path, Workspace.buffers().get(path)));
        }
        Arrays.stream(delta.getAffectedChildren()).forEach(Results::visit);
    }
}
