package org.sdapprox.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.random.Affine;

/** Loads models from text, and writes problems in a form that is easy to compare. */
abstract class ModelTest {
    @TempDir
    Path folder;

    Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    LoadedModel load(String text) {
        return ModelLoader.load(write("model.sp", text), List.of(), Map.of());
    }

    TwoStageProblem problem(String text) {
        return load(text).whole().flat();
    }

    List<Diagnostic> refusal(String text) {
        ModelException failure = assertThrows(ModelException.class, () -> load(text));
        assertEquals(ModelException.Kind.INPUT, failure.kind());
        return failure.diagnostics();
    }

    static List<String> codes(List<Diagnostic> diagnostics) {
        return diagnostics.stream().map(Diagnostic::code).toList();
    }

    /** Returns each variable's name with its fixed cost, as in "x[1]=2 x[2]=3". */
    static String costs(TwoStageProblem problem) {
        return problem.variables().stream()
                .map(variable -> variable.name() + "=" + number(variable.cost()))
                .collect(Collectors.joining(" "));
    }

    /** Returns the rows of a problem with fixed data, as in "name: 1 <= 2 x + 3 y <= Infinity". */
    static List<String> rows(TwoStageProblem problem) {
        return problem.constraints().stream()
                .map(row -> row.name() + ": " + number(row.lower()) + " <= "
                        + row.terms().stream()
                                .map(term -> number(term.coefficient()) + " "
                                        + problem.variables()
                                                .get(term.variable())
                                                .name())
                                .collect(Collectors.joining(" + "))
                        + " <= " + number(row.upper()))
                .toList();
    }

    static String number(Affine datum) {
        assertFalse(datum.isRandom());
        return Words.number(datum.constant(), 12);
    }
}
