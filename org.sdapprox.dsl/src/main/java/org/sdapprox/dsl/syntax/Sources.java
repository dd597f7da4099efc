package org.sdapprox.dsl.syntax;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;

/**
 * The files that a model names. All texts are read through the one function that is attached to the model's resources.
 */
public final class Sources extends AdapterImpl {
    private final Function<Path, String> reader;
    private final Set<Path> tables = new LinkedHashSet<>();

    private Sources(Function<Path, String> reader) {
        this.reader = reader;
    }

    /** Lets a function stand in for the disk, so that an editor's unsaved text is read. */
    public static void attachTo(ResourceSet set, Function<Path, String> reader) {
        set.eAdapters().add(new Sources(reader));
    }

    /** Returns the sources of an element's model. */
    public static Sources around(EObject element) {
        ResourceSet set = element.eResource().getResourceSet();
        return set.eAdapters().stream()
                .filter(Sources.class::isInstance)
                .map(Sources.class::cast)
                .findFirst()
                .orElseThrow();
    }

    /**
     * Returns the path that a name means in a statement: it starts at the folder of the statement's file.
     *
     * @throws ModelException if no file can have the name
     */
    public static Path beside(EObject statement, String name) {
        try {
            return Path.of(Places.file(statement.eResource())).resolveSibling(name.replace('\\', '/'));
        } catch (InvalidPathException refusal) {
            throw ModelException.input(
                    "missing-file",
                    "this system allows no file called '" + name + "'; rename it, or use a UTF-8 locale",
                    Places.of(statement, null, 0));
        }
    }

    /** Returns a file's text. A file that cannot be read is blamed on the statement that names it. */
    public String read(Path file, EObject statement) {
        try {
            return reader.apply(file);
        } catch (ModelException failure) {
            failure.rethrowUnless(ModelException.Kind.INPUT);
            Diagnostic cause = failure.diagnostics().get(0);
            String invisible = Invisibles.in(String.valueOf(file.getFileName()))
                    .map(name -> ", whose name holds " + name)
                    .orElse("");
            throw ModelException.input(
                    cause.code(),
                    "cannot read '" + file + "'" + invisible + ": " + cause.message(),
                    Places.of(statement, null, 0));
        }
    }

    /** Counts a table's file among the inputs. */
    public void addTable(Path file) {
        tables.add(file);
    }

    /** Returns the files of an element's model: those of statements, of data blocks and of the tables read so far. */
    public static List<Path> files(EObject element) {
        return Stream.concat(
                        element.eResource().getResourceSet().getResources().stream()
                                .map(resource -> Path.of(Places.file(resource))),
                        around(element).tables.stream())
                .toList();
    }
}
