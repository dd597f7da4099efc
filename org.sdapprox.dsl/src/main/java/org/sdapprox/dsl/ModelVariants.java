package org.sdapprox.dsl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.RiskStatement;
import org.sdapprox.dsl.scoping.Declarations;
import org.sdapprox.dsl.sp.Display;
import org.sdapprox.dsl.sp.Model;
import org.sdapprox.dsl.sp.OutputTable;
import org.sdapprox.dsl.sp.Printf;
import org.sdapprox.dsl.sp.Risk;
import org.sdapprox.dsl.sp.Solve;
import org.sdapprox.dsl.sp.Statement;
import org.sdapprox.dsl.syntax.Sources;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.model.Cvar;
import org.sdapprox.engine.sweep.Axis;

/** A model that is read and checked once, and then compiled for one value of a parameter after another. */
public final class ModelVariants {
    private final ModelLoader loader = new ModelLoader(Map.of(), Progress.SILENT);
    private final Path file;
    private final List<Path> dataFiles;
    private final Map<String, String> overrides;
    private ModelLoader.@Nullable Parsed parsed;
    private @Nullable ModelException unreadable;

    /** Takes what {@link ModelLoader#load} does. Nothing is read before it is needed. */
    public ModelVariants(Path file, List<Path> dataFiles, Map<String, String> overrides) {
        this.file = file;
        this.dataFiles = List.copyOf(dataFiles);
        this.overrides = new LinkedHashMap<>(overrides);
    }

    /** Returns the model as it is given, and fails as {@link ModelLoader#load} does. */
    public LoadedModel unchanged() {
        return compile(overrides);
    }

    /** Returns the model with one more override, which comes after the others. */
    public LoadedModel with(String parameter, double value) {
        String text = Axis.text(value);
        Map<String, String> all = new LinkedHashMap<>(overrides);
        all.remove(parameter);
        all.put(parameter, text);
        try {
            return compile(all);
        } catch (ModelException failure) {
            String option = "--set " + parameter + "=" + text + ": ";
            throw new ModelException(
                    failure.kind(),
                    failure.diagnostics().stream()
                            .map(found -> new Diagnostic(
                                    found.severity(),
                                    found.code(),
                                    found.message().replace(option, "cannot sweep " + parameter + ": "),
                                    found.location(),
                                    found.detail()))
                            .toList());
        }
    }

    /** Returns the measure of the model's {@code risk} statement, which a problem forgets if its weight is 0. */
    public Cvar risk() {
        return Declarations.around(parsed().model()).statements().stream()
                .filter(Risk.class::isInstance)
                .map(statement -> RiskStatement.measure((Risk) statement))
                .findFirst()
                .orElse(Cvar.NONE);
    }

    /** Returns the files that have been read so far, the model's first. */
    public List<Path> files() {
        return Sources.files(parsed().model());
    }

    private LoadedModel compile(Map<String, String> all) {
        ModelLoader.Parsed model = parsed();
        LoadedModel loaded =
                LargeStack.run(file, () -> loader.compile(model, all).orElseThrow(loader::failure));
        List<Diagnostic> warnings = new ArrayList<>(loaded.warnings());
        if (loaded.script().isPresent() && reports(model.model())) {
            warnings.add(Diagnostic.warning(
                    "not-run",
                    "a sweep runs no display, printf or output table, and nothing after 'solve'; to run them, solve for"
                            + " one value",
                    Location.ofFile(file.toString())));
        }
        return new LoadedModel(loaded.whole(), loaded.scheme(), warnings, Optional.empty(), loaded.files());
    }

    /** A check before {@code solve} is part of the compilation, and so is a loop that holds only checks. */
    private static boolean reports(Model model) {
        List<Statement> statements = Declarations.around(model).statements();
        return statements.stream().dropWhile(each -> !(each instanceof Solve)).count() > 1
                || statements.stream()
                        .flatMap(each -> EcoreUtil2.eAllOfType(each, Statement.class).stream())
                        .anyMatch(each ->
                                each instanceof Display || each instanceof Printf || each instanceof OutputTable);
    }

    private ModelLoader.Parsed parsed() {
        if (unreadable != null) {
            throw unreadable;
        }
        if (parsed == null) {
            try {
                parsed =
                        LargeStack.run(file, () -> loader.parse(file, dataFiles).orElseThrow(loader::failure));
            } catch (ModelException failure) {
                unreadable = failure;
                throw failure;
            }
        }
        return parsed;
    }
}
