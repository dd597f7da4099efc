package org.sdapprox.dsl.editor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.dsl.syntax.Lexeme;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.TextFiles;

/** Finds the files that belong together: a model, and the data file of the same name beside it. */
final class Companions {
    private Companions() {}

    static boolean isData(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".dat");
    }

    /** Returns the texts of a file and its companion, the model's first. A companion that cannot be read is none. */
    static Map<Path, String> texts(Path file, String text, Map<Path, String> buffers) {
        Map<Path, String> texts = new LinkedHashMap<>();
        if (!isData(file)) {
            texts.put(file, text);
        }
        String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
        for (String extension : isData(file) ? List.of(".sp", ".mod") : List.of(".dat")) {
            Path other = file.resolveSibling(stem + extension);
            Optional<String> found = read(other, buffers);
            if (found.isPresent()) {
                texts.put(other, found.get());
                break;
            }
        }
        texts.put(file, text);
        return texts;
    }

    /** Returns whether a model reads the data file beside it by a statement of its own. */
    static boolean names(String model, Path data) {
        List<Lexeme> tokens = Lexeme.scan(model, false);
        return IntStream.range(1, tokens.size())
                .filter(index -> tokens.get(index - 1).is("data"))
                .mapToObj(index -> tokens.get(index).text().replaceAll("^['\"]?(\\./)?|['\"]$", ""))
                .anyMatch(String.valueOf(data.getFileName())::equals);
    }

    static Optional<String> read(Path file, Map<Path, String> buffers) {
        try {
            return Optional.ofNullable(buffers.get(file))
                    .or(() -> Files.isRegularFile(file) ? Optional.of(TextFiles.readVerbatim(file)) : Optional.empty());
        } catch (ModelException unreadable) {
            unreadable.rethrowUnless(ModelException.Kind.INPUT);
            return Optional.empty();
        }
    }
}
