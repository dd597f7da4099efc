package org.sdapprox.dsl.compiler.script;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sdapprox.dsl.sp.Statement;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.dsl.syntax.Sources;
import org.sdapprox.engine.core.AtomicFile;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;

/**
 * The text or the sheets that a model's statements have for one file. The disk is not touched before {@link #write}.
 */
public final class OutputFile {
    private static final int PIECE = 1 << 16;

    private final Destinations.Destination destination;
    private final StringBuilder text;
    private final Map<String, List<List<Object>>> sheets = new LinkedHashMap<>();
    private final boolean appended;
    private final Statement source;

    /** The text follows what the file holds already if it is appended. The source is the statement that began it. */
    OutputFile(Destinations.Destination destination, StringBuilder text, boolean appended, Statement source) {
        this.destination = destination;
        this.text = text;
        this.appended = appended;
        this.source = source;
    }

    /** Returns a warning for each statement that has one of some files outside the folders. */
    public static List<Diagnostic> warnings(List<OutputFile> files) {
        return files.stream()
                .filter(OutputFile::isOutside)
                .collect(Collectors.groupingBy(
                        OutputFile::source,
                        LinkedHashMap::new,
                        Collectors.mapping(OutputFile::target, Collectors.toList())))
                .entrySet()
                .stream()
                .map(statement -> Destinations.warning(statement.getKey(), statement.getValue()))
                .toList();
    }

    /** Returns the name that the model gives it, as seen from the working folder. */
    public Path name() {
        return destination.name();
    }

    /** Returns the absolute path, after all symbolic links. */
    public Path target() {
        return destination.target();
    }

    /** Returns whether it lies in neither the model's folder nor the working folder, nor below them. */
    public boolean isOutside() {
        return destination.outside();
    }

    /** Writes the file, unless it is one of the model's inputs, and returns the error if that fails. */
    public Optional<Diagnostic> write() {
        try {
            AtomicFile.checkTarget(target(), Sources.files(source));
            if (!sheets.isEmpty()) {
                writeWorkbook();
            } else if (appended) {
                AtomicFile.append(target(), this::writeTo);
            } else {
                AtomicFile.write(target(), this::writeTo);
            }
            return Optional.empty();
        } catch (ModelException failure) {
            failure.rethrowUnless(ModelException.Kind.INPUT);
            Diagnostic cause = failure.diagnostics().get(0);
            return Optional.of(Diagnostic.error(
                    cause.code(), "'" + name() + "' is not written: " + cause.message(), Places.of(source, null, 0)));
        }
    }

    private void writeWorkbook() {
        if (!text.isEmpty()) {
            throw ModelException.input(
                    "unwritable-file",
                    "a 'printf' adds text to this workbook; give it a file of its own",
                    Location.NONE);
        }
        WorkbookFile.write(target(), sheets);
    }

    /** A copy of the whole text might not fit in memory. */
    private void writeTo(Writer writer) throws IOException {
        for (int start = 0; start < text.length(); start += PIECE) {
            writer.append(text, start, Math.min(text.length(), start + PIECE));
        }
    }

    StringBuilder text() {
        return text;
    }

    /** Returns the rows of each sheet by its name, to read or to change. A file that has any is a workbook. */
    Map<String, List<List<Object>>> sheets() {
        return sheets;
    }

    Statement source() {
        return source;
    }
}
