package org.sdapprox.dsl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sdapprox.dsl.fixes.FixableProblem;
import org.sdapprox.dsl.fixes.TextEdit;
import org.sdapprox.engine.core.AtomicFile;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.TextFiles;

/** Applies the safe fixes to a model's files. */
public final class ModelFixer {
    /** Every round removes an error, so this only guards against two fixes that undo each other. */
    private static final int MOST_ROUNDS = 1_000;

    /** A fix that was applied, and the diagnostic that it answers. */
    public record Change(Diagnostic diagnostic, String title) {}

    private final Map<Path, String> originals = new LinkedHashMap<>();
    private final Map<Path, String> texts = new HashMap<>();
    private final List<Change> changes = new ArrayList<>();

    private ModelFixer() {}

    /**
     * Applies safe fixes until none is left, and then writes each changed file once, atomically and in its own
     * encoding. After a cancellation nothing is written.
     *
     * @throws ModelException if a file cannot be read or written
     */
    public static List<Change> fix(Path model, List<Path> dataFiles, Map<String, String> overrides, Progress progress) {
        ModelFixer fixer = new ModelFixer();
        fixer.text(model);
        dataFiles.forEach(fixer::text);
        boolean changed = true;
        for (int round = 0; changed && round < MOST_ROUNDS; round++) {
            changed = fixer.apply(ModelChecker.checkLanguage(model, dataFiles, overrides, fixer.texts, progress));
        }
        if (progress.cancelled()) {
            return List.of();
        }
        Map<Path, String> dirty = new LinkedHashMap<>(fixer.originals);
        dirty.entrySet().removeIf(file -> file.getValue().equals(fixer.text(file.getKey())));
        dirty.keySet().forEach(file -> AtomicFile.checkTarget(file, List.of()));
        dirty.forEach((file, original) -> TextFiles.rewrite(file, original, fixer.text(file)));
        return List.copyOf(fixer.changes);
    }

    private String text(Path file) {
        return texts.computeIfAbsent(file, key -> originals.computeIfAbsent(file, TextFiles::readVerbatim));
    }

    /** Applies the fixes that do not touch each other, and returns whether there were any. */
    private boolean apply(CheckResult result) {
        List<TextEdit> edits = new ArrayList<>();
        for (FixableProblem problem : result.problems()) {
            problem.fixes().stream()
                    .filter(fix -> fix.safe() && fix.edits().stream().noneMatch(edit -> touches(edit, edits)))
                    .findFirst()
                    .ifPresent(fix -> {
                        edits.addAll(fix.edits());
                        changes.add(new Change(problem.diagnostic(), fix.title()));
                    });
        }
        edits.stream()
                .collect(Collectors.groupingBy(edit -> Path.of(edit.file())))
                .forEach((file, own) -> texts.put(file, TextEdit.apply(text(file), own)));
        return !edits.isEmpty();
    }

    private static boolean touches(TextEdit edit, List<TextEdit> others) {
        return others.stream()
                .anyMatch(other -> other.file().equals(edit.file())
                        && other.offset() <= edit.offset() + edit.length()
                        && edit.offset() <= other.offset() + other.length());
    }
}
