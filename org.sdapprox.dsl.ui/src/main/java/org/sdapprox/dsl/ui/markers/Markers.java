package org.sdapprox.dsl.ui.markers;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.sdapprox.dsl.editor.Lines;
import org.sdapprox.dsl.editor.Span;
import org.sdapprox.dsl.fixes.FixableProblem;
import org.sdapprox.dsl.ui.Bundles;
import org.sdapprox.dsl.ui.Workspace;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.report.Wording;

/** Shows a model's diagnostics in the rulers and the Problems view, and keeps their quick fixes. */
public final class Markers {
    /** The type of the markers. They do not outlive the workbench, as their fixes do not. */
    public static final String TYPE = Bundles.ID + ".problem";

    /** The attribute that holds a diagnostic's code. */
    public static final String CODE = "code";

    private static final int MOST = 500;

    /** Who found a problem. */
    public enum Source {
        /** The check of the text as it is typed. */
        TEXT,
        /** A run of the engine; the next edit takes its findings away. */
        RUN
    }

    /** A problem as it is shown, with the texts to which its place and its fixes refer. */
    private record Shown(FixableProblem problem, Source source, IMarker marker, UnaryOperator<String> texts) {}

    private static final Map<IFile, List<Shown>> SHOWN = new ConcurrentHashMap<>();

    private Markers() {}

    /**
     * Replaces the markers that a source has put on a model's files. Call it from a job.
     *
     * @param texts gives the text of a file by its name
     */
    public static void show(IFile model, Source source, List<FixableProblem> problems, UnaryOperator<String> texts) {
        try {
            ResourcesPlugin.getWorkspace()
                    .run(monitor -> replace(model, source, problems, texts), null, IWorkspace.AVOID_UPDATE, null);
        } catch (CoreException fault) {
            // A file that was deleted in the meantime needs no markers.
            if (model.isAccessible()) {
                Bundles.log(fault);
            }
        }
    }

    private static void replace(IFile model, Source source, List<FixableProblem> problems, UnaryOperator<String> texts)
            throws CoreException {
        List<Shown> kept = new ArrayList<>();
        Set<List<Object>> fresh = problems.stream().map(Markers::key).collect(Collectors.toSet());
        for (Shown old : SHOWN.getOrDefault(model, List.of())) {
            if (old.source == source || (source == Source.TEXT && fresh.contains(key(old.problem)))) {
                old.marker.delete();
            } else {
                kept.add(old);
            }
        }
        Set<List<Object>> present = kept.stream().map(old -> key(old.problem)).collect(Collectors.toSet());
        Map<String, Lines> lines = new HashMap<>();
        for (FixableProblem problem : problems.subList(0, Math.min(MOST, problems.size()))) {
            if (!present.contains(key(problem))) {
                kept.add(new Shown(
                        problem,
                        source,
                        create(
                                model,
                                problem.diagnostic(),
                                name -> lines.computeIfAbsent(name, file -> new Lines(texts.apply(file)))),
                        texts));
            }
        }
        SHOWN.put(model, List.copyOf(kept));
    }

    /** The check of the text and a run may find the same fault. */
    private static List<Object> key(FixableProblem problem) {
        return List.of(problem.diagnostic().code(), problem.diagnostic().location());
    }

    private static IMarker create(IFile model, Diagnostic diagnostic, Function<String, Lines> lines)
            throws CoreException {
        Location place = diagnostic.location();
        Optional<IFile> home =
                place.file().isEmpty() ? Optional.of(model) : Workspace.file(Path.of(place.file()), model);
        Map<String, Object> attributes = new HashMap<>();
        String elsewhere = home.isPresent() ? "" : " (" + place.file() + ", line " + place.line() + ")";
        attributes.put(IMarker.MESSAGE, Wording.sentence(diagnostic.message()) + elsewhere);
        attributes.put(
                IMarker.SEVERITY,
                diagnostic.severity() == Diagnostic.Severity.ERROR ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING);
        attributes.put(CODE, diagnostic.code());
        attributes.put(IMarker.LINE_NUMBER, home.isPresent() ? Math.max(1, place.line()) : 1);
        if (home.isPresent() && place.line() > 0) {
            Span span = lines.apply(place.file()).span(place);
            attributes.put(IMarker.CHAR_START, span.length() > 0 ? span.offset() : Math.max(0, span.offset() - 1));
            attributes.put(IMarker.CHAR_END, span.end());
        }
        return home.orElse(model).createMarker(TYPE, attributes);
    }

    /** Returns the quick fixes of a marker. */
    public static List<Fix> fixes(IMarker marker) {
        return SHOWN.values().stream()
                .flatMap(List::stream)
                .filter(shown -> shown.marker.equals(marker))
                .flatMap(shown -> shown.problem.fixes().stream().map(fix -> new Fix(fix, shown.texts)))
                .toList();
    }
}
