package org.sdapprox.dsl.editor;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.CheckResult;
import org.sdapprox.dsl.LargeStack;
import org.sdapprox.dsl.LoadedModel;
import org.sdapprox.dsl.ModelChecker;
import org.sdapprox.dsl.editor.Occurrences.Occurrence;
import org.sdapprox.dsl.fixes.FixableProblem;
import org.sdapprox.dsl.fixes.QuickFix;
import org.sdapprox.dsl.fixes.TextEdit;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.TextFiles;
import org.sdapprox.engine.core.Workers;

/**
 * One version of a file in an editor, with all services on it. Make a new one after each edit; it is parsed when first
 * asked. Any thread may ask, and the text may be half typed. Offsets count the characters of the text as given.
 *
 * <p>A model and the {@code .dat} file of the same name beside it belong together, as do the files that a model
 * names, so a span or an edit may lie in another file. Any service throws a {@link ModelException} for a text that is
 * too deep or too large to parse.
 */
public final class EditorDocument {
    private final Path file;
    private final String text;
    private final Map<Path, String> buffers;
    private final Map<Path, String> texts;
    private @Nullable Analysis parsed;
    private volatile @Nullable Boolean valid;

    /**
     * Takes a file, which need not exist, and its present text.
     *
     * @param buffers the texts of the other open files; a file that is not among them is read from disk
     */
    public EditorDocument(Path file, String text, Map<Path, String> buffers) {
        this.file = file.normalize();
        this.text = text;
        this.texts = Companions.texts(this.file, text, buffers);
        this.buffers = new HashMap<>(buffers);
        this.buffers.putAll(texts);
    }

    /** Returns the model and then its data file, or this file alone. */
    public List<Path> files() {
        return List.copyOf(texts.keySet());
    }

    /** Returns the text to which the offsets in a file refer; it is empty for a file that cannot be read. */
    public String text(String name) {
        return name.isEmpty()
                ? ""
                : Companions.read(Path.of(name).normalize(), buffers).orElse("");
    }

    /** Returns the mistakes in the model and its data, quickly enough for typing. {@link Lines#span} places them. */
    public List<FixableProblem> languageProblems(Progress progress) {
        if (Companions.isData(files().get(0))) {
            // Without its model, a data file has nothing but a syntax.
            return ask(analysis -> own(analysis).syntaxError().stream()
                    .map(error -> new FixableProblem(error, List.of()))
                    .toList());
        }
        List<FixableProblem> problems = ModelChecker.checkLanguage(
                        files().get(0), dataFiles(), Map.of(), buffers, progress)
                .problems();
        if (!progress.cancelled()) {
            valid = problems.stream()
                    .map(FixableProblem::diagnostic)
                    .allMatch(found -> found.severity() != Diagnostic.Severity.ERROR
                            || found.code().equals("no-objective"));
        }
        return problems;
    }

    /** Returns those mistakes and the engine's findings, which may take seconds. */
    public List<FixableProblem> allProblems(Progress progress) {
        return Companions.isData(files().get(0))
                ? languageProblems(progress)
                : ModelChecker.check(files().get(0), dataFiles(), Map.of(), buffers, progress)
                        .problems();
    }

    /**
     * Returns the model with its data, compiled.
     *
     * @throws ModelException with all that the language has found, if that includes an error
     */
    public LoadedModel load(Progress progress) {
        if (Companions.isData(files().get(0))) {
            throw ModelException.input(
                    "unknown-format",
                    "this data file has no model of the same name beside it; run the model",
                    Location.ofFile(file.toString()));
        }
        CheckResult result = ModelChecker.checkLanguage(files().get(0), dataFiles(), Map.of(), buffers, progress);
        if (progress.cancelled()) {
            throw new ModelException(
                    ModelException.Kind.LIMIT, Workers.STOPPED, "the run was cancelled", Location.NONE);
        }
        return result.model()
                .orElseThrow(() -> new ModelException(
                        ModelException.Kind.INPUT,
                        result.problems().stream()
                                .map(FixableProblem::diagnostic)
                                .toList()));
    }

