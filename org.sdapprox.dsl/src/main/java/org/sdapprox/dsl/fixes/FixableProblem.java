package org.sdapprox.dsl.fixes;

import java.util.List;
import org.sdapprox.engine.core.Diagnostic;

/** A diagnostic with its alternative fixes, the likeliest first. */
public record FixableProblem(Diagnostic diagnostic, List<QuickFix> fixes) {
    /** Copies the fixes. */
    public FixableProblem {
        fixes = List.copyOf(fixes);
    }

    /** Returns diagnostics that have no fixes. */
    public static List<FixableProblem> withoutFixes(List<Diagnostic> diagnostics) {
        return diagnostics.stream()
                .map(diagnostic -> new FixableProblem(diagnostic, List.of()))
                .toList();
    }
}
