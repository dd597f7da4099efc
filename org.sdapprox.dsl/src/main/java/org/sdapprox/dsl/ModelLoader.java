package org.sdapprox.dsl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.diagnostics.Severity;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.sdapprox.dsl.compiler.ModelCompiler;
import org.sdapprox.dsl.fixes.EditableFile;
import org.sdapprox.dsl.scoping.Declarations;
import org.sdapprox.dsl.sp.Approximation;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Model;
import org.sdapprox.dsl.sp.ObjectiveDeclaration;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.Risk;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.sp.Statement;
import org.sdapprox.dsl.sp.VariableDeclaration;
import org.sdapprox.dsl.syntax.Hint;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.dsl.syntax.Sources;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.TextFiles;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.catalogue.Catalogue;

/** Reads, checks and compiles a model with its data. */
public final class ModelLoader {

    private static final int TREE_DEPTH_LIMIT = 2_000;

    private static final List<Class<?>> ISOLATED = List.of(
            ConstraintDeclaration.class,
            ObjectiveDeclaration.class,
            VariableDeclaration.class,
            RandomDeclaration.class,
            Approximation.class,
            Risk.class);

    /** A model and its data files, with the statements that have failed validation and all that was found so far. */
    record Parsed(Model model, List<Model> data, Set<Statement> faulty, List<Diagnostic> findings) {}

    private final List<EditableFile> sources = new ArrayList<>();
    private final List<String> files = new ArrayList<>();
    private final List<Diagnostic> diagnostics = new ArrayList<>();
    private final Map<Path, String> texts = new HashMap<>();
    private final Progress progress;

    ModelLoader(Map<Path, String> buffers, Progress progress) {
        buffers.forEach((file, text) -> texts.put(key(file), text));
        this.progress = progress;
    }

    /**
     * Returns the problem that a model describes.
     *
     * @param dataFiles files of data blocks, which replace the model's own blocks of the same names
     * @param overrides values for parameters or single members, keyed as in {@code budget} or {@code low[2]}
     * @throws ModelException with all errors and warnings in the order of their places, if there is an error
     */
    public static LoadedModel load(Path model, List<Path> dataFiles, Map<String, String> overrides) {
        return LargeStack.run(model, () -> {
            ModelLoader loader = new ModelLoader(Map.of(), Progress.SILENT);
            return loader.read(model, dataFiles, overrides).orElseThrow(loader::failure);
        });
    }

    /** Returns the model, or nothing after an error or a cancellation. */
    Optional<LoadedModel> read(Path model, List<Path> dataFiles, Map<String, String> overrides) {
        return parse(model, dataFiles).flatMap(parsed -> compile(parsed, overrides));
    }

    /** Does the part of that on which overrides have no bearing. */
    Optional<Parsed> parse(Path model, List<Path> dataFiles) {
        ResourceSet set = new XtextResourceSet();
        Sources.attachTo(set, this::text);
        Optional<Model> main = parse(set, model, text(model), false);
        try {
            main.ifPresent(root -> Inclusions.follow(root, (file, text, data) -> parse(set, file, text, data)));
        } catch (ModelException failure) {
            failure.rethrowUnless(ModelException.Kind.INPUT);
            diagnostics.addAll(failure.diagnostics());
            return Optional.empty();
        }
        dataFiles.forEach(file -> parse(set, file, text(file), true));
        if (progress.cancelled()
                || set.getResources().stream()
                        .anyMatch(file -> !file.getErrors().isEmpty())) {
            return Optional.empty();
        }
        List<Model> roots = set.getResources().stream()
                .map(resource -> (Model) resource.getContents().get(0))
                .toList();
        if (roots.stream().anyMatch(this::isTooDeep)) {
            return Optional.empty();
        }
        set.getResources().forEach(this::validate);
        Optional<Set<Statement>> faulty = isolatedFaults();
        if (progress.cancelled() || faulty.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Parsed(
                roots.get(0),
                roots.subList(roots.size() - dataFiles.size(), roots.size()),
                faulty.get(),
                List.copyOf(diagnostics)));
    }

