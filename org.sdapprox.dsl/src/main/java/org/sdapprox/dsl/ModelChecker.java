package org.sdapprox.dsl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sdapprox.dsl.fixes.EngineFixes;
import org.sdapprox.dsl.fixes.FixableProblem;
import org.sdapprox.dsl.fixes.QuickFix;
import org.sdapprox.dsl.fixes.QuickFixes;
import org.sdapprox.dsl.validation.Unused;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.solve.operations.Inspector;

/**
 * Finds a model's mistakes and their fixes, for the command line and the editors. It never throws for bad input, writes
 * or prints, and any number of threads may use it. A cancelled check returns what it has found so far.
 */
public final class ModelChecker {
    /** Finding a fix can take a pass over the file, and nobody reads further. */
    private static final int MOST_PROBLEMS_WITH_FIXES = 500;

    private ModelChecker() {}

    /**
     * Checks the language, the data and the mathematics.
     *
     * @param buffers unsaved texts that stand in for files, which need not exist
     */
    public static CheckResult check(
            Path model,
            List<Path> dataFiles,
            Map<String, String> overrides,
            Map<Path, String> buffers,
            Progress progress) {
        return check(model, dataFiles, overrides, new ModelLoader(buffers, progress), Optional.of(progress));
    }

    /** Checks as {@link #check} does, but without the engine's findings, and so fast enough for typing. */
    public static CheckResult checkLanguage(
            Path model,
            List<Path> dataFiles,
            Map<String, String> overrides,
            Map<Path, String> buffers,
            Progress progress) {
        return check(model, dataFiles, overrides, new ModelLoader(buffers, progress), Optional.empty());
    }

    /**
     * Returns the fixes for a diagnostic that a solve or an evaluation of the same texts gave. It takes as long as
     * {@link #check}, which may come upon the same fault by way of another row.
     */
    public static List<QuickFix> fixesFor(
            Diagnostic diagnostic,
            Path model,
            List<Path> dataFiles,
            Map<String, String> overrides,
            Map<Path, String> buffers,
            Progress progress) {
        return check(model, dataFiles, overrides, buffers, progress).problems().stream()
                .filter(problem -> problem.diagnostic().code().equals(diagnostic.code()))
                .min(Comparator.comparing(
                        problem -> !problem.diagnostic().location().equals(diagnostic.location())))
                .map(FixableProblem::fixes)
                .orElse(List.of());
    }

    private static CheckResult check(
            Path model,
            List<Path> dataFiles,
            Map<String, String> overrides,
            ModelLoader loader,
            Optional<Progress> engine) {
        try {
            return LargeStack.run(model, () -> {
                Optional<LoadedModel> loaded = loader.read(model, dataFiles, overrides);
                List<Diagnostic> found = new ArrayList<>(loader.sorted());
                // Beside an error, a name may be unused only because its use is misspelt.
                loaded.ifPresent(compiled ->
                        found.addAll(Unused.in(loader.sources().get(0).root())));
                loaded.flatMap(LoadedModel::script).ifPresent(script -> found.addAll(script.forecast()));
                List<FixableProblem> problems = new ArrayList<>();
                found.forEach(diagnostic -> problems.add(
                        problems.size() < MOST_PROBLEMS_WITH_FIXES
                                ? QuickFixes.of(diagnostic, loader.sources())
                                : new FixableProblem(diagnostic, List.of())));
                if (loaded.isPresent()
                        && engine.isPresent()
                        && loaded.get().whole() instanceof TwoStageProblem problem) {
                    List<Inspector.Finding> findings =
                            Inspector.inspect(problem, loaded.get().scheme(), engine.get());
                    problems.addAll(EngineFixes.of(findings, loader.sources()));
                }
                problems.sort(Comparator.comparing(FixableProblem::diagnostic, loader.order()));
                return new CheckResult(problems, loaded);
            });
        } catch (ModelException failure) {
            // A stop is no mistake in the model.
            List<Diagnostic> found = failure.isStop() ? List.of() : failure.diagnostics();
            return new CheckResult(FixableProblem.withoutFixes(found), Optional.empty());
        }
    }
}
