package org.sdapprox.engine.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.function.Executable;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.format.read.Importer;

/** Reads files that tests give as text, in which a bar may stand for a line break. */
public record Texts(Path folder) {
    public Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text.replace('|', '\n'));
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    public ImportedModel mps(String text) {
        return Importer.read(write("plain.mps", text));
    }

    public ImportedModel smps(String core, String time, String stoch) {
        write("model.tim", time);
        write("model.sto", stoch);
        return Importer.readSmps(write("model.cor", core), Optional.empty(), Optional.empty());
    }

    public static List<String> warnings(ImportedModel model) {
        return model.warnings().stream().map(Diagnostic::code).toList();
    }

    public static void assertRefused(String code, int line, String words, Executable reading) {
        Diagnostic found =
                assertThrows(ModelException.class, reading).diagnostics().get(0);
        assertEquals(code, found.code(), found.message());
        assertEquals(line, found.location().line(), found.message());
        assertTrue(found.message().contains(words), found.message());
    }
}