    /** Does the rest, and forgets the findings of any earlier compilation. */
    Optional<LoadedModel> compile(Parsed parsed, Map<String, String> overrides) {
        diagnostics.clear();
        diagnostics.addAll(parsed.findings);
        Optional<ModelCompiler.Result> compiled = ModelCompiler.compile(
                parsed.model, parsed.data, overrides, parsed.faulty, finding -> diagnostics.add(finding.diagnostic()));
        if (diagnostics.stream().anyMatch(diagnostic -> diagnostic.severity() == Diagnostic.Severity.ERROR)) {
            return Optional.empty();
        }
        SchemeSpec scheme = Declarations.around(parsed.model).statements().stream()
                .filter(Approximation.class::isInstance)
                .map(statement -> ((Approximation) statement).getScheme())
                .map(method -> Catalogue.parse(Places.text(method), Places.of(method, null, 0)))
                .findFirst()
                .orElseGet(Catalogue::auto);
        return compiled.map(result ->
                new LoadedModel(result.problem(), scheme, sorted(), result.script(), Sources.files(parsed.model)));
    }

    /** Returns the failure after an error. */
    ModelException failure() {
        return new ModelException(ModelException.Kind.INPUT, sorted());
    }

    /** Returns a file's text as it is parsed, and remembers it as it was given. */
    private String text(Path file) {
        String given = texts.computeIfAbsent(key(file), unread -> TextFiles.readVerbatim(file, diagnostics::add));
        return TextFiles.normalise(given.startsWith("\uFEFF") ? given.substring(1) : given);
    }

    private static Path key(Path file) {
        return file.toAbsolutePath().normalize();
    }

    private Optional<Model> parse(ResourceSet set, Path file, String written, boolean dataFile) {
        String name = file.toString();
        ParsedFile parsed = ParsedFile.of(name, files.size(), written, dataFile);
        XtextResource resource = parsed.resource();
        diagnostics.addAll(parsed.errors());
        files.add(name);
        set.getResources().add(resource);
        sources.add(new EditableFile(name, texts.getOrDefault(key(file), written), resource, parsed.semicolons()));
        return resource.getErrors().isEmpty()
                ? Optional.of((Model) resource.getContents().get(0))
                : Optional.empty();
    }

    /**
     * Returns the statements that hold the errors found so far, if the others can be compiled without them. Data and
     * ambiguous names reach too far for that.
     */
    private Optional<Set<Statement>> isolatedFaults() {
        Set<Statement> faulty = new HashSet<>();
        for (Diagnostic diagnostic : diagnostics) {
            if (diagnostic.severity() == Diagnostic.Severity.ERROR
                    && !diagnostic.code().equals(ParsedFile.MISSING_SEMICOLON)) {
                Optional<Statement> statement = sources.stream()
                        .flatMap(source -> source.find(diagnostic.location(), Statement.class).stream())
                        .findFirst()
                        .filter(found -> ISOLATED.stream().anyMatch(kind -> kind.isInstance(found)));
                if (statement.isEmpty() || diagnostic.code().equals("duplicate-name")) {
                    return Optional.empty();
                }
                faulty.add(statement.get());
            }
        }
        return Optional.of(faulty);
    }

    private boolean isTooDeep(Model root) {
        List<? extends EObject> level = root.getStatements();
        for (int depth = 0; !level.isEmpty(); depth++) {
            if (depth > TREE_DEPTH_LIMIT) {
                String message = "this statement nests more than " + TREE_DEPTH_LIMIT + " operations; split it";
                Statement statement = EcoreUtil2.getContainerOfType(level.get(0), Statement.class);
                diagnostics.add(
                        Diagnostic.error("too-deep", message, Places.of(statement, SpPackage.Literals.NAMED__NAME, 0)));
                return true;
            }
            level = level.stream()
                    .flatMap(element -> element.eContents().stream())
                    .toList();
        }
        return false;
    }

    private void validate(Resource resource) {
        IResourceValidator validator = Language.INJECTOR.getInstance(IResourceValidator.class);
        for (Issue issue : validator.validate(resource, CheckMode.ALL, CancelIndicator.NullImpl)) {
            Location place =
                    new Location(Places.file(resource), issue.getLineNumber(), issue.getColumn(), issue.getLength());
            Diagnostic.Severity severity =
                    issue.getSeverity() == Severity.ERROR ? Diagnostic.Severity.ERROR : Diagnostic.Severity.WARNING;
            diagnostics.add(new Diagnostic(
                    severity, issue.getCode(), issue.getMessage(), place, Hint.detailOf(issue.getData())));
        }
    }

    /** Returns the files that were read, the model's first. */
    List<EditableFile> sources() {
        return sources;
    }

    List<Diagnostic> sorted() {
        return diagnostics.stream().distinct().sorted(order()).toList();
    }

    Comparator<Diagnostic> order() {
        Comparator<Location> byPlace = Comparator.<Location>comparingInt(place -> files.indexOf(place.file()))
                .thenComparingInt(Location::line)
                .thenComparingInt(Location::column);
        return Comparator.comparing(Diagnostic::location, byPlace);
    }
}
