package org.sdapprox.engine.format;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;

/** A kind of file that goes with an SMPS core file, and how it is found beside it. */
public record Companion(String role, List<String> extensions) {
    public static final Companion TIME = new Companion("time", List.of("tim", "time"));
    public static final Companion STOCH = new Companion("stoch", List.of("sto", "stoch", "stoc"));

    private static final int MOST_LISTED = 5;

    /** Returns the name that an export gives this file: in upper case if the core's extension is. */
    Path usual(Path core) {
        String extension = extensions.get(0);
        boolean upper = String.valueOf(core.getFileName()).endsWith(".COR");
        return core.resolveSibling(
                FileName.of(core).stem() + "." + (upper ? extension.toUpperCase(Locale.ROOT) : extension));
    }

    /** Returns the file of this kind that has the core's name; the case matters only to break a tie. */
    public Optional<Path> beside(Path core) {
        String stem = FileName.of(core).stem();
        List<Path> files = inFolderOf(core);
        if (files.contains(usual(core))) {
            return Optional.of(usual(core));
        }
        return files.stream()
                .filter(file -> FileName.of(file).stem().equals(stem))
                .findFirst()
                .or(() -> files.stream()
                        .filter(file -> FileName.of(file).stem().equalsIgnoreCase(stem))
                        .findFirst());
    }

    /** Returns the failure for a core that lacks these files beside it. */
    public static ModelException missing(Path core, Location title, List<Companion> companions) {
        List<String> needs = companions.stream().map(kind -> kind.need(core)).toList();
        return ModelException.input("missing-companion", "this core file " + String.join("; it also ", needs), title);
    }

    private String need(Path core) {
        List<String> others = inFolderOf(core).stream()
                .limit(MOST_LISTED)
                .map(file -> String.valueOf(file.getFileName()))
                .toList();
        return String.format(
                Locale.ROOT,
                "needs a %s file, and there is no %s.%s beside it; name one with --%s%s",
                role,
                FileName.of(core).stem(),
                extensions.get(0),
                role,
                others.isEmpty() ? "" : " (the folder has " + String.join(", ", others) + ")");
    }

    private List<Path> inFolderOf(Path core) {
        File folder = core.toAbsolutePath().toFile().getParentFile();
        String[] names = folder == null ? null : folder.list();
        return names == null
                ? List.of()
                : Arrays.stream(names)
                        .filter(name -> extensions.contains(FileName.of(name).extension()))
                        .sorted()
                        .map(core::resolveSibling)
                        .toList();
    }
}