    /** Returns the fixes for a diagnostic that a run on the {@link #load loaded} model gave. */
    public List<QuickFix> fixesFor(Diagnostic diagnostic, Progress progress) {
        return ModelChecker.fixesFor(diagnostic, files().get(0), dataFiles(), Map.of(), buffers, progress);
    }

    /** Returns what may be written at the caret, the most specific first. */
    public List<Completion> complete(int offset) {
        return ask(analysis -> Completer.at(analysis, own(analysis), offset));
    }

    /** Explains the word at an offset. The size of a name needs the model checked, which is done once if need be. */
    public Optional<Explanation> hover(int offset) {
        if (valid == null && nameAt(offset).isPresent()) {
            languageProblems(Progress.SILENT);
        }
        return ask(analysis -> occurrence(analysis, offset)
                .map(name -> Explainer.name(analysis, name, Boolean.TRUE.equals(valid)))
                .or(() -> Explainer.builtIn(own(analysis), offset)));
    }

    /** Returns the declared name or index at an offset: the word that a rename would change. */
    public Optional<Span> nameAt(int offset) {
        return ask(analysis -> occurrence(analysis, offset).map(Occurrence::span));
    }

    /** Returns where the name at an offset is declared. */
    public Optional<Span> definition(int offset) {
        return places(offset, Occurrence::declares).stream().findFirst();
    }

    /** Returns where the name at an offset is written, in the order of the files and their text. */
    public List<Span> references(int offset, boolean withDeclaration) {
        return places(offset, found -> withDeclaration || !found.declares());
    }

    /**
     * Returns the edits that rename the name at an offset.
     *
     * @throws ModelException with the reason, for a name that is reserved or taken, or a file with a syntax error
     */
    public List<TextEdit> rename(int offset, String name) {
        return ask(analysis -> {
            analysis.requireWhole("nothing is renamed");
            Occurrence chosen = occurrence(analysis, offset)
                    .orElseThrow(() -> ModelException.input(
                            "not-renamed",
                            "there is no declared name here; put the caret on one",
                            Location.ofFile(file.toString())));
            return Renamer.edits(analysis, chosen, name);
        });
    }

    /** Returns the headings of the outline, each with its statements. */
    public List<OutlineEntry> outline() {
        return ask(analysis -> Outliner.of(analysis, own(analysis)));
    }

    /** Returns the tokens to colour, in order and without overlap. */
    public List<Highlight> highlights() {
        return ask(analysis -> Highlighter.of(analysis, own(analysis)));
    }

    /**
     * Returns the edits of white space that format this file, in order; none if it is formatted.
     *
     * @throws ModelException with the file's first syntax error
     */
    public List<TextEdit> format() {
        return LargeStack.run(
                file,
                () -> Formatter.edits(
                        new TokenizedFile(file.toString(), text, Companions.isData(file), new XtextResourceSet())));
    }

    private List<Path> dataFiles() {
        List<Path> data = files().subList(1, texts.size());
        return data.isEmpty() || Companions.names(read(files().get(0)), data.get(0)) ? List.of() : data;
    }

    private String read(Path other) {
        String buffer = buffers.get(other.normalize());
        return buffer == null ? TextFiles.readVerbatim(other) : buffer;
    }

    private List<Span> places(int offset, Predicate<Occurrence> wanted) {
        return ask(analysis -> occurrence(analysis, offset).stream()
                .flatMap(name -> analysis.occurrences().of(name.target()))
                .filter(wanted)
                .map(Occurrence::span)
                .toList());
    }

    private Optional<Occurrence> occurrence(Analysis analysis, int offset) {
        return analysis.occurrences().at(own(analysis), offset);
    }

    private TokenizedFile own(Analysis analysis) {
        return analysis.source(file.toString());
    }

    /** Asks one question at a time, because even reading an EMF tree changes it. */
    private synchronized <T> T ask(Function<Analysis, T> question) {
        return LargeStack.run(file, () -> {
            if (parsed == null) {
                parsed = new Analysis(files(), this::read);
            }
            return question.apply(parsed);
        });
    }
}
