package org.sdapprox.dsl.ui.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.ProgressMonitorWrapper;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.editor.EditorDocument;
import org.sdapprox.dsl.editor.Highlight;
import org.sdapprox.dsl.editor.OutlineEntry;
import org.sdapprox.dsl.fixes.FixableProblem;
import org.sdapprox.dsl.ui.Bundles;
import org.sdapprox.dsl.ui.Workspace;
import org.sdapprox.dsl.ui.markers.Markers;
import org.sdapprox.dsl.ui.run.Results;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.TextFiles;

/** Checks an editor's text in a job after each pause in typing, and hands out colours, outline and markers. */
final class Checker {
    private static final int PAUSE_MILLISECONDS = 50;

    /** The engine's findings take longer, so they wait for a longer pause. */
    private static final int LONG_PAUSE_MILLISECONDS = 400;

    private final ModelEditor editor;
    private final Runnable paused = this::start;
    private @Nullable Job job;
    private @Nullable Version version;
    private @Nullable Version checked;

    /** The services for one state of all open files. */
    private record Version(Path path, Map<Path, String> buffers, EditorDocument services) {}

    Checker(ModelEditor editor) {
        this.editor = editor;
    }

    EditorDocument services() {
        return version().services;
    }

    private synchronized Version version() {
        Path path = editor.file().map(Workspace::path).orElse(Path.of("untitled.sp"));
        String text = editor.document().map(IDocument::get).orElse("");
        Map<Path, String> buffers = Workspace.buffers();
        buffers.put(path, text);
        if (version == null || !version.path.equals(path) || !version.buffers.equals(buffers)) {
            version = new Version(path, buffers, new EditorDocument(path, text, buffers));
        }
        return version;
    }

    void edited() {
        checked = null;
        if (job != null) {
            job.cancel();
        }
        PlatformUI.getWorkbench().getDisplay().timerExec(PAUSE_MILLISECONDS, paused);
    }

    /** Checks the text unless it has been checked as it is. */
    void start() {
        if (editor.document().isEmpty()) {
            return;
        }
        Version current = version();
        if (current.equals(checked)) {
            return;
        }
        boolean afterEdit = checked == null && job != null;
        checked = current;
        if (afterEdit) {
            Results.changed(current.path, current.buffers.get(current.path));
        }
        if (!afterEdit) {
            // A file that has just been opened should not wait for the check of its data to get its colours.
            Job.createSystem("Colouring " + editor.getTitle(), (ICoreRunnable) monitor -> colour(current))
                    .schedule();
        }
        Optional<IFile> file = editor.file();
        schedule(0, monitor -> {
            if (afterEdit) {
                file.ifPresent(own -> Markers.show(
                        owner(own, current.services), Markers.Source.RUN, List.of(), current.services::text));
            }
            mark(file, current.services, current.services.languageProblems(Workspace.progress(monitor)), monitor);
            if (afterEdit && !monitor.isCanceled()) {
                colour(current);
            }
            Bundles.onUi(() -> whileCurrent(
                    current,
                    () -> schedule(
                            LONG_PAUSE_MILLISECONDS,
                            later -> mark(
                                    file,
                                    current.services,
                                    current.services.allProblems(Workspace.progress(later)),
                                    later))));
        });
    }

    private void colour(Version current) {
        try {
            List<Highlight> highlights = current.services.highlights();
            List<OutlineEntry> outline = current.services.outline();
            Bundles.onUi(() -> whileCurrent(current, () -> {
                editor.colouring.show(highlights);
                editor.outline.show(outline);
            }));
        } catch (ModelException tooDeep) {
            tooDeep.rethrowUnless(ModelException.Kind.INPUT, ModelException.Kind.LIMIT);
            // The check reports it; the text stays without colours.
            Bundles.onUi(() -> whileCurrent(current, () -> editor.colouring.show(List.of())));
        }
    }

    private void whileCurrent(Version current, Runnable work) {
        if (current.equals(checked)) {
            work.run();
        }
    }

    private static void mark(
            Optional<IFile> file, EditorDocument services, List<FixableProblem> problems, IProgressMonitor monitor) {
        if (file.isPresent() && !monitor.isCanceled()) {
            Markers.show(owner(file.get(), services), Markers.Source.TEXT, problems, services::text);
        }
    }

    /** A model and its data file share their markers. */
    private static IFile owner(IFile file, EditorDocument services) {
        return Workspace.file(services.files().get(0), file).orElse(file);
    }

    private void schedule(int delay, ICoreRunnable work) {
        if (job != null) {
            job.cancel();
        }
        job = Job.createSystem("Checking " + editor.getTitle(), (ICoreRunnable) monitor -> {
            IProgressMonitor watched = untilShutdown(monitor);
            if (!watched.isCanceled()) {
                work.run(watched);
            }
        });
        job.setPriority(Job.INTERACTIVE);
        job.schedule(delay);
    }

    /** The workspace closes soon after the workbench, and no marker can be set then. */
    private static IProgressMonitor untilShutdown(IProgressMonitor monitor) {
        return new ProgressMonitorWrapper(monitor) {
            @Override
            public boolean isCanceled() {
                return super.isCanceled()
                        || !PlatformUI.isWorkbenchRunning()
                        || PlatformUI.getWorkbench().isClosing();
            }
        };
    }

    /** Edits that are thrown away must not leave their markers behind. */
    void close() {
        checked = null;
        Optional<IFile> file = editor.file().filter(IFile::exists);
        if (file.isEmpty() || PlatformUI.getWorkbench().isClosing()) {
            schedule(0, monitor -> {});
            return;
        }
        Path path = Workspace.path(file.get());
        schedule(LONG_PAUSE_MILLISECONDS, monitor -> {
            try {
                Map<Path, String> buffers = Workspace.buffers();
                String text = buffers.containsKey(path) ? buffers.get(path) : TextFiles.readVerbatim(path);
                EditorDocument saved = new EditorDocument(path, text, buffers);
                Bundles.onUi(() -> Results.changed(path, text));
                mark(file, saved, saved.allProblems(Workspace.progress(monitor)), monitor);
            } catch (ModelException unreadable) {
                unreadable.rethrowUnless(ModelException.Kind.INPUT, ModelException.Kind.LIMIT);
                if (!monitor.isCanceled()) {
                    Markers.show(file.get(), Markers.Source.TEXT, List.of(), name -> "");
                }
            }
        });
    }
}
