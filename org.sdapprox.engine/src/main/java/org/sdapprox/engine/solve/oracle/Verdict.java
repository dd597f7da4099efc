package org.sdapprox.engine.solve.oracle;

import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.scheme.Assessment;

/**
 * What is said of an expectation in the end: its assessment, if that was asked for, and its warnings.
 *
 * @param rival the assessment of another decision on the same points, if that was asked for and all are feasible there
 */
public record Verdict(Optional<Assessment> assessment, Optional<Assessment> rival, List<Diagnostic> warnings) {}
