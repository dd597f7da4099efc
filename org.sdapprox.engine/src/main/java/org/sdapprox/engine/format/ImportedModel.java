package org.sdapprox.engine.format;

import java.nio.file.Path;
import java.util.List;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.model.StochasticProblem;

/**
 * A problem read from MPS or SMPS.
 *
 * @param files all that were read, the core first
 */
public record ImportedModel(StochasticProblem whole, List<Path> files, List<Diagnostic> warnings) {}
