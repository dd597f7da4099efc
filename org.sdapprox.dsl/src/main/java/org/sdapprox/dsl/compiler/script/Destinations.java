package org.sdapprox.dsl.compiler.script;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.sdapprox.dsl.sp.Model;
import org.sdapprox.dsl.sp.Statement;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.dsl.syntax.Sources;
import org.sdapprox.engine.core.AtomicFile;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;

/** Where the names in a model's output statements lead, and whether that is outside its own and the working folder. */
final class Destinations {
    private static final Set<String> TERMINALS =
            Set.of("/dev/stdout", "/dev/stderr", "/dev/fd/1", "/dev/fd/2", "/dev/tty");
    private static final String NOWHERE = "/dev/null";

    /**
     * The file that a name means.
     *
     * @param name as the user knows it, from the working folder
     * @param target the absolute path, after all symbolic links
     */
    record Destination(Path name, Path target, boolean outside) {}

    private final List<Path> folders;
    private final Map<Path, Destination> known = new HashMap<>();

    /** Takes the main file, so that an included one from elsewhere brings no folder of its own. */
    Destinations(Model model) {
        Path file = Path.of(Places.file(model.eResource())).toAbsolutePath();
        folders = Stream.of(file.resolveSibling(""), Path.of(""))
                .map(Destinations::target)
                .toList();
    }

    static boolean isTerminal(String name) {
        return TERMINALS.contains(name);
    }

    static boolean isFile(String name) {
        return !isTerminal(name) && !name.equals(NOWHERE);
    }

    /**
     * Returns the file that a name means in a statement.
     *
     * @throws ModelException if no file can have the name
     */
    Destination of(Statement statement, String name) {
        return known.computeIfAbsent(Sources.beside(statement, name), file -> {
            Path target = target(file);
            // After a symbolic link, '..' does not undo the step before it.
            Path shorter = file.normalize();
            return new Destination(
                    shorter.equals(file) || target(shorter).equals(target) ? shorter : file,
                    target,
                    folders.stream().noneMatch(target::startsWith));
        });
    }

    private static Path target(Path file) {
        try {
            return AtomicFile.destination(file);
        } catch (ModelException leadsNowhere) {
            leadsNowhere.rethrowUnless(ModelException.Kind.INPUT);
            // Writing fails in the same way, and is reported then.
            return file.toAbsolutePath();
        }
    }

    /** Returns the warning on a statement that writes files outside the folders. */
    static Diagnostic warning(Statement statement, Collection<Path> targets) {
        return warning(
                statement,
                "this statement writes "
                        + Words.list(
                                targets.stream().map(file -> "'" + file + "'").toList())
                        + ", outside the model's folder and the working folder; if that is not meant, change the name");
    }

    /** Returns the warning on a statement whose file could be anywhere. */
    static Diagnostic warningOnUnknown(Statement statement) {
        return warning(
                statement,
                "this statement's file is known only once it runs, and may lie outside the model's folder and the"
                        + " working folder; if that is not meant, spell out the name");
    }

    private static Diagnostic warning(Statement statement, String message) {
        return Diagnostic.warning(
                "writes-outside", message + " or solve with --no-write", Places.of(statement, null, 0));
    }
}
