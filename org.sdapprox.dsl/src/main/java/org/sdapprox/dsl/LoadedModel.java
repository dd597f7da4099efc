package org.sdapprox.dsl;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.sdapprox.dsl.compiler.script.Script;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.scheme.SchemeSpec;

/**
 * A compiled model.
 *
 * @param scheme that of the model's {@code approximate using} statement, or else {@code auto}
 * @param warnings in the order of their places
 * @param script the statements that print, none of which has run yet
 * @param files all that were read
 */
public record LoadedModel(
        StochasticProblem whole,
        SchemeSpec scheme,
        List<Diagnostic> warnings,
        Optional<Script> script,
        List<Path> files) {

    /** Copies the lists. */
    public LoadedModel {
        warnings = List.copyOf(warnings);
        files = List.copyOf(files);
    }
}
