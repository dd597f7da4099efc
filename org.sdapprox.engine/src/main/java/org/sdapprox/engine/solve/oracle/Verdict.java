package org.sdapprox.engine.solve.oracle;

import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.scheme.Assessment;

/** What is said of an expectation in the end: its assessment, if that was asked for, and its warnings. */
public record Verdict(Optional<Assessment> assessment, List<Diagnostic> warnings) {}
