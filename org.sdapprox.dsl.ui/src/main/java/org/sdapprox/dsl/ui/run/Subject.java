package org.sdapprox.dsl.ui.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.ide.ResourceUtil;
import org.sdapprox.dsl.LoadedModel;
import org.sdapprox.dsl.editor.EditorDocument;
import org.sdapprox.dsl.fixes.FixableProblem;
import org.sdapprox.dsl.ui.Bundles;
import org.sdapprox.dsl.ui.Workspace;
import org.sdapprox.dsl.ui.markers.Markers;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.TextFiles;
import org.sdapprox.engine.format.FileName;
import org.sdapprox.engine.format.ImportedModel;
import org.sdapprox.engine.format.read.Importer;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.report.DecisionText;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.operations.Decision;

/**
 * A model as a run has read it, unsaved edits included.
 *
 * @param ownScheme the one that the model asks for, or else {@code auto}
 * @param files all that were read
 * @param texts of the files that were open at the time
 */
public record Subject(
        IFile file, StochasticProblem whole, SchemeSpec ownScheme, List<Path> files, Map<Path, String> texts) {
    private static final Set<String> LANGUAGE = Set.of("sp", "mod", "dat");

    private static final Set<String> PARTS = Set.of("tim", "time", "sto", "stoch");

    /** Returns the model that a command means: the selected file, or else that of the editor. */
    public static Optional<IFile> chosen(IStructuredSelection selection) {
        Optional<IFile> edited = Bundles.page()
                .map(IWorkbenchPage::getActiveEditor)
                .map(editor -> ResourceUtil.getFile(editor.getEditorInput()));
        return Optional.ofNullable(selection.getFirstElement())
                .map(ResourceUtil::getFile)
                .filter(Subject::isModel)
                .or(() -> edited.filter(Subject::isModel));
    }

    private static boolean isModel(IFile file) {
        String extension = FileName.of(Path.of(file.getName())).extension();
        return file.getLocation() != null
                && (LANGUAGE.contains(extension)
                        || PARTS.contains(extension)
                        || Importer.reads(Path.of(file.getName())));
    }

    /** Reads a model. A data, time or stoch file stands for the model or the core beside it. */
    public static Subject load(IFile file, Map<Path, String> buffers, Progress progress) {
        Path path = Workspace.path(file);
        String extension = FileName.of(path).extension();
        progress.report("reading " + file.getName());
        if (LANGUAGE.contains(extension)) {
            LoadedModel model = document(path, buffers).load(progress);
            return new Subject(file, model.whole(), model.scheme(), model.files(), buffers);
        }
        Optional<Path> itself = Optional.of(path);
        ImportedModel model = PARTS.contains(extension)
                ? Importer.readSmps(
                        coreBeside(path),
                        itself.filter(own -> extension.startsWith("tim")),
                        itself.filter(own -> extension.startsWith("sto")))
                : Importer.read(path);
        // These formats are read from disk, so the texts that count are those on it.
        Map<Path, String> saved = new HashMap<>();
        model.files().stream()
                .filter(buffers::containsKey)
                .forEach(open -> saved.put(open, TextFiles.readVerbatim(open)));
        Subject subject = new Subject(file, model.whole(), Catalogue.auto(), model.files(), saved);
        Markers.show(file, Markers.Source.TEXT, FixableProblem.withoutFixes(model.warnings()), subject::text);
        return subject;
    }

    private static EditorDocument document(Path path, Map<Path, String> buffers) {
        String text = buffers.get(path);
        return new EditorDocument(path, text == null ? TextFiles.readVerbatim(path) : text, buffers);
    }

    private static Path coreBeside(Path part) {
        return Importer.CORES.stream()
                .sorted()
                .map(extension -> part.resolveSibling(FileName.of(part).stem() + "." + extension))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow(() -> ModelException.input(
                        "missing-companion",
                        "there is no core file of the same name beside " + part.getFileName() + "; run the core file",
                        Location.NONE));
    }

    /** Returns the scheme that the options name, or else the model, or else auto. */
    public SchemeSpec scheme(RunChoices options) {
        return options.spec().orElse(ownScheme);
    }

    /** Reads a decision that was typed. */
    static Decision decision(TwoStageProblem problem, String text, SchemeSpec scheme, Settings settings) {
        return Decision.given(
                problem,
                names -> DecisionText.parse(text, names, Subject::badDecision),
                risk -> DecisionText.hasThreshold(text, risk),
                scheme,
                settings);
    }

    private static ModelException badDecision(String message) {
        return ModelException.input("bad-point", "in the decision, " + message, Location.NONE);
    }

    /** Shows the findings of a run as markers with their quick fixes, in place of those of the last one. */
    void mark(List<Diagnostic> findings) {
        Path path = Workspace.path(file);
        boolean language = LANGUAGE.contains(FileName.of(path).extension());
        List<FixableProblem> problems = findings.stream()
                .filter(finding -> finding.location().line() > 0)
                .map(finding -> new FixableProblem(
                        finding, language ? document(path, texts).fixesFor(finding, Progress.SILENT) : List.of()))
                .toList();
        Markers.show(file, Markers.Source.RUN, problems, this::text);
    }

    private String text(String name) {
        String open = texts.get(Path.of(name));
        return open == null ? TextFiles.readVerbatim(Path.of(name)) : open;
    }

    boolean reads(Path other) {
        return files.contains(other);
    }

    /** Returns whether the file was read and its text is known. */
    boolean knows(Path other) {
        return reads(other) && texts.containsKey(other);
    }

    boolean isCurrent(Path other, String text) {
        return text.equals(texts.get(other));
    }
}
